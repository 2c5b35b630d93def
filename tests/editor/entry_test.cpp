#include "replay.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Numbers = std::vector<double>;

Numbers on_plane(const Vec3& point) {
    const Vec2 flat = IsoView().project(point);
    return {flat.x(), flat.y()};
}

std::string refusal(const std::string& id, const Arguments& arguments) {
    Editor editor(load_rules().value());
    const Result<> result = editor.apply({"", ActionCall{id, arguments}, "step 1"});
    CHECK(editor.step_count() == (result ? 1 : 0));
    return result ? "" : result.error().message();
}

} // namespace

TEST_CASE("the action list is in the order of its enumeration") {
    for (const ActionInfo& action : all_actions()) {
        CHECK(&info(action.action) == &action);
    }
}

TEST_CASE("solids are entered exactly") {
    Hand hand;
    hand.enter_box({100, 80, 20});
    hand.act("cylinder", {{"diameter", 10.0},
                          {"length", 100.0},
                          {"at", Numbers{0, 40, 10}},
                          {"axis", Numbers{1, 0, 0}},
                          {"operation", "cut"}});
    hand.act("cone", {{"diameter", 20.0}, {"length", 30.0}, {"at", Numbers{20, 20, 20}}});
    hand.act("cone", {{"diameter", 20.0}, {"top_diameter", 10.0}, {"length", 12.0}, {"at", Numbers{70, 20, 20}}});
    CHECK(Replay(hand).part().volume == Approx(160000 - 2500 * pi + 1000 * pi + 700 * pi));
}

TEST_CASE("entered curves mix with ink") {
    Hand hand({.wobble = 0.5});
    SECTION("an ellipse, pulled by hand") {
        hand.act("ellipse", {{"centre", Numbers{0, 0}}, {"major", 40.0}, {"minor", 40 / std::sqrt(3)}})
            .pull(Vec3::Zero(), 100 * z);
        CHECK(Replay(hand).features().at(0).shape == Shape(Cylinder{80, 100}));
    }
    SECTION("a line that completes a block") {
        hand.pull(Vec3::Zero(), {120, 0, 0})
            .pull(Vec3::Zero(), {0, 80, 0})
            .act("line", {{"from", Numbers{0, 0}}, {"to", on_plane(60 * z)}});
        CHECK(Replay(hand).features().at(0).shape == Shape(Box{120, 80, 60}));
    }
    SECTION("a circle is a sphere") {
        CHECK(Replay(hand.act("circle", {{"centre", Numbers{0, 0}}, {"radius", 25.0}})).features().at(0).shape ==
              Shape(Sphere{50}));
    }
    SECTION("half an ellipse and a line close a profile") {
        hand.act("elliptical-arc", {{"centre", Numbers{0, 0}},
                                    {"major", 60.0},
                                    {"minor", 60 / std::sqrt(3)},
                                    {"start", 30.0},
                                    {"sweep", 180.0}});
        const Vec3 end = 60 * Eigen::AngleAxisd(radians(75), z).toRotationMatrix().col(0);
        CHECK(Replay(hand.line(-end, end).pull(end, 50 * z)).part().volume == Approx(pi * 1800 * 50).epsilon(0.08));
    }
    SECTION("a spline goes through its points") {
        Replay replay(
            hand.act("spline", {{"points", Numbers{0, 0, 30, 40, 80, 10}}})
                .act("arc", {{"centre", Numbers{0, 300}}, {"radius", 9.0}, {"start", 0.0}, {"sweep", -90.0}}));
        const std::vector<InkPtr>& ink = replay.editor.session("").ink();
        CHECK(point_at(ink.at(0)->segments[0].curve, 0.5).isApprox(Vec2(30, 40), 1e-6));
        CHECK(point_at(ink.at(1)->segments[0].curve, 1).isApprox(Vec2(0, 291)));
    }
}

TEST_CASE("a wrong action is refused with its cause") {
    CHECK(refusal("extrude", {}) == R"(step 1: there is no action "extrude"; docs/files.md lists them)");
    CHECK(refusal("box", {{"length", 1.0}, {"width", 1.0}}) == R"(step 1: "box" needs "height")");
    CHECK(refusal("circle", {{"centre", Numbers{0, 0}}, {"radius", 0.0}}) ==
          R"(step 1: "radius" of "circle" must be a size from 0.001 to 1000000 mm)");
    CHECK(refusal("undo", {{"twice", true}}) == R"(step 1: "undo" takes no "twice")");
    CHECK(refusal("datum", {{"normal", Numbers{0, 0, 0}}}) == R"(step 1: "normal" has no direction)");
    CHECK(refusal("erase", {}) == "step 1: there is no loose stroke");
}

TEST_CASE("erasing a stroke reads the rest again, and can be undone") {
    Hand hand;
    hand.corner(Vec3::Zero(), {120, 80, 60});
    CHECK(Replay(hand.act("erase", {{"stroke", 1.0}})).names() == Words{"wall"});
    CHECK(Replay(hand.act("undo")).names() == Words{"block"});
    CHECK(Replay(hand.act("discard")).names().empty());
    CHECK(Replay(hand.act("undo")).names() == Words{"block"});
}

TEST_CASE("scribbling over a stroke erases it, and a scribble over nothing is only ink") {
    const auto scribble = [](const Vec3& from) {
        Polyline3 points;
        for (int i = 0; i <= 16; ++i) {
            points.emplace_back(from + Vec3(0, 5.0 * i, i % 2 == 0 ? -22 : 22));
        }
        return points;
    };
    Hand hand;
    hand.corner(Vec3::Zero(), {120, 80, 90});
    SECTION("over an edge") {
        Replay replay(hand.stroke(scribble({0, 8, 0})));
        CHECK(replay.names() == Words{"wall"});
        CHECK(replay.editor.unused_strokes().empty());
    }
    SECTION("elsewhere") {
        Replay replay(hand.stroke(scribble({400, 200, 0})));
        CHECK(replay.names() == Words{"block"});
        CHECK(replay.editor.unused_strokes() == std::vector{3});
    }
}

TEST_CASE("a stroke can be refitted as a chosen kind") {
    Hand hand({.wobble = 0});
    hand.pull(Vec3::Zero(), {120, 0, 0})
        .pull(Vec3::Zero(), {0, 80, 0})
        .stroke(arc(40 * z, 40 * z, 25 * hand.side(z), 180, 0));
    CHECK(Replay(hand).names() != Words{"block"});
    CHECK(Replay(hand.act("refit", {{"kind", "line"}})).names() == Words{"block"});
}

TEST_CASE("an edge that is traced over or drawn in two strokes is one edge") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air), .wobble = 0.5});
    hand.line(Vec3::Zero(), {110, 0, 0})
        .line({90, 0, 0}, {200, 0, 0})
        .pull(Vec3::Zero(), {0, 80, 0})
        .line({0, 78, 0}, {0, 4, 0});
    Replay replay(hand.pull(Vec3::Zero(), 60 * z));
    CHECK(replay.part().bounds.sizes().isApprox(Vec3(200, 80, 60), 0.04));
    CHECK(replay.editor.unused_strokes().empty());
}

TEST_CASE("a feature that cannot be built is marked, and the rest still builds") {
    Hand hand;
    hand.enter_box({100, 80, 20})
        .act("box", {{"length", 500.0}, {"width", 500.0}, {"height", 500.0}, {"operation", "cut"}})
        .enter_box({10, 10, 10}, 20 * z);
    Replay replay(hand);
    CHECK(replay.part().volume == Approx(161000));
    CHECK(replay.status().features[1].failure == "it would leave nothing of the part; change its size or its place");
}
