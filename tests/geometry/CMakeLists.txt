trihedra_tests(geometry SOURCES curve_test.cpp profile_test.cpp LIBRARIES trihedra::geometry)
