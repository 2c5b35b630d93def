add_library(trihedra_test_onlooker STATIC onlooker.cpp)
target_include_directories(trihedra_test_onlooker PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(trihedra_test_onlooker PUBLIC trihedra::seat)
target_compile_options(trihedra_test_onlooker PRIVATE -O0)

trihedra_tests(seat
    SOURCES preferences_test.cpp seat_test.cpp section_test.cpp
    LIBRARIES trihedra_test_onlooker trihedra_test_hand
    PRECOMPILE <support/catch.hpp> <Eigen/Geometry> <future>)
