add_executable(bench_recognition recognition.cpp)
target_link_libraries(bench_recognition PRIVATE trihedra::manufacturing open_cascade)
trihedra_compile_as(bench_recognition plain)

add_executable(bench_speed)
trihedra_batches(bench_speed speed
    dragging.cpp ghost.cpp live.cpp plain_pipeline.cpp rebuilding.cpp reference_part.cpp speed.cpp)
target_link_libraries(bench_speed PRIVATE trihedra::xr trihedra::render trihedra_test_hand OpenXR::openxr_loader
    open_cascade TKMesh)
target_compile_definitions(bench_speed PRIVATE TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>"
    SCRATCH_DIR="${CMAKE_CURRENT_BINARY_DIR}/scratch")
trihedra_compile_as(bench_speed plain)
add_dependencies(bench_speed trihedra)

add_executable(bench_relay relay.cpp)
target_link_libraries(bench_relay PRIVATE trihedra::review)
target_compile_definitions(bench_relay PRIVATE TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>")
trihedra_compile_as(bench_relay plain)
add_dependencies(bench_relay trihedra)
