trihedra_folder(document
    SOURCES document.cpp
    PUBLIC trihedra::strokes)
