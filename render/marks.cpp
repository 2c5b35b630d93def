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

void add_label(std::vector<Mark>& marks, const Label& label, const Viewer& viewer, GlyphAtlas& atlas) {
    const auto whole_pixels = [&](glm::vec2 points) {
        return glm::round(points * viewer.pixels_per_point()) / viewer.pixels_per_point();
    };
    const std::u32string text = decode_utf8(label.text);
    float width = 0;
    for (const char32_t character : text) {
        width += atlas.glyph(character).advance;
    }

    const Billboard billboard = viewer.billboard(label.at);
    const glm::vec2 centre = whole_pixels(label.offset);
    const glm::vec2 half_size = whole_pixels(glm::vec2(width / 2 + plate_padding, plate_half_height) * label.size);
    const float corner = plate_corner * label.size;
    const float rim = std::max(1.F, std::floor(viewer.pixels_per_point())) / viewer.pixels_per_point();
    const glm::vec4 rim_shown = rim_colour * glm::vec4(1, 1, 1, label.plate.a);
    marks.push_back(rounded_box(billboard, centre, half_size + rim, corner + rim, rim_shown));
    marks.push_back(rounded_box(billboard, centre, half_size, corner, linear(label.plate)));

    const glm::vec4 colour = linear(label.colour);
    glm::vec2 pen = centre - whole_pixels(glm::vec2(width, cap_height) / 2.F * label.size);
    for (const char32_t character : text) {
        const Glyph& glyph = atlas.glyph(character);
        if (glyph.texels.z > glyph.texels.x) {
            marks.push_back({billboard, glm::vec4(pen, pen) + glyph.box * label.size, glyph.texels, colour, 0});
        }
        pen.x += glyph.advance * label.size;
    }
}

std::vector<Mark> label_marks(const Scene& scene, const Viewer& viewer, GlyphAtlas& atlas) {
    std::vector<Mark> marks;
    for (const Label& label : scene.labels) {
        if (!label.text.empty()) {
            add_label(marks, label, viewer, atlas);
        }
    }
    return marks;
}

} // namespace

std::vector<Mark> lay_out_marks(const Scene& scene, const Viewer& viewer, GlyphAtlas& atlas) {
    std::vector<Mark> marks = label_marks(scene, viewer, atlas);
    if (atlas.overflowed()) {
        // Make room by forgetting the glyphs of earlier frames.
        atlas.clear();
        marks = label_marks(scene, viewer, atlas);
    }
    for (const Dot& dot : scene.dots) {
        const float radius = dot.diameter / 2;
        marks.push_back(rounded_box(viewer.billboard(dot.at), {0, 0}, glm::vec2(radius), radius, linear(dot.colour)));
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
