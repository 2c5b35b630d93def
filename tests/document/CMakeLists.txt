trihedra_tests(document SOURCES document_test.cpp LIBRARIES trihedra::document)
