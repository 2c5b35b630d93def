trihedra_tests(strokes
    SOURCES curve_fit_test.cpp generated_ink.cpp sketch_file_test.cpp
    LIBRARIES trihedra::strokes
    PRECOMPILE <Eigen/Geometry>)
