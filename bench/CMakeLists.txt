find_package(OpenCASCADE REQUIRED)

add_executable(bench_recognition recognition.cpp)
target_link_libraries(bench_recognition PRIVATE trihedra::manufacturing fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(bench_recognition SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})

add_executable(bench_speed ghost.cpp live.cpp plain_pipeline.cpp rebuilding.cpp reference_part.cpp speed.cpp)
target_link_libraries(bench_speed PRIVATE trihedra::xr trihedra::render trihedra_test_hand OpenXR::openxr_loader fmt::fmt
    TKernel TKMath TKBRep TKTopAlgo TKPrim TKBO TKShHealing TKMesh)
target_include_directories(bench_speed SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_compile_definitions(bench_speed PRIVATE TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>"
    SCRATCH_DIR="${CMAKE_CURRENT_BINARY_DIR}/scratch")
add_dependencies(bench_speed trihedra)

add_executable(bench_relay relay.cpp)
target_link_libraries(bench_relay PRIVATE trihedra::review fmt::fmt)
target_compile_definitions(bench_relay PRIVATE TRIHEDRA_BINARY="$<TARGET_FILE:trihedra>")
add_dependencies(bench_relay trihedra)
