#include "replay.hpp"

namespace rough_hand_test {

using namespace trihedra;
using namespace trihedra::testing;

const Vec3 origin = Vec3::Zero();

struct Solid {
    std::string_view name;
    void (*draw)(Hand&);
    std::string_view shape;
    std::size_t faces = 0;
};

/// Of 20 rough hands, how many draw it so that it is the first reading, with no ink left over.
int count_right(const Solid& solid, Medium medium) {
    int right = 0;
    for (unsigned seed = 1; seed <= 20; ++seed) {
        Hand hand(rough_habits(medium, seed));
        solid.draw(hand);
        Replay replay(hand);
        const std::vector<Feature> features = replay.features();
        if (features.size() == 1 && shape_name(features[0].shape) == solid.shape &&
            replay.part().faces.size() == solid.faces && replay.editor.unused_strokes().empty()) {
            ++right;
        } else {
            UNSCOPED_INFO("misread with seed " << seed);
        }
    }
    return right;
}

Polyline3 ring(const Vec3& centre = origin) {
    return arc(centre, 50 * x, 50 * z, 0, 360);
}

Polyline3 frame(const Vec3& corner = origin) {
    return {corner, corner + 100 * x, corner + 100 * x + 80 * z, corner + 80 * z, corner};
}

// clang-format off
const std::array pulled_profiles{
    Solid{"rectangle", [](Hand& h) { h.rectangle(origin, 120 * x, 80 * y).pull(origin, 60 * z); }, "box", 6},
    Solid{"circle", [](Hand& h) { h.circle(origin, z, 50).pull(origin, 90 * z); }, "cylinder", 3},
    Solid{"triangle", [](Hand& h) { h.loop({origin, 120 * x, {50, 0, 100}}).pull(origin, 70 * y); }, "prism", 5},
    Solid{"ell", [](Hand& h) {
              h.loop({origin, 140 * x, {140, 0, 40}, {50, 0, 40}, {50, 0, 110}, 110 * z}).pull(origin, 80 * y);
          }, "prism", 8},
    Solid{"hexagon", [](Hand& h) {
              h.loop({origin, 60 * x, {90, 52, 0}, {60, 104, 0}, 104 * y, {-30, 52, 0}}).pull(origin, 50 * z);
          }, "prism", 8},
};

const std::array unbroken_solids{
    Solid{"rectangle and pull", [](Hand& h) { h.stroke(joined({frame(), {-90 * y}})); }, "box", 6},
    Solid{"both ends of a box", [](Hand& h) { h.stroke(joined({frame(), frame(-70 * y)})); }, "box", 6},
    Solid{"three edges", [](Hand& h) { h.stroke({origin, 100 * x, {100, -90, 0}, {100, -90, 80}}); }, "box", 6},
    Solid{"circle and pull", [](Hand& h) { h.stroke(joined({ring(), {{50, -110, 0}}})); }, "cylinder", 3},
    Solid{"both ends of a cylinder", [](Hand& h) { h.stroke(joined({ring(), ring(-60 * y)})); }, "cylinder", 3},
    Solid{"circle, out and back", [](Hand& h) { h.stroke(joined({ring(), {-120 * y, -50 * x}})); }, "cone", 2},
    Solid{"crossing circles", [](Hand& h) { h.stroke(joined({ring(), arc(origin, 50 * x, 50 * y, 0, 360)})); }, "sphere", 1},
};
// clang-format on

TEST_CASE("rough hands' profiles are read as they were meant") {
    const Medium medium = GENERATE(Medium::pen, Medium::air);
    for (const Solid& solid : pulled_profiles) {
        CAPTURE(solid.name, medium);
        CHECK(count_right(solid, medium) >= 17);
    }
}

TEST_CASE("rough hands' solids in one unbroken stroke in the air are read as they were meant") {
    for (const Solid& solid : unbroken_solids) {
        CAPTURE(solid.name);
        CHECK(count_right(solid, Medium::air) >= 17);
    }
}

} // namespace rough_hand_test
