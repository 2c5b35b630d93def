trihedra_tests(render
    SOURCES frames_test.cpp ink_test.cpp label_test.cpp shapes.cpp solid_test.cpp studio.cpp
    LIBRARIES trihedra::render)
target_compile_definitions(render_tests PRIVATE PICTURES_DIR="${CMAKE_CURRENT_BINARY_DIR}/pictures")

# The presenter needs a display, so its test is a program of its own.
find_library(XCB_LIBRARY xcb REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)
add_executable(presenter_tests presenter_test.cpp)
target_link_libraries(presenter_tests PRIVATE trihedra_test_main trihedra::render ${XCB_LIBRARY})
trihedra_compile_as(presenter_tests test)
add_test(NAME presenter COMMAND ${XVFB_RUN} -a -s "-screen 0 640x480x24" $<TARGET_FILE:presenter_tests>)

# Instances that the product makes for itself get the layer from the environment, and it reports on standard output.
set_tests_properties(render presenter PROPERTIES
    TIMEOUT 600
    ENVIRONMENT "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation;VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"
    FAIL_REGULAR_EXPRESSION "Validation (Error|Warning|Performance)")
