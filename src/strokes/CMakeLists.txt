trihedra_folder(strokes
    SOURCES stroke.cpp
    PUBLIC trihedra::part
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json
    PRECOMPILE <Eigen/Geometry>)
