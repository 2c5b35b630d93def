trihedra_tests(recognition
    SOURCES loops_test.cpp movements_test.cpp readings_test.cpp rulebook_test.cpp
    LIBRARIES trihedra::recognition trihedra_test_hand)
