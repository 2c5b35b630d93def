trihedra_tests(command_line SOURCES command_line_test.cpp manufacturing_test.cpp LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(command_line_tests trihedra)
target_compile_definitions(command_line_tests PRIVATE TRIHEDRA="$<TARGET_FILE:trihedra>"
    SAMPLES="${PROJECT_SOURCE_DIR}/assets/samples")
