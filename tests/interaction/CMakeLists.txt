add_library(trihedra_test_onlooker STATIC onlooker.cpp)
target_include_directories(trihedra_test_onlooker PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(trihedra_test_onlooker PUBLIC trihedra::interaction)
trihedra_compile_as(trihedra_test_onlooker test)

trihedra_tests(interaction
    SOURCES preferences_test.cpp seat_test.cpp section_test.cpp sketch_tools_test.cpp
    LIBRARIES trihedra_test_onlooker trihedra_test_hand)
