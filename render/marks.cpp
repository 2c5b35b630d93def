#include "render/marks.hpp"

#include <bit>

namespace trihedra::render {
namespace {

// A label's proportions, in ems.
constexpr float cap_height = 0.727F;
constexpr float plate_half_height = 0.92F;
constexpr float plate_padding = 0.7F;
constexpr float plate_corner = 0.5F;

/// A hairline round the plate parts it from a backdrop of its own colour.
constexpr glm::vec4 rim_colour{0.01F, 0.02F, 0.04F, 0.22F};

Mark rounded_box(const Billboard& billboard, glm::vec2 centre, glm::vec2 half_size, float radius, glm::vec4 colour) {
    return {billboard, {centre - half_size, centre + half_size}, glm::vec4(0), colour, radius};
}

float width_of(const std::u32string& text, GlyphAtlas& atlas) {
    float ems = 0;
    for (const char32_t character : text) {
        ems += atlas.glyph(character).advance;
    }
    return ems;
}

struct Lettering {
    Billboard billboard;
    glm::vec2 start; ///< of the baseline
    float size;
    Colour colour;
};

void add_text(std::vector<Mark>& marks, const std::u32string& text, const Lettering& lettering, GlyphAtlas& atlas) {
    const glm::vec4 colour = linear(lettering.colour);
    glm::vec2 pen = lettering.start;
    for (const char32_t character : text) {
        const Glyph& glyph = atlas.glyph(character);
        if (glyph.texels.z > glyph.texels.x) {
            marks.push_back(
                {lettering.billboard, glm::vec4(pen, pen) + glyph.box * lettering.size, glyph.texels, colour, 0});
        }
        pen.x += glyph.advance * lettering.size;
    }
}

void add_tile(std::vector<Mark>& marks, const Billboard& sheet, const Tile& tile, GlyphAtlas& atlas) {
    if (tile.fill.a > 0) {
        marks.push_back({sheet, tile.box, glm::vec4(0), linear(tile.fill), tile.corner});
    }
    const float room = (tile.box.z - tile.box.x) / tile.size;
    std::u32string text = decode_utf8(tile.text);
    float width = width_of(text, atlas);
    if (width > room) {
        for (width += atlas.glyph(U'…').advance; width > room && !text.empty(); text.pop_back()) {
            width -= atlas.glyph(text.back()).advance;
        }
        text += U'…';
    }
    const glm::vec2 start(tile.box.x + (tile.centred ? (room - width) * tile.size / 2 : 0),
                          (tile.box.y + tile.box.w - cap_height * tile.size) / 2);
    add_text(marks, text, {sheet, start, tile.size, tile.colour}, atlas);
}

void add_label(std::vector<Mark>& marks, const Label& label, const Viewer& viewer, GlyphAtlas& atlas) {
    const auto whole_pixels = [&](glm::vec2 points) {
        return glm::round(points * viewer.pixels_per_point()) / viewer.pixels_per_point();
    };
    const std::u32string text = decode_utf8(label.text);
    const float width = width_of(text, atlas);

    const Billboard billboard = viewer.billboard(label.at);
    const glm::vec2 centre = whole_pixels(label.offset);
    const glm::vec2 half_size = whole_pixels(glm::vec2(width / 2 + plate_padding, plate_half_height) * label.size);
    const float corner = plate_corner * label.size;
    const float rim = std::max(1.F, std::floor(viewer.pixels_per_point())) / viewer.pixels_per_point();
    const glm::vec4 rim_shown = rim_colour * glm::vec4(1, 1, 1, label.plate.a);
    marks.push_back(rounded_box(billboard, centre, half_size + rim, corner + rim, rim_shown));
    marks.push_back(rounded_box(billboard, centre, half_size, corner, linear(label.plate)));

    const glm::vec2 start = centre - whole_pixels(glm::vec2(width, cap_height) / 2.F * label.size);
    add_text(marks, text, {billboard, start, label.size, label.colour}, atlas);
}

Marks lettered_marks(const Scene& scene, const Viewer& viewer, GlyphAtlas& atlas) {
    Marks marks;
    for (const Label& label : scene.labels) {
        if (!label.text.empty()) {
            add_label(marks.labels, label, viewer, atlas);
        }
    }
    for (const Panel& panel : scene.panels) {
        for (const Tile& tile : panel.tiles) {
            add_tile(&tile == &panel.tiles.front() ? marks.panel_backs : marks.panel_tiles,
                     {panel.origin, panel.right, panel.up}, tile, atlas);
        }
    }
    return marks;
}

} // namespace

Marks lay_out_marks(const Scene& scene, const Viewer& viewer, GlyphAtlas& atlas) {
    Marks marks = lettered_marks(scene, viewer, atlas);
    if (atlas.overflowed()) {
        // Make room by forgetting the glyphs of earlier frames.
        atlas.clear();
        marks = lettered_marks(scene, viewer, atlas);
    }
    for (const Dot& dot : scene.dots) {
        const float radius = dot.diameter / 2;
        marks.dots.push_back(
            rounded_box(viewer.billboard(dot.at), {0, 0}, glm::vec2(radius), radius, linear(dot.colour)));
    }
    return marks;
}

std::u32string decode_utf8(std::string_view text) {
    constexpr char32_t replacement = 0xfffd;
    const auto leading_ones = [&](std::size_t at) { return std::countl_one(static_cast<unsigned char>(text[at])); };
    std::u32string decoded;
    for (std::size_t at = 0; at < text.size();) {
        const int length = leading_ones(at);
        char32_t character = static_cast<unsigned char>(text[at++]) & (0x7fU >> length);
        int read = 1;
        for (; read < length && at < text.size() && leading_ones(at) == 1; ++read) {
            character = character << 6 | (static_cast<unsigned char>(text[at++]) & 0x3fU);
        }
        const bool whole = length == 0 || (length >= 2 && length <= 4 && read == length);
        decoded.push_back(whole ? character : replacement);
    }
    return decoded;
}

} // namespace trihedra::render
