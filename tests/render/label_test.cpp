#include "render/marks.hpp"
#include "scene/palette.hpp"
#include "shapes.hpp"
#include "studio.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

Label label(std::string text, float size = 13) {
    return {.text = std::move(text), .at = {0, 0, 0}, .size = size, .colour = palette::ink, .plate = palette::paper};
}

Image picture_of(const std::string& text) {
    return Studio::shared().shoot("label", {.labels = {label(text)}}, isometric()).image;
}

} // namespace

TEST_CASE("UTF-8 is decoded, and a broken sequence costs one character") {
    CHECK(render::decode_utf8("Ø2 → 𝛑") == U"Ø2 → 𝛑");
    CHECK(render::decode_utf8("a\xe2\x86z\x80\xff") == U"a\ufffdz\ufffd\ufffd");
}

TEST_CASE("the signs of dimensions each have a glyph of their own") {
    const Image missing = picture_of("\U0010fffd");
    for (const char* sign : {"Ø", "×", "°", "·", "Ж"}) {
        CHECK((picture_of(sign).rgba != missing.rgba));
    }
}

TEST_CASE("a label inside the solid is drawn over it at its offset, with stems at full strength") {
    Scene scene{.solid = box(glm::vec3(-30), glm::vec3(30)), .labels = {label("I", 40)}};
    scene.labels[0].offset = {40, 20};
    const Shot shot = Studio::shared().shoot("label-over-solid", scene, isometric());
    const glm::ivec2 centre(Studio::width / 2 + 40, Studio::height / 2 - 20);
    CHECK(shot.tone(centre) < 50);
    CHECK(shot.tone(centre + glm::ivec2(6, 0)) == 255);
}

TEST_CASE("text is still drawn after more different glyphs than the atlas holds") {
    const Image before = picture_of("Block");
    const Camera camera = isometric();
    for (unsigned first = 0x80; first < 0x800; first += 0x80) {
        std::string text;
        for (unsigned code = first; code < first + 0x80; ++code) {
            text += {static_cast<char>(0xc0 | code >> 6), static_cast<char>(0x80 | (code & 0x3f))};
        }
        Studio::shared().offscreen().draw({.labels = {label(text)}}, {&camera, 1});
    }
    CHECK((picture_of("Block").rgba == before.rgba));
    CHECK((picture_of("ᾏ").rgba != picture_of("ᾟ").rgba));
}
