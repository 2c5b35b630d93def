set(TRIHEDRA_STD_HEADERS
    <algorithm> <array> <filesystem> <functional> <map> <memory> <optional> <span> <string> <variant> <vector>)

# trihedra_folder(NAME SOURCES file... [PUBLIC library...] [PRIVATE library...] [PRECOMPILE header...])
#
# Makes the current folder the library trihedra::NAME. Its headers are found as "NAME/header.hpp" through a link
# that only its dependants can see, so an include against the folder order fails the build.
function(trihedra_folder name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE;PRECOMPILE")
    set(target trihedra_${name})
    set(include_dir ${PROJECT_BINARY_DIR}/include/${name})
    file(MAKE_DIRECTORY ${include_dir})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_dir}/${name} SYMBOLIC)

    add_library(${target} STATIC ${arg_SOURCES})
    add_library(trihedra::${name} ALIAS ${target})
    target_include_directories(${target} PUBLIC ${include_dir})
    target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    if(arg_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE ${TRIHEDRA_STD_HEADERS} ${arg_PRECOMPILE})
    endif()
endfunction()
