# For its polygon tessellator alone, which needs no OpenGL context.
find_library(GLU_LIBRARY GLU REQUIRED)

trihedra_folder(modeling HOT
    PUBLIC trihedra::part
    PRIVATE open_cascade Threads::Threads TKFillet TKOffset TKMesh ${GLU_LIBRARY})
