trihedra_folder(part
    SOURCES curve.cpp files.cpp iso_view.cpp
    PUBLIC Eigen3::Eigen tl::expected
    PRIVATE fmt::fmt
    PRECOMPILE <Eigen/Geometry>)
