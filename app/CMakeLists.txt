find_package(CLI11 REQUIRED)

trihedra_folder(app
    SOURCES build.cpp doctor.cpp fit.cpp headset_beside_window.cpp load.cpp making.cpp making_report.cpp picture.cpp
            report.cpp run_app.cpp serve.cpp set.cpp sharing.cpp stop_signal.cpp
    PRIVATE trihedra::desktop trihedra::editor trihedra::manufacturing trihedra::render trihedra::review trihedra::xr
            fmt::fmt nlohmann_json::nlohmann_json
    PUBLIC trihedra::part
    PRECOMPILE <Eigen/Geometry> <fmt/format.h> <future> <nlohmann/json.hpp>)

add_executable(trihedra main.cpp)
target_link_libraries(trihedra PRIVATE trihedra::app CLI11::CLI11)
target_compile_definitions(trihedra PRIVATE TRIHEDRA_VERSION="${PROJECT_VERSION}")
# Parsing a command line gains nothing from optimisation, and CLI11 is slow to compile with it.
target_compile_options(trihedra PRIVATE -O0)
set_target_properties(trihedra PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Nothing here is hot, and its libraries' templates are slow to optimise.
target_compile_options(trihedra_app PRIVATE -O1)
