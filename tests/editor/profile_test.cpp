#include "replay.hpp"

// Profiles of several strokes and several loops, drawn on a part.
namespace profile_test {

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("four circles and one push make four like holes, as one feature") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air), .hover = 5});
    hand.enter_box({200, 160, 30}).on_face(z);
    for (const Vec3& centre : {Vec3(40, 40, 30), Vec3(160, 40, 30), Vec3(160, 120, 30), Vec3(40, 120, 30)}) {
        hand.circle(centre, z, 15).pause();
    }
    Replay replay(hand.pull({40, 120, 30}, -45 * z));
    CHECK(replay.features().size() == 2);
    CHECK(replay.part().volume == Approx(30 * (32000 - 4 * pi * 225)));
}

TEST_CASE("the sides of a profile on a face do not stay walls and ribs, however slowly they are drawn") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air), .wobble = 0.5});
    hand.enter_box({260, 160, 30});
    const Polyline3 corners{{30, 30, 30},  {230, 30, 30}, {230, 130, 30}, {190, 130, 30},
                            {190, 70, 30}, {150, 70, 30}, {150, 130, 30}, {110, 130, 30},
                            {110, 70, 30}, {70, 70, 30},  {70, 130, 30},  {30, 130, 30}};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        hand.line(corners[i], corners[(i + 1) % corners.size()]).pause();
    }
    Replay replay(hand.pull(corners[1], 40 * z));
    CHECK(replay.names() == Words{"block", "protrusion"});
    CHECK(replay.part().faces.size() == 6 + 13);
}

TEST_CASE("a small circle in a counterbore's floor is pushed down, not pulled out of its wall") {
    Hand hand({.seed = GENERATE(1U, 2U, 3U)});
    const double depth = GENERATE(6.0, 12.0);
    hand.enter_box({120, 100, 40});
    hand.act(
        "cylinder",
        {{"diameter", 36.0}, {"length", 20.0}, {"at", std::vector<double>{60, 50, 40 - depth}}, {"operation", "cut"}});
    Replay replay(hand.circle({60, 50, 40 - depth}, z, 6).pull({60, 50, 40 - depth}, -40 * z));
    const Feature hole = replay.features().back();
    CHECK(hole.name == "through_hole");
    CHECK(hole.frame.origin.isApprox(Vec3(60, 50, 40 - depth), 1e-6));
}

TEST_CASE("an arc in each corner of a pocket makes a fillet") {
    Hand hand({.wobble = 0.5});
    hand.enter_box({120, 100, 40});
    hand.act("box", {{"length", 90.0},
                     {"width", 70.0},
                     {"height", 30.0},
                     {"at", std::vector<double>{15, 15, 10}},
                     {"operation", "cut"}});
    const Polyline3 centres{{97, 77, 40}, {23, 77, 40}, {23, 23, 40}, {97, 23, 40}};
    for (int i = 0; i < 4; ++i) {
        hand.stroke(arc(centres[i], 8 * x, 8 * y, 90 * i, 90 * i + 90));
    }
    Replay replay(hand);
    CHECK(replay.names() == Words{"block", "pocket", "fillet", "fillet", "fillet", "fillet"});
    CHECK(replay.part().volume == Approx(480e3 - 30 * (6300 - 64 * (4 - pi))).epsilon(0.003));
}

TEST_CASE("small steps on a shaft make a revolution") {
    Hand hand({.wobble = 0.2});
    const Vec3 side = hand.side(x);
    hand.circle(Vec3::Zero(), x, 12);
    hand.stroke({12 * side, 12 * side + 35 * x, 16 * side + 35 * x, 16 * side + 100 * x, 12 * side + 100 * x,
                 12 * side + 140 * x});
    CHECK(Replay(hand).part().volume == Approx(pi * (144 * 75 + 256 * 65)).epsilon(0.08));
}

TEST_CASE("in the air, ink lands on a face that looks straight at the head") {
    const Vec3 normal = IsoView().eye();
    Hand hand({.medium = Medium::air, .wobble = 0.3, .hover = 6});
    hand.act("cylinder", {{"diameter", 200.0}, {"length", 40.0}, {"axis", std::vector<double>{1, -1, 1}}})
        .on_face(normal);
    const Vec3 side = 45 * IsoView().right();
    hand.circle(40 * normal + side, normal, 20).circle(40 * normal - side, normal, 20).act("pull", {{"length", -10.0}});
    CHECK(Replay(hand).part().volume == Approx(pi * (400e3 - 8000)).epsilon(1e-3));
}

TEST_CASE("beyond the limit of loose ink, the hint says what is not read") {
    Hand hand;
    for (std::size_t i = 0; i <= max_primitives_read; ++i) {
        hand.pull({50.0 * static_cast<double>(i % 25), 100 * std::floor(static_cast<double>(i) / 25), 0}, 10 * y);
    }
    CHECK(Replay(hand).status().hint.starts_with("Only the last 600 of 601"));
}

} // namespace profile_test
