# Only the headers: a runtime is loaded by the loader, and does not link to it.
add_library(scripted_runtime MODULE)
trihedra_batches(scripted_runtime scripted_runtime
    actions.cpp compositor.cpp entry.cpp frames.cpp graphics.cpp instance.cpp profiles.cpp script.cpp session.cpp
    spaces.cpp swapchains.cpp)
target_link_libraries(scripted_runtime PRIVATE OpenXR::headers trihedra::render)
target_compile_options(scripted_runtime PRIVATE -O0 -fvisibility=hidden)
target_link_options(scripted_runtime PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)

set(manifest ${CMAKE_CURRENT_BINARY_DIR}/scripted_runtime.json)
file(GENERATE OUTPUT ${manifest}
    CONTENT [[{"file_format_version": "1.0.0", "runtime": {"library_path": "$<TARGET_FILE:scripted_runtime>"}}]])

# What a test needs to drive the runtime, and programs on it.
add_library(scripted_headset STATIC rig/child_process.cpp rig/scripted_headset.cpp)
target_include_directories(scripted_headset PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(scripted_headset PUBLIC trihedra::render PRIVATE PNG::PNG)
target_compile_options(scripted_headset PRIVATE -O0)
target_compile_definitions(scripted_headset PRIVATE MANIFEST="${manifest}" RUNS_DIR="${CMAKE_CURRENT_BINARY_DIR}/runs")
add_dependencies(scripted_headset scripted_runtime)

find_program(HELLO_XR hello_xr REQUIRED)
trihedra_tests(xr_runtime SOURCES runtime_test.cpp LIBRARIES scripted_headset OpenXR::openxr_loader)
target_compile_definitions(xr_runtime_tests PRIVATE HELLO_XR="${HELLO_XR}")
