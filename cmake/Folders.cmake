set(TRIHEDRA_SEPARATE "" CACHE STRING "Folders to compile a file at a time while working on them, such as recognition")

# trihedra_batches(TARGET NAME file...)
#
# Compiles the files of each subfolder as one unit, so that they share parsed headers and instantiated templates.
# Names in their unnamed namespaces must therefore differ. TARGET_files is never built by default: it gives each file
# an entry in compile_commands.json, for editors and scripts/lint.
function(trihedra_batches target name)
    if(name IN_LIST TRIHEDRA_SEPARATE)
        target_sources(${target} PRIVATE ${ARGN})
        return()
    endif()
    foreach(file IN LISTS ARGN)
        get_filename_component(subfolder ${file} DIRECTORY)
        string(MAKE_C_IDENTIFIER "${name}_${subfolder}" batch)
        list(APPEND batches ${batch})
        # A relative path lets checkouts share ccache's results.
        file(RELATIVE_PATH path ${CMAKE_CURRENT_BINARY_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${file})
        string(APPEND includes_of_${batch} "#include \"${path}\"\n")
    endforeach()
    list(REMOVE_DUPLICATES batches)
    foreach(batch IN LISTS batches)
        file(CONFIGURE OUTPUT ${batch}batch.cxx CONTENT "${includes_of_${batch}}")
        target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${batch}batch.cxx)
    endforeach()

    add_library(${target}_files OBJECT EXCLUDE_FROM_ALL ${ARGN})
    target_link_libraries(${target}_files PRIVATE $<TARGET_PROPERTY:${target},LINK_LIBRARIES>)
    foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS)
        set_property(TARGET ${target}_files PROPERTY ${property} $<TARGET_PROPERTY:${target},${property}>)
    endforeach()
endfunction()

# trihedra_folder(NAME [HOT] [GENERATED file...] [PUBLIC library...] [PRIVATE library...])
#
# Makes all the sources under the current folder the library trihedra::NAME. Its headers are found as "NAME/header.hpp"
# through a link that only its dependants can see, so an include against the folder order fails the build.
# HOT is for numerical code, which alone repays the time that full optimisation takes.
function(trihedra_folder name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "HOT" "" "GENERATED;PUBLIC;PRIVATE")
    set(target trihedra_${name})
    set(include_dir ${PROJECT_BINARY_DIR}/include/${name})
    file(MAKE_DIRECTORY ${include_dir})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_dir}/${name} SYMBOLIC)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(REMOVE_ITEM sources main.cpp)

    add_library(${target} STATIC ${arg_GENERATED})
    add_library(trihedra::${name} ALIAS ${target})
    trihedra_batches(${target} ${name} ${sources})
    target_include_directories(${target} PUBLIC ${include_dir})
    target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    set_source_files_properties(${arg_GENERATED} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    if(arg_HOT)
        trihedra_compile_as(${target} hot)
    else()
        trihedra_compile_as(${target} plain)
    endif()
endfunction()
