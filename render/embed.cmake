# Each function writes a source file that defines what embedded.hpp declares, and appends it to the list OUT.

# trihedra_embed_shaders(OUT shader...): shaders/grid.vert becomes embedded::grid_vert.
function(trihedra_embed_shaders out)
    set(code "#include \"render/embedded.hpp\"\nnamespace trihedra::render::embedded {\n")
    foreach(shader ${ARGN})
        set(words ${CMAKE_CURRENT_BINARY_DIR}/${shader}.inc)
        add_custom_command(OUTPUT ${words}
            COMMAND Vulkan::glslc --target-env=vulkan1.1 -O -Werror -mfmt=c -MD -MF ${words}.d
                -o ${words} ${CMAKE_CURRENT_SOURCE_DIR}/shaders/${shader}
            DEPENDS shaders/${shader}
            DEPFILE ${words}.d
            COMMENT "Compiling shader ${shader}"
            VERBATIM)
        list(APPEND ${out} ${words})
        string(MAKE_C_IDENTIFIER ${shader} name)
        string(APPEND code "constexpr std::uint32_t ${name}_words[] =\n#include \"${shader}.inc\"\n;\n"
            "constinit const Spirv ${name} = ${name}_words;\n")
    endforeach()
    file(CONFIGURE OUTPUT embedded_shaders.cpp CONTENT "${code}}\n")
    set(${out} ${${out}} ${CMAKE_CURRENT_BINARY_DIR}/embedded_shaders.cpp PARENT_SCOPE)
endfunction()

# trihedra_embed_font(OUT file)
function(trihedra_embed_font out file)
    file(READ ${file} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped ${hex})
    file(CONFIGURE OUTPUT embedded_font.cpp CONTENT [[
#include "render/embedded.hpp"
namespace trihedra::render::embedded {
constexpr unsigned char font_bytes[] = "@escaped@";
constinit const std::span<const unsigned char> font{font_bytes, sizeof font_bytes - 1};
}
]] @ONLY)
    set(${out} ${${out}} ${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp PARENT_SCOPE)
endfunction()
