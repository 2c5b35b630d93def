#pragma once

#include <glm/vec4.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

struct FT_LibraryRec_;
struct FT_FaceRec_;

namespace trihedra::render {

struct Glyph {
    glm::vec4 box{0};    ///< left, bottom, right and top from the pen, in ems
    glm::vec4 texels{0}; ///< left, top, right and bottom; empty for a space, or if the atlas was full
    float advance = 0;   ///< ems
};

/// The embedded font's glyphs, each drawn large into one coverage image when it is first asked for.
class GlyphAtlas {
public:
    static constexpr std::uint32_t side = 1024; ///< texels

    GlyphAtlas();

    /// A character that the font lacks gets the font's own sign for that.
    const Glyph& glyph(char32_t character);

    /// Whether a glyph has found no room since the last `clear`.
    bool overflowed() const { return overflowed_; }
    void clear();

    std::span<const std::uint8_t> texels() const { return texels_; }

    /// Changes whenever the texels do.
    std::uint64_t revision() const { return revision_; }

private:
    Glyph rasterise(std::uint32_t index);

    struct Release {
        void operator()(FT_LibraryRec_* library) const;
        void operator()(FT_FaceRec_* face) const;
    };
    std::unique_ptr<FT_LibraryRec_, Release> library_;
    std::unique_ptr<FT_FaceRec_, Release> face_;
    std::unordered_map<std::uint32_t, Glyph> glyphs_; ///< by index in the font
    std::vector<std::uint8_t> texels_;
    struct {
        std::uint32_t x, y, height;
    } shelf_{}; ///< the row being filled
    bool overflowed_ = false;
    std::uint64_t revision_ = 0;
};

} // namespace trihedra::render
