trihedra_folder(scene
    SOURCES camera.cpp
    PUBLIC glm::glm)
