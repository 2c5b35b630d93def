#include "render/glyph_atlas.hpp"

#include "render/embedded.hpp"
#include "render/vulkan/error.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>

namespace trihedra::render {
namespace {

/// Larger than text on a dense headset, yet small enough for mark.frag's taps to reduce to 10 pixels.
constexpr std::uint32_t texels_per_em = 56;

/// Empty texels round each glyph, which the shader reads outside it.
constexpr std::uint32_t gutter = 1;

void check_font(FT_Error error) {
    if (error != 0) {
        throw vulkan::DriverError({"FreeType", "could not read the embedded font", "build with another TRIHEDRA_FONT"});
    }
}

} // namespace

void GlyphAtlas::Release::operator()(FT_LibraryRec_* library) const {
    FT_Done_FreeType(library);
}

void GlyphAtlas::Release::operator()(FT_FaceRec_* face) const {
    FT_Done_Face(face);
}

GlyphAtlas::GlyphAtlas() {
    FT_Library library = nullptr;
    check_font(FT_Init_FreeType(&library));
    library_.reset(library);
    FT_Face face = nullptr;
    check_font(FT_New_Memory_Face(library, embedded::font.data(), std::ssize(embedded::font), 0, &face));
    face_.reset(face);
    check_font(FT_Set_Pixel_Sizes(face, 0, texels_per_em));
    clear();
}

void GlyphAtlas::clear() {
    glyphs_.clear();
    texels_.assign(std::size_t{side} * side, 0);
    shelf_ = {gutter, gutter, 0};
    overflowed_ = false;
    ++revision_;
}

const Glyph& GlyphAtlas::glyph(char32_t character) {
    const std::uint32_t index = FT_Get_Char_Index(face_.get(), character);
    const auto known = glyphs_.find(index);
    return known != glyphs_.end() ? known->second : glyphs_.emplace(index, rasterise(index)).first->second;
}

Glyph GlyphAtlas::rasterise(std::uint32_t index) {
    check_font(FT_Load_Glyph(face_.get(), index, FT_LOAD_RENDER | FT_LOAD_NO_HINTING));
    const FT_GlyphSlotRec& slot = *face_->glyph;
    const FT_Bitmap& bitmap = slot.bitmap;
    Glyph glyph{.advance = static_cast<float>(slot.advance.x) / 64 / texels_per_em};

    if (shelf_.x + bitmap.width + gutter > side) {
        shelf_ = {gutter, shelf_.y + shelf_.height + gutter, 0};
    }
    if (shelf_.y + bitmap.rows + gutter > side) {
        overflowed_ = true;
        return glyph;
    }
    for (std::size_t row = 0; row < bitmap.rows; ++row) {
        std::copy_n(bitmap.buffer + row * bitmap.pitch, bitmap.width, &texels_[(shelf_.y + row) * side + shelf_.x]);
    }
    const glm::vec4 corner(slot.bitmap_left, slot.bitmap_top, slot.bitmap_left, slot.bitmap_top);
    glyph.box = (corner + glm::vec4(0, -static_cast<float>(bitmap.rows), bitmap.width, 0)) / float{texels_per_em};
    glyph.texels = {shelf_.x, shelf_.y, shelf_.x + bitmap.width, shelf_.y + bitmap.rows};
    shelf_.x += bitmap.width + gutter;
    shelf_.height = std::max(shelf_.height, bitmap.rows);
    ++revision_;
    return glyph;
}

} // namespace trihedra::render
