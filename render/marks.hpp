#pragma once

#include "render/glyph_atlas.hpp"
#include "render/viewer.hpp"

#include <string_view>

namespace trihedra::render {

/// Each back to front.
struct Marks {
    std::vector<Mark> labels, panel_backs, panel_tiles, dots;
};

/// Adds the glyphs that they need to the atlas.
Marks lay_out_marks(const Scene& scene, const Viewer& viewer, GlyphAtlas& atlas);

/// Each broken sequence becomes U+FFFD.
std::u32string decode_utf8(std::string_view text);

} // namespace trihedra::render
