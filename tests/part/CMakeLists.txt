trihedra_tests(part SOURCES facets_test.cpp picking_test.cpp LIBRARIES trihedra::part)
