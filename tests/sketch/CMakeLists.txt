trihedra_tests(sketch SOURCES infer_test.cpp property_test.cpp redraw_test.cpp solve_test.cpp
    LIBRARIES trihedra::sketch)
