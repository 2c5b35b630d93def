find_program(NODE node REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)
find_program(ZBARIMG zbarimg REQUIRED)

trihedra_tests(review
    SOURCES access_test.cpp comments_test.cpp crash_test.cpp editing_test.cpp fault_test.cpp pane_test.cpp
            release_test.cpp rig.cpp sockets.cpp together_test.cpp ../xr/moves.cpp
    LIBRARIES trihedra::review trihedra_test_hand scripted_headset fmt::fmt
    LAUNCHER ${XVFB_RUN} -a -s "-screen 0 1280x800x24 -noreset")
target_compile_definitions(review_tests PRIVATE TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>" NODE="${NODE}"
    WEB="${PROJECT_SOURCE_DIR}/web" ZBARIMG="${ZBARIMG}" FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
add_dependencies(review_tests trihedra)
set_tests_properties(review PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=xcb")

add_test(NAME review_viewer COMMAND ${NODE} --test ${PROJECT_SOURCE_DIR}/web/test/viewer.test.js)
set_tests_properties(review_viewer PROPERTIES TIMEOUT 600 ENVIRONMENT "TRIHEDRA=$<TARGET_FILE:trihedra>")
