add_executable(faulty_analyst faulty_analyst.cpp)
target_link_libraries(faulty_analyst PRIVATE trihedra::manufacturing)
trihedra_compile_as(faulty_analyst test)

trihedra_tests(manufacturing
    SOURCES analyst_test.cpp blank.cpp machining_test.cpp moulding_test.cpp recognition_test.cpp sheet_test.cpp
            turning_test.cpp types_test.cpp
    LIBRARIES trihedra::manufacturing fmt::fmt)
target_compile_definitions(manufacturing_tests PRIVATE FAULTY_ANALYST="$<TARGET_FILE:faulty_analyst>")
add_dependencies(manufacturing_tests faulty_analyst)

trihedra_tests(manufacturing_pane SOURCES pane_test.cpp LIBRARIES trihedra::manufacturing trihedra::interaction)
