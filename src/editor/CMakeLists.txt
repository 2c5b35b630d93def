set(table ${PROJECT_SOURCE_DIR}/assets/holes.json)
file(READ ${table} hole_table)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
configure_file(operations/hole_table.cpp.in hole_table.cpp @ONLY)

trihedra_folder(editor
    GENERATED ${CMAKE_CURRENT_BINARY_DIR}/hole_table.cpp
    PUBLIC trihedra::document trihedra::exchange trihedra::recognition trihedra::scene
    PRIVATE Threads::Threads)
