find_package(Qt6 REQUIRED COMPONENTS Widgets)
find_program(XVFB_RUN xvfb-run REQUIRED)

trihedra_tests(desktop
    SOURCES navigator_test.cpp pen_test.cpp window_test.cpp ../xr/moves.cpp
    LIBRARIES trihedra::desktop scripted_headset Qt6::Widgets fmt::fmt nlohmann_json::nlohmann_json
    LAUNCHER ${XVFB_RUN} -a -s "-screen 0 1280x800x24 -noreset")
target_compile_definitions(desktop_tests PRIVATE QT_NO_KEYWORDS TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>"
    PICTURES="${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(desktop_tests trihedra)
set_tests_properties(desktop PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=xcb;WAYLAND_DISPLAY=")
