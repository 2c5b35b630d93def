trihedra_folder(part
    SOURCES curve.cpp facets.cpp feature.cpp files.cpp iso_view.cpp picking.cpp profile.cpp
    PUBLIC Eigen3::Eigen tl::expected
    PRIVATE fmt::fmt
    PRECOMPILE <Eigen/Geometry>)
