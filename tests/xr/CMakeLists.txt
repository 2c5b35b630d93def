trihedra_tests(xr
    SOURCES app_test.cpp controls_test.cpp life_cycle_test.cpp moves.cpp palette_test.cpp reach_test.cpp
            runtime_offers_test.cpp sitting.cpp sketch_test.cpp
    LIBRARIES scripted_headset trihedra_test_onlooker trihedra::xr OpenXR::openxr_loader fmt::fmt
              nlohmann_json::nlohmann_json)
target_compile_definitions(xr_tests PRIVATE TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>")
add_dependencies(xr_tests trihedra)

# Both validation layers report on standard output.
set_tests_properties(xr PROPERTIES FAIL_REGULAR_EXPRESSION "Validation (Error|Warning|Performance);VALID_(ERROR|WARNING)")
