#include "manufacturing/blank.hpp"
#include "support/catch.hpp"

#include <set>

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;
using enum FeatureType;

namespace {

using Corners = std::vector<Vec2>;

struct Example {
    FeatureType type;
    std::string section;
    std::size_t faces = 0;
    std::vector<Measure> dimensions;
    Vec3 direction; ///< one that must be among its own
    Blank part;
};

const Vec3 back = Vec3::UnitY();
const Vec3 top_centre(50, 35, 50);

Blank block() {
    return Blank::block();
}

Blank sunk(double diameter, double end_diameter, double depth) {
    return block().feature(Cone{diameter, end_diameter, depth}, top_centre, -up, Operation::cut);
}

Corners hexagon(double radius) {
    Corners corners;
    for (int i = 0; i < 6; ++i) {
        corners.emplace_back(50 + radius * std::cos(i * pi / 3), 35 + radius * std::sin(i * pi / 3));
    }
    return corners;
}

std::vector<Example> holes() {
    const Path obround{Line{{30, 25}, {60, 25}}, Arc{{{60, 35}, 10}, -pi / 2, pi}, Line{{60, 45}, {30, 45}},
                       Arc{{{30, 35}, 10}, pi / 2, pi}};
    const Corners triangle{{30, 20}, {70, 20}, {45, 40}};
    return {
        {through_hole, "circular", 1, {{"radius", 8}, {"height", 50}}, -up, block().drill(top_centre, -up, 16, 50)},
        {blind_hole, "circular", 2, {{"radius", 8}, {"height", 20}}, up, block().drill(top_centre, -up, 16, 20)},
        {blind_hole,
         "circular",
         2,
         {{"radius", 8}, {"height", 20}, {"tip_angle", 90}},
         up,
         block().drill(top_centre, -up, 16, 20).feature(Cone{16, 0, 8}, {50, 35, 30}, -up, Operation::cut)},
        {tapered_hole,
         "circular",
         1,
         {{"radius", 15}, {"end_radius", 5}, {"height", 50}, {"angle", 2 * degrees(std::atan(0.2))}},
         up,
         sunk(30, 10, 50)},
        {blind_tapered_hole,
         "circular",
         2,
         {{"radius", 15}, {"end_radius", 5}, {"height", 10}, {"angle", 90}},
         up,
         sunk(30, 10, 10)},
        {countersunk,
         "circular",
         2,
         {{"radius", 5}, {"height", 50}, {"sink_radius", 10}, {"sink_height", 5}, {"sink_angle", 90}},
         up,
         sunk(20, 10, 5).drill(top_centre, -up, 10, 50)},
        {blind_countersunk,
         "circular",
         3,
         {{"radius", 5}, {"height", 30}, {"sink_radius", 10}},
         up,
         sunk(20, 10, 5).drill(top_centre, -up, 10, 30)},
        {counterbore,
         "circular",
         3,
         {{"radius", 5}, {"height", 50}, {"bore_radius", 9}, {"bore_height", 12}},
         up,
         block().drill(top_centre, -up, 18, 12).drill(top_centre, -up, 10, 50)},
        {triangular_hole,
         "triangular",
         3,
         {{"length", 40}, {"width", 20}, {"height", 50}},
         up,
         block().sink(triangle, 0)},
        {multi_facet_hole,
         "rectangular",
         4,
         {{"length", 40}, {"width", 20}, {"height", 50}},
         up,
         block().cut({30, 20, 0}, {70, 40, 50})},
        {multi_facet_hole,
         "hexagonal",
         6,
         {{"length", 20}, {"width", 10 * std::sqrt(3)}},
         -up,
         block().sink(hexagon(10), 0)},
        {pocket,
         "rectangular",
         5,
         {{"length", 40}, {"width", 20}, {"height", 15}},
         up,
         block().cut({30, 20, 35}, {70, 40, 50})},
        {pocket, "triangular", 4, {{"length", 40}, {"width", 20}, {"height", 15}}, up, block().sink(triangle, 35)},
        {pocket, "hexagonal", 7, {{"length", 20}, {"height", 15}}, up, block().sink(hexagon(10), 35)},
        {pocket,
         "obround",
         5,
         {{"length", 50}, {"width", 20}, {"height", 15}, {"radius", 10}},
         up,
         block().sink(obround, 35)},
        {pocket,
         "general",
         7,
         {{"length", 60}, {"width", 40}, {"height", 15}},
         up,
         block().sink(Corners{{20, 10}, {80, 10}, {80, 30}, {40, 30}, {40, 50}, {20, 50}}, 35)},
        {ring_groove,
         "annular",
         3,
         {{"radius", 15}, {"inner_radius", 10}, {"height", 6}},
         up,
         block().feature(Cylinder{30, 6, 20}, top_centre, -up, Operation::cut)},
    };
}

std::vector<Example> channels() {
    const Corners tee{{45, 50}, {45, 42}, {38, 42}, {38, 32}, {62, 32}, {62, 42}, {55, 42}, {55, 50}};
    const Corners vee{{40, 50}, {50, 40}, {60, 50}};
    const Corners narrowing{{45, 50}, {35, 40}, {65, 40}, {55, 50}};
    const Corners widening{{35, 50}, {45, 40}, {55, 40}, {65, 50}};
    const Path round{Circle{{50, 50}, 10}};
    const Path round_end{Line{{60, 0}, {60, 20}}, Arc{{{50, 20}, 10}, 0, pi}, Line{{40, 20}, {40, 0}},
                         Line{{40, 0}, {60, 0}}};
    const Path round_corners{Line{{30, 0}, {70, 0}}, Arc{{{62, 0}, 8}, 0, pi / 2}, Line{{62, 8}, {38, 8}},
                             Arc{{{38, 0}, 8}, pi / 2, pi / 2}};
    const auto sizes = [](double length, double width, double height, std::vector<Measure> more = {}) {
        more.insert(more.end(), {{"length", length}, {"width", width}, {"height", height}});
        return more;
    };
    const std::vector<Measure> neck{{"neck_width", 10}, {"neck_height", 8}};
    const std::vector<Measure> undercut{{"floor_width", 30}, {"mouth_width", 10}, {"angle", 45}};
    const std::vector<Measure> flared{{"floor_width", 10}, {"mouth_width", 30}, {"angle", 135}};
    return {
        {slot, "rectangular", 3, sizes(70, 20, 10), up, block().cut({40, 0, 40}, {60, 70, 50})},
        {blind_slot, "rectangular", 4, sizes(30, 20, 10), up, block().cut({40, 0, 40}, {60, 30, 50})},
        {blind_slot, "round_end", 4, sizes(30, 20, 12, {{"radius", 10}}), up, block().sink(round_end, 38)},
        {blind_slot, "round_corners", 4, sizes(12, 40, 8, {{"radius", 8}}), up, block().sink(round_corners, 38)},
        {t_slot, "t_shaped", 7, sizes(70, 24, 18, neck), back, block().channel(tee, 70)},
        {blind_t_slot, "t_shaped", 8, sizes(30, 24, 18, neck), back, block().channel(tee, 30)},
        {v_slot, "triangular", 2, sizes(70, 20, 10, {{"angle", 90}}), up, block().channel(vee, 70)},
        {blind_v_slot, "triangular", 3, sizes(30, 20, 10, {{"angle", 90}}), up, block().channel(vee, 30)},
        {curved_slot, "circular", 1, sizes(70, 20, 10, {{"radius", 10}}), up, block().channel(round, 70)},
        {blind_curved_slot, "circular", 2, sizes(30, 20, 10, {{"radius", 10}}), back, block().channel(round, 30)},
        {dovetail, "trapezoidal", 3, sizes(70, 30, 10, undercut), back, block().channel(narrowing, 70)},
        {blind_dovetail, "trapezoidal", 4, sizes(30, 30, 10, undercut), back, block().channel(narrowing, 30)},
        {inverted_dovetail, "trapezoidal", 3, sizes(70, 30, 10, flared), up, block().channel(widening, 70)},
        {blind_inverted_dovetail, "trapezoidal", 4, sizes(30, 30, 10, flared), up, block().channel(widening, 30)},
        {step, "rectangular", 2, sizes(70, 30, 10), up, block().cut({0, 0, 40}, {30, 70, 50})},
        {step, "two_sided", 3, sizes(70, 30, 10), up,
         block().sink(Corners{{0, 0}, {15, 0}, {30, 35}, {15, 70}, {0, 70}}, 40)},
        {step, "two_sided", 3, sizes(70, 30, 10), up,
         block().sink(Corners{{0, 0}, {30, 0}, {15, 35}, {30, 70}, {0, 70}}, 40)},
        {blind_step, "rectangular", 3, sizes(40, 30, 20), up, block().cut({0, 0, 30}, {40, 30, 50})},
        {blind_step, "triangular", 2, sizes(30, 30, 10), up, block().sink(Corners{{0, 0}, {30, 0}, {0, 30}}, 40)},
        {blind_step, "circular", 2, {{"radius", 20}, {"height", 10}}, up, block().drill({0, 0, 50}, -up, 40, 10)},
        {slant_step, "trapezoidal", 2, sizes(70, 30, 10, {{"angle", degrees(std::atan(1.0 / 7))}}), up,
         block().sink(Corners{{0, 0}, {30, 0}, {20, 70}, {0, 70}}, 40)},
        {slant_step, "trapezoidal", 2, sizes(70, 30, 10, {{"angle", 45}}), up,
         block().channel(Corners{{0, 40}, {20, 40}, {30, 50}, {0, 50}}, 70)},
    };
}

std::vector<Example> others() {
    const Blank basin = block().cut({20, 10, 30}, {80, 60, 50});
    const double slope = degrees(std::atan(0.5));
    return {
        {island,
         "rectangular",
         5,
         {{"length", 20}, {"width", 10}, {"height", 12}},
         up,
         Blank(basin).add({40, 30, 30}, {60, 40, 42})},
        {boss, "circular", 2, {{"radius", 10}, {"height", 15}}, up, block().boss(top_centre, up, 20, 15)},
        {chamfer,
         "triangular",
         1,
         {{"length", 100}, {"width", 6}, {"height", 6}, {"angle", 45}},
         up,
         block().chamfer({50, 0, 50}, 6)},
        {chamfer,
         "triangular",
         1,
         {{"length", 70}, {"width", 20}, {"height", 10}, {"angle", slope}},
         up,
         block().channel(Corners{{0, 40}, {20, 50}, {0, 50}}, 70)},
        {obtuse_chamfer,
         "triangular",
         1,
         {{"length", 70}, {"width", 4}, {"height", 4}, {"angle", 22.5}},
         up,
         block().channel(Corners{{0, 20}, {30, 50}, {0, 50}}, 70).chamfer({30, 35, 50}, 4)},
        {fillet, "convex", 1, {{"radius", 6}, {"length", 100}}, up, block().fillet({50, 0, 50}, 6)},
        {fillet,
         "concave",
         1,
         {{"radius", 3}, {"length", 70}},
         up,
         block().cut({0, 0, 40}, {30, 70, 50}).fillet({30, 35, 40}, 3)},
        {virtual_pocket,
         "general",
         1,
         {{"length", 20}, {"width", 20}},
         up,
         block().feature(Sphere{20}, top_centre, up, Operation::cut)},
    };
}

void check(const Example& example, const Mat3& turn, const Vec3& shift) {
    const Findings findings = example.part.moved(turn, shift).features();
    const MachiningFeature& feature = only(findings, example.type);
    CHECK(feature.section == example.section);
    CHECK(feature.faces.size() == example.faces);
    for (const auto& [name, value] : example.dimensions) {
        INFO(name);
        CHECK(measure(feature.dimensions, name) == Approx(value).margin(1e-4));
    }
    CHECK(std::ranges::any_of(feature.approaches, [&](const Approach& approach) {
        return (approach.direction - turn * example.direction).norm() < 1e-6;
    }));
    CHECK(findings.flags.empty());

    // Every face is the stock's or one feature's.
    std::size_t faces = 0;
    for (const StockFace& side : findings.recognition.stock.faces) {
        faces += side.faces.size();
    }
    for (const MachiningFeature& one : findings.recognition.features) {
        faces += one.faces.size();
    }
    CHECK(faces == findings.part.faces.size());
}

} // namespace

TEST_CASE("Each type of feature is found with its dimensions, however the part is turned") {
    std::set<FeatureType> covered;
    for (const std::vector<Example>& examples : {holes(), channels(), others()}) {
        for (const Example& example : examples) {
            INFO(type_name(example.type) << "/" << example.section);
            covered.insert(example.type);
            CHECK_NOTHROW(check(example, Mat3::Identity(), Vec3::Zero()));
            INFO("turned");
            CHECK_NOTHROW(check(example, odd_turn(), {300, -40, 7}));
        }
    }
    CHECK(covered.size() == 32);
}
