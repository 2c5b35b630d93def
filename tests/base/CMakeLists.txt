trihedra_tests(base SOURCES files_test.cpp text_test.cpp LIBRARIES trihedra::base)
