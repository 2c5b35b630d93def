trihedra_tests(document
    SOURCES document_test.cpp expression_test.cpp file_test.cpp log_test.cpp
    LIBRARIES trihedra::document)
