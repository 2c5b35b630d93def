find_package(Catch2 REQUIRED)

add_library(trihedra_test_main STATIC support/main.cpp)
target_include_directories(trihedra_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(trihedra_test_main PUBLIC Catch2::Catch2)
target_compile_options(trihedra_test_main PRIVATE -O0)

# Assertions compile several times faster unoptimised; the code under test stays optimised.
trihedra_precompile(test -O0 <fstream> <random> <glm/gtc/quaternion.hpp> <nlohmann/json.hpp> <support/catch.hpp>)
target_include_directories(precompiled_test PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(precompiled_test PUBLIC Catch2::Catch2)

# trihedra_tests(NAME SOURCES file... LIBRARIES library... [LAUNCHER command...])
#
# One Catch2 program, build/tests/NAME_tests, run by CTest as NAME.
function(trihedra_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LAUNCHER")
    set(target ${name}_tests)
    add_executable(${target})
    trihedra_batches(${target} ${target} ${arg_SOURCES})
    trihedra_compile_as(${target} test)
    target_link_libraries(${target} PRIVATE trihedra_test_main ${arg_LIBRARIES})
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME ${name} COMMAND ${arg_LAUNCHER} $<TARGET_FILE:${target}>)
    # The app keeps unsaved work and preferences, and those of tests do not belong in the user's folders.
    set(home ${PROJECT_BINARY_DIR}/tests/data)
    set_tests_properties(${name} PROPERTIES TIMEOUT 600
        ENVIRONMENT_MODIFICATION "XDG_DATA_HOME=set:${home};XDG_CONFIG_HOME=set:${home};WAYLAND_DISPLAY=unset:")
endfunction()

add_subdirectory(base)
add_subdirectory(geometry)
add_subdirectory(sketch)
add_subdirectory(part)
add_subdirectory(strokes)
add_subdirectory(recognition)
add_subdirectory(modeling)
add_subdirectory(manufacturing)
add_subdirectory(exchange)
add_subdirectory(fuzz)
add_subdirectory(document)
add_subdirectory(editor)
add_subdirectory(interaction)
add_subdirectory(app)
add_subdirectory(render)
add_subdirectory(xr_runtime)
add_subdirectory(xr)
add_subdirectory(desktop)
add_subdirectory(review)
