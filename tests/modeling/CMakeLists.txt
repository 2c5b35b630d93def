trihedra_tests(modeling SOURCES kernel_test.cpp LIBRARIES trihedra::modeling)
