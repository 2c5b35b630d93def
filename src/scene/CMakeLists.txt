trihedra_folder(scene PUBLIC glm::glm)
