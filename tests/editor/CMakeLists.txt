add_library(trihedra_test_hand STATIC)
trihedra_batches(trihedra_test_hand hand hand.cpp paper.cpp random_steps.cpp samples.cpp shorthands.cpp)
target_include_directories(trihedra_test_hand PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(trihedra_test_hand PUBLIC trihedra::editor)
trihedra_compile_as(trihedra_test_hand plain)

add_executable(write_sketches write_sketches.cpp)
target_link_libraries(write_sketches PRIVATE trihedra_test_hand)
trihedra_compile_as(write_sketches test)
set_target_properties(write_sketches PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

trihedra_tests(editor
    SOURCES editing_test.cpp entry_test.cpp inheritance_test.cpp open_feature_test.cpp sample_test.cpp
            intent_property_test.cpp intent_test.cpp operations_test.cpp
            inkml_test.cpp recording_test.cpp profile_test.cpp rough_hand_test.cpp shorthand_test.cpp square_on_test.cpp
            workspace_test.cpp
    LIBRARIES trihedra::editor trihedra_test_hand)
target_compile_definitions(editor_tests PRIVATE SAMPLES="${PROJECT_SOURCE_DIR}/assets/samples"
    FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

trihedra_tests(storage SOURCES storage_test.cpp warnings_test.cpp LIBRARIES trihedra::editor trihedra_test_hand)
target_compile_definitions(storage_tests PRIVATE FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
