# trihedra_embed_viewer(OUT): bundles web/ into a source file that defines what viewer.hpp declares, and sets OUT to it.
function(trihedra_embed_viewer out)
    find_program(NODE node REQUIRED)
    find_program(NPM npm REQUIRED)
    set(web ${PROJECT_SOURCE_DIR}/web)
    set(installed ${web}/node_modules/.package-lock.json)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded_viewer.cpp)
    file(GLOB pages CONFIGURE_DEPENDS ${web}/src/*)

    # The tools that test and lint the viewer come too, so that all build folders can share one node_modules.
    add_custom_command(OUTPUT ${installed}
        COMMAND ${NPM} ci --include=dev --ignore-scripts --no-audit --no-fund
        DEPENDS ${web}/package-lock.json
        WORKING_DIRECTORY ${web}
        COMMENT "Installing the viewer's packages"
        VERBATIM)
    add_custom_command(OUTPUT ${source}
        COMMAND ${NODE} build.js ${source}
        DEPENDS ${installed} ${web}/build.js ${pages}
        WORKING_DIRECTORY ${web}
        COMMENT "Bundling the viewer"
        VERBATIM)
    set(${out} ${source} PARENT_SCOPE)
endfunction()
