find_package(Freetype REQUIRED)
find_package(PNG REQUIRED GLOBAL)
find_package(Vulkan REQUIRED COMPONENTS glslc GLOBAL)
find_file(TRIHEDRA_FONT NAMES Inter-Medium.otf Inter-Medium.ttf REQUIRED
    PATHS /usr/share/fonts /usr/local/share/fonts
    PATH_SUFFIXES opentype/inter truetype/inter inter rsms-inter-fonts
    DOC "The font of labels, which is embedded in the binary")

include(embed.cmake)
trihedra_embed_font(embedded ${TRIHEDRA_FONT})
trihedra_embed_shaders(embedded
    backdrop.vert backdrop.frag surface.vert surface.frag edge.vert silhouette.vert ink.vert line.frag
    grid.vert grid.frag mark.vert mark.frag)

trihedra_folder(render
    GENERATED ${embedded}
    PUBLIC trihedra::part trihedra::scene Vulkan::Vulkan
    PRIVATE Freetype::Freetype PNG::PNG)
