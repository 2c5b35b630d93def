find_package(CLI11 REQUIRED)

trihedra_folder(app
    PUBLIC trihedra::part
    PRIVATE trihedra::desktop trihedra::editor trihedra::manufacturing trihedra::render trihedra::review trihedra::xr)

add_executable(trihedra main.cpp)
target_link_libraries(trihedra PRIVATE trihedra::app CLI11::CLI11)
target_compile_definitions(trihedra PRIVATE TRIHEDRA_VERSION="${PROJECT_VERSION}")
# Parsing a command line gains nothing from optimisation, and CLI11 is slow to compile with it.
target_compile_options(trihedra PRIVATE -O0)
set_target_properties(trihedra PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
