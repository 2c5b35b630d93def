#include "shorthands.hpp"

namespace trihedra::testing {
namespace {

/// A loop and a line from its middle.
void round_feature(Hand& hand, const Vec3& centre, double diameter, const Vec3& pull) {
    hand.circle(centre, pull.normalized(), diameter / 2).pull(centre, pull).pause();
}

/// A rectangle and a line from its first corner.
void square_feature(Hand& hand, const Vec3& corner, const Vec3& u, const Vec3& v, const Vec3& pull) {
    hand.rectangle(corner, u, v).pull(corner, pull).pause();
}

void bracket(Hand& hand) {
    hand.corner({200, 0, 0}, {-200, 130, 30}).pause();
    square_feature(hand, {0, 0, 30}, 35 * x, 130 * y, 100 * z);
    round_feature(hand, {35, 65, 85}, 50, -50 * x);
    round_feature(hand, {140, 65, 30}, 70, 35 * z);
    round_feature(hand, {140, 65, 65}, 36, -85 * z);
}

/// After the injection-moulded part of Hwang and Ullman: three walls, a hole, two bosses and a rib.
void moulded_part(Hand& hand) {
    hand.corner({240, 0, 0}, {-240, 160, 20}).pause();
    hand.pull({0, 0, 20}, 160 * y).pull({0, 0, 20}, 90 * z).act("confirm");
    hand.pull({240, 160, 20}, -240 * x).pull({240, 160, 20}, 90 * z).pause();
    round_feature(hand, {7, 70, 68}, 44, -35 * x);
    round_feature(hand, {95, 45, 20}, 36, 35 * z);
    round_feature(hand, {190, 45, 20}, 36, 35 * z);
    hand.line({145, 15, 20}, {145, 150, 20});
}

/// After the lathe of Qin, Wright and Jordanov: ten parts, of which the feed rod is a revolution.
void lathe(Hand& hand) {
    hand.corner({530, 0, 0}, {-560, 210, 40}).pause();
    square_feature(hand, {20, 80, 40}, 460 * x, 100 * y, 70 * z);   // bed
    square_feature(hand, {20, 80, 110}, 100 * x, 100 * y, 130 * z); // headstock
    round_feature(hand, {120, 130, 190}, 56, 55 * x);               // spindle
    square_feature(hand, {20, 5, 40}, 70 * x, 75 * y, 110 * z);     // gear box
    round_feature(hand, {90, 48, 120}, 24, 380 * x);                // lead screw
    const Vec3 rod(90, 35, 70);
    const Vec3 side = hand.side(x);
    hand.circle(rod, x, 20)
        .stroke({rod + 20 * side, rod + 20 * side + 50 * x, rod + 8 * side + 50 * x, rod + 8 * side + 130 * x})
        .pause();
    square_feature(hand, {270, 80, 110}, 90 * x, 100 * y, 30 * z); // carriage
    square_feature(hand, {290, 100, 140}, 50 * x, 60 * y, 30 * z); // cross slide
    square_feature(hand, {420, 95, 110}, 60 * x, 70 * y, 100 * z); // tailstock
}

/// After the scene of the same paper: a desk on a conical and a square foot, a shelf with a lamp and a clock, a bench.
void desk(Hand& hand) {
    const Vec3 side = hand.side(z);
    const Vec3 foot(70, 100, 0);
    hand.circle(foot, z, 65)
        .line(foot + 65 * side, foot + 30 * side + 150 * z)
        .line(foot - 65 * side, foot - 30 * side + 150 * z)
        .pause();
    hand.corner({420, 30, 0}, {-70, 140, 150}).pause();
    hand.act("datum", {{"origin", std::vector<double>{0, 0, 150}}, {"normal", std::vector<double>{0, 0, 1}}});
    square_feature(hand, {0, 0, 150}, 440 * x, 200 * y, 25 * z);
    hand.act("datum");
    square_feature(hand, {0, 60, 175}, 60 * x, 140 * y, 130 * z);
    round_feature(hand, {60, 150, 265}, 34, 200 * x);
    const Vec3 clock(30, 105, 305);
    hand.circle(clock, z, 24).line(clock + 24 * side, clock + 55 * z).pause();
    hand.corner({190, -230, 0}, {-30, 90, 70}).pause().corner({350, -230, 0}, {-30, 90, 70}).pause();
    hand.act("datum", {{"origin", std::vector<double>{0, 0, 70}}, {"normal", std::vector<double>{0, 0, 1}}});
    square_feature(hand, {140, -240, 70}, 230 * x, 110 * y, 22 * z);
    hand.act("datum");
}

const std::array all{Sample{"bracket", bracket}, Sample{"moulded-part", moulded_part}, Sample{"lathe", lathe},
                     Sample{"desk", desk}};

} // namespace

std::span<const Sample> samples() {
    return all;
}

} // namespace trihedra::testing
