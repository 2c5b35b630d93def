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
    SOURCES
        vulkan/commands.cpp vulkan/device.cpp vulkan/error.cpp vulkan/instance.cpp vulkan/resources.cpp
        vulkan/upload_arena.cpp
        atlas_texture.cpp depth_target.cpp glyph_atlas.cpp gpu_probe.cpp image.cpp line_pieces.cpp marks.cpp
        mesh_cache.cpp offscreen.cpp painter.cpp picture.cpp pipelines.cpp renderer.cpp target.cpp viewer.cpp
        window_presenter.cpp window_swapchain.cpp ${embedded}
    PUBLIC trihedra::part trihedra::scene Vulkan::Vulkan
    PRIVATE Freetype::Freetype PNG::PNG)
