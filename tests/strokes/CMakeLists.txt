trihedra_tests(strokes
    SOURCES correction_test.cpp curve_fit_test.cpp fit_invariance_test.cpp fit_stroke_test.cpp generated_ink.cpp
        merge_test.cpp outline_test.cpp
    LIBRARIES trihedra::strokes)
