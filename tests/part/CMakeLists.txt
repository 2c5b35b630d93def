trihedra_tests(part SOURCES curve_test.cpp facets_test.cpp picking_test.cpp profile_test.cpp
    LIBRARIES trihedra::part)
