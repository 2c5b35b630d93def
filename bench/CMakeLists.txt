find_package(OpenCASCADE REQUIRED)

add_executable(bench_recognition recognition.cpp)
target_link_libraries(bench_recognition PRIVATE trihedra::manufacturing fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(bench_recognition SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
