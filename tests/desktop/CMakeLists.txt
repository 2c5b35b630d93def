find_package(Qt6 REQUIRED COMPONENTS Widgets)
find_program(XDOTOOL xdotool REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)

trihedra_tests(desktop
    SOURCES mirror_test.cpp navigator_test.cpp pen_test.cpp sketch_test.cpp tablet.cpp window_test.cpp ../xr/moves.cpp
    LIBRARIES trihedra::desktop trihedra::xr trihedra_test_onlooker scripted_headset Qt6::GuiPrivate Qt6::Widgets
              fmt::fmt nlohmann_json::nlohmann_json
    LAUNCHER ${XVFB_RUN} -a -s "-screen 0 1280x800x24 -noreset")
target_compile_definitions(desktop_tests PRIVATE QT_NO_KEYWORDS TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>"
    XDOTOOL="${XDOTOOL}" PICTURES="${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(desktop_tests trihedra)
# Qt and Mesa both complain where there is no runtime folder, as in a container.
set(runtime_dir ${CMAKE_CURRENT_BINARY_DIR}/runtime)
file(MAKE_DIRECTORY ${runtime_dir})
file(CHMOD ${runtime_dir} PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
set_tests_properties(desktop PROPERTIES
    ENVIRONMENT "QT_QPA_PLATFORM=xcb;XDG_RUNTIME_DIR=${runtime_dir}")
