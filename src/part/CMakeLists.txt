trihedra_folder(part
    SOURCES box_tree.cpp curve.cpp dimensions.cpp facets.cpp feature.cpp feature_json.cpp files.cpp iso_view.cpp
            part_index.cpp picking.cpp profile.cpp text.cpp
    PUBLIC Eigen3::Eigen tl::expected
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json
    PRECOMPILE <Eigen/Geometry>)
