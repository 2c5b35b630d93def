#include "replay.hpp"

namespace square_on_test {

using namespace trihedra;
using namespace trihedra::testing;
using Numbers = std::vector<double>;

const Viewpoint from_above{.span = 400, .square_on = Projection::from(z, y)};

Recording recording_of(const std::string& steps) {
    return parse_recording(R"({"version": 1, "steps": [)" + steps + "]}", "test").value();
}

TEST_CASE("square on, loops land on the face under them, and a pull adds or cuts by its sign") {
    Hand hand({.wobble = 0.5});
    hand.enter_box({200, 150, 60}).enter_box({60, 150, 30}, {140, 0, 60}).look_with(from_above);
    hand.rectangle({30, 30, 0}, 60 * x, 40 * y);
    const double length = GENERATE(17.3, -17.3, -80.0);
    Replay replay(hand.act("pull", {{"length", length}}));
    const Feature feature = replay.features().back();
    CHECK(feature.name == (length > 0 ? "rectangular_protrusion" : length > -60 ? "pocket" : "window"));
    CHECK(feature.frame.origin.z() == 60);
    CHECK(replay.part().volume == Approx(2070e3 + 2400 * std::max(length, -60.0)));
}

TEST_CASE("square on, loops land on the datum plane, or else on the plane through the origin") {
    Hand hand({.wobble = 0.5});
    const Vec3 eye = Vec3(3, -4, 0) / 5;
    const double level = GENERATE(0.0, 25.0);
    if (level > 0) {
        hand.act("datum", {{"origin", Numbers{15, -20, 0}}, {"normal", Numbers{3, -4, 0}}});
    }
    hand.look_with({.square_on = Projection::from(eye, z)}).circle(50 * z, eye, 30).act("pull", {{"length", "2 cm"}});
    const Feature feature = Replay(hand).features().at(0);
    CHECK(feature.frame.axes.col(2).isApprox(eye));
    CHECK(feature.frame.origin.dot(eye) == Approx(level).margin(1e-9));
    CHECK(local_bounds(feature.shape).sizes().isApprox(Vec3(60, 60, 20), 0.02));
}

TEST_CASE("curves entered square on stay exactly as entered") {
    Replay replay(recording_of(R"({"view": [0, -1, 0], "up": [0, 0, 1]},
        {"do": "line", "from": [0.3, 0], "to": [41.7, 0]}, {"do": "line", "from": [0.3, 19.4], "to": [41.7, 19.4]},
        {"do": "arc", "centre": [41.7, 9.7], "radius": 9.7, "start": -90, "sweep": 180},
        {"do": "line", "from": [0.3, 19.4], "to": [0.3, 0]}, {"do": "circle", "centre": [41.2, 9.7], "radius": 3.1},
        {"do": "pull", "length": 7.7})"));
    CHECK(replay.part().volume == Approx(7.7 * (41.4 * 19.4 + pi * (square(9.7) / 2 - square(3.1)))).epsilon(1e-9));
    CHECK(replay.part().bounds.min().isApprox(Vec3(0.3, -7.7, 0), 1e-6));
}

TEST_CASE("a pull needs a loop that waits, and a length") {
    Editor editor(load_rules().value());
    CHECK(editor.play(recording_of(R"({"do": "pull", "length": 5})")).error().cause.starts_with("no closed loop"));
    CHECK(
        !editor.play(recording_of(R"({"do": "circle", "centre": [0, 0], "radius": 5}, {"do": "pull", "length": 0})")));
    CHECK(editor.unused_strokes().size() == 1);
}

TEST_CASE("a recording keeps square-on views, the unit and the section") {
    const Recording read = recording_of(R"({"view": [0, 0, 2], "up": [1, 0, 1], "unit": "in", "section": [0, 2, 0, 8]},
        {"pen": [[1, 2], [3, 4]]}, {"view": [1, 1, 1], "unit": "mm", "section": null}, {"pen": [[1, 2], [3, 4]]})");
    for (const Recording& recording : {read, parse_recording(to_json(read), "again").value()}) {
        const auto& first = std::get<Stroke>(recording.steps.at(0).input);
        CHECK(first.samples[0].at.isApprox(Vec3(2, -1, 0)));
        CHECK(first.viewpoint.unit == Unit::inch);
        CHECK(first.viewpoint.section == HalfSpace{y, 4});
        const Viewpoint& second = std::get<Stroke>(recording.steps.at(1).input).viewpoint;
        CHECK((!second.square_on && !second.section && second.unit == Unit::millimetre));
    }
    for (const char* step :
         {R"({"view": [0, 0, 1], "up": [0, 0, 3]})", R"({"unit": "ft"})", R"({"section": [0, 0, 0, 1]})"}) {
        CHECK(!parse_recording(R"({"version": 1, "steps": [)" + std::string(step) + "]}", "test"));
    }
}

TEST_CASE("in inches, drawn sizes round to inches") {
    Hand hand({.wobble = 0.3});
    hand.look_with({.span = 500, .unit = Unit::inch}).corner(Vec3::Zero(), {101, 77, 38.5});
    CHECK(Replay(hand).part().bounds.sizes().isApprox(25.4 * Vec3(4, 3, 1.5), 1e-6));
}

TEST_CASE("in a section view, ink lands on the faces that the section uncovers") {
    Hand hand({.wobble = 0.5});
    hand.enter_box({200, 150, 20}).enter_box({200, 150, 20}, 100 * z);
    Viewpoint viewpoint = GENERATE(Viewpoint(), from_above);
    viewpoint.section = HalfSpace{z, 60};
    hand.look_with(viewpoint).circle({60, 90, 20}, z, 20);
    viewpoint.square_on ? hand.act("pull", {{"length", 30.0}}) : hand.pull({60, 90, 20}, 30 * z);
    CHECK(Replay(hand).features().back().frame.origin.z() == Approx(20));
}

} // namespace square_on_test
