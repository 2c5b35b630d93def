trihedra_folder(geometry HOT PUBLIC trihedra::base Eigen3::Eigen)
