cmake_minimum_required(VERSION 3.25)
project(Trihedra VERSION 0.1.0 DESCRIPTION "Sketch exact solids in a headset or with a pen" LANGUAGES C CXX)

option(TRIHEDRA_TESTS "Build the tests and the benchmarks" ON)
option(TRIHEDRA_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Toolchain.cmake)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenCASCADE REQUIRED)
find_package(Threads REQUIRED)
find_package(tl-expected REQUIRED)

add_library(open_cascade INTERFACE)
target_include_directories(open_cascade SYSTEM INTERFACE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(open_cascade INTERFACE
    TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO TKShHealing)

include(cmake/Precompiled.cmake)
include(cmake/Folders.cmake)

# A folder may use only those before it.
add_subdirectory(src/base)
add_subdirectory(src/geometry)
add_subdirectory(src/sketch)
add_subdirectory(src/part)
add_subdirectory(src/strokes)
add_subdirectory(src/recognition)
add_subdirectory(src/modeling)
add_subdirectory(src/exchange)
add_subdirectory(src/manufacturing)
add_subdirectory(src/document)
add_subdirectory(src/scene)
add_subdirectory(src/editor)
add_subdirectory(src/interaction)
add_subdirectory(src/review)
add_subdirectory(render)
add_subdirectory(xr)
add_subdirectory(desktop)
add_subdirectory(app)

if(TRIHEDRA_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(bench)
endif()

include(cmake/Packaging.cmake)
