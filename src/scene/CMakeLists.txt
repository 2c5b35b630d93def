trihedra_folder(scene
    SOURCES camera.cpp section.cpp
    PUBLIC glm::glm)
