# Reading ink is tested through the editor, which is the only way in that users have.
trihedra_tests(recognition SOURCES rulebook_test.cpp LIBRARIES trihedra::recognition)
