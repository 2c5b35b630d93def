add_executable(faulty_kernel faulty_kernel.cpp)
target_link_libraries(faulty_kernel PRIVATE trihedra::exchange)
trihedra_compile_as(faulty_kernel test)

trihedra_tests(modeling SOURCES kernel_test.cpp local_test.cpp process_test.cpp
    LIBRARIES trihedra::exchange TKernel TKBO TKShHealing TKTopAlgo)
target_include_directories(modeling_tests SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_compile_definitions(modeling_tests PRIVATE FAULTY_KERNEL="$<TARGET_FILE:faulty_kernel>")
add_dependencies(modeling_tests faulty_kernel)
