trihedra_tests(base SOURCES text_test.cpp LIBRARIES trihedra::base)
