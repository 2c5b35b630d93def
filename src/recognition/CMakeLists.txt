foreach(name default moulded)
    set(file ${PROJECT_SOURCE_DIR}/assets/rules/${name}.json)
    file(READ ${file} ${name}_rules)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
configure_file(built_in_rules.cpp.in built_in_rules.cpp @ONLY)

trihedra_folder(recognition
    SOURCES anchoring.cpp drawing.cpp footprint.cpp ink.cpp misfit.cpp naming.cpp outlines.cpp profiles.cpp recognise.cpp
            rulebook.cpp sketch_plane.cpp snapping.cpp
            shapes/blend.cpp shapes/box.cpp shapes/box_fit.cpp shapes/cylinder_picture.cpp shapes/extrusion.cpp
            shapes/rib.cpp shapes/ruled.cpp shapes/sphere.cpp shapes/sweep.cpp shapes/turned.cpp shapes/wall.cpp
            ${CMAKE_CURRENT_BINARY_DIR}/built_in_rules.cpp
    PUBLIC trihedra::strokes
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json
    PRECOMPILE <Eigen/Geometry> <Eigen/Cholesky>)
