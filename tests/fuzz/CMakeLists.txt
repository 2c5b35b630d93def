option(TRIHEDRA_FUZZ "Link the fuzz targets with libFuzzer, as scripts/fuzz does" OFF)

# trihedra_fuzzer(NAME library...)
#
# NAME_fuzzer.cpp defines `fuzz`, and seeds/NAME holds inputs to start from. Without TRIHEDRA_FUZZ the target is
# only there so that scripts/lint knows the file's flags.
function(trihedra_fuzzer name)
    if(TRIHEDRA_FUZZ)
        add_executable(${name}_fuzzer EXCLUDE_FROM_ALL ${name}_fuzzer.cpp entry.cpp)
        target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
    else()
        add_library(${name}_fuzzer OBJECT EXCLUDE_FROM_ALL ${name}_fuzzer.cpp entry.cpp)
    endif()
    target_include_directories(${name}_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
endfunction()

trihedra_fuzzer(document trihedra::document)
trihedra_fuzzer(expression trihedra::document)
trihedra_fuzzer(inkml trihedra::strokes)
trihedra_fuzzer(rules trihedra::recognition)
trihedra_fuzzer(recording trihedra::editor)
trihedra_fuzzer(session trihedra::editor)
trihedra_fuzzer(step_files trihedra::exchange)
