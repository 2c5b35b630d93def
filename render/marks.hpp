#pragma once

#include "render/glyph_atlas.hpp"
#include "render/viewer.hpp"

#include <string_view>

namespace trihedra::render {

/// The scene's labels and dots, back to front. Adds the glyphs that they need to the atlas.
std::vector<Mark> lay_out_marks(const Scene& scene, const Viewer& viewer, GlyphAtlas& atlas);

/// Each broken sequence becomes U+FFFD.
std::u32string decode_utf8(std::string_view text);

} // namespace trihedra::render
