#include "shorthands.hpp"

namespace trihedra::testing {
namespace {

const Vec3 origin = Vec3::Zero();

constexpr double disc(double radius) {
    return pi * square(radius);
}

constexpr double frustum(double bottom, double top, double height) {
    return pi * height * (square(bottom) + bottom * top + square(top)) / 3;
}

/// 200 × 150 × 60, to draw on from above.
Hand& slab(Hand& hand) {
    return hand.enter_box({200, 150, 60}).on_face(z);
}

void nine_edges(Hand& hand) {
    hand.rectangle({0, 0, 60}, 120 * x, 80 * y);
    for (const Vec3& top : {Vec3(0, 0, 60), Vec3(120, 0, 60), Vec3(120, 80, 60)}) {
        hand.line(top, top - 60 * z);
    }
    hand.line(origin, 120 * x).line(120 * x, {120, 80, 0});
}

void cylinder_outline(Hand& hand, double base_sweep) {
    const Vec3 side = 40 * hand.side(z);
    hand.circle(100 * z, z, 40).line(100 * z + side, side).line(100 * z - side, -side);
    hand.stroke(arc(origin, side, side.cross(z), 0, base_sweep));
}

void two_arc_cylinder(Hand& hand) {
    const Vec3 side = 40 * hand.side(z);
    hand.stroke(arc(100 * z, side, side.cross(z), 180, 0)).stroke(arc(100 * z, side, side.cross(z), 180, 360));
    hand.pull(100 * z + side, -100 * z);
}

void slot_profile(Hand& hand) {
    hand.stroke(
        joined({{origin}, arc({100, 30, 0}, 30 * x, 30 * y, -90, 90), arc({0, 30, 0}, 30 * x, 30 * y, 90, 270)}));
    hand.pull({100, 0, 0}, 40 * z);
}

void blob_profile(Hand& hand) {
    Polyline3 blob;
    for (int angle = 0; angle < 360; angle += 3) {
        blob.emplace_back((60 + 18 * std::cos(radians(3 * angle))) *
                          Vec3(std::cos(radians(angle)), std::sin(radians(angle)), 0));
    }
    hand.loop(blob).pull(origin, 90 * z);
}

void vase(Hand& hand, double top_down) {
    Polyline3 silhouette;
    for (int height = 0; height <= 120; height += 2) {
        silhouette.emplace_back((40 + 25 * std::sin(pi * height / 120)) * hand.side(z) +
                                (top_down > 0 ? 120 - height : height) * z);
    }
    hand.stroke(silhouette);
}

void stepped_shaft(Hand& hand) {
    const Vec3 side = hand.side(x);
    const Vec3 base = 40 * z;
    hand.circle(base, x, 40)
        .stroke({base + 40 * side, base + 40 * side + 70 * x, base + 20 * side + 70 * x, base + 20 * side + 140 * x});
}

/// A wedge whose sloping face rises towards +Y.
Hand& wedge(Hand& hand) {
    return hand.loop({origin, 200 * y, {0, 200, 150}}).pull(origin, 160 * x).act("confirm");
}

const Vec3 slope_normal(0, -0.6, 0.8);

Hand& log(Hand& hand) {
    return hand.circle(60 * z, x, 60).pull(60 * z, 220 * x).act("confirm");
}

const Vec3 log_normal = Vec3(0, -1, 1).normalized();

// clang-format off
const std::array catalogue{
    Shorthand{"block-corner", [](Hand& h) { h.corner(origin, {120, 80, 60}); }, "box", "add", "block", 576e3},
    Shorthand{"block-rectangle", [](Hand& h) { h.rectangle(origin, 120 * x, 80 * y).pull(120 * x, 60 * z); },
              "box", "add", "block", 576e3},
    Shorthand{"block-chain", [](Hand& h) { h.stroke({60 * z, origin, 120 * x, {120, 80, 0}}); },
              "box", "add", "block", 576e3},
    Shorthand{"block-nine-edges", nine_edges, "box", "add", "block", 576e3},
    Shorthand{"wall", [](Hand& h) { h.pull(origin, 200 * x).pull(origin, 100 * z); }, "box", "add", "wall", 120e3},
    Shorthand{"cylinder", [](Hand& h) { h.circle(origin, z, 40).pull(40 * h.side(z), 100 * z); },
              "cylinder", "add", "cylinder", disc(40) * 100},
    Shorthand{"cylinder-outline", [](Hand& h) { cylinder_outline(h, 360); },
              "cylinder", "add", "cylinder", disc(40) * 100},
    Shorthand{"cylinder-half-base", [](Hand& h) { cylinder_outline(h, 180); },
              "cylinder", "add", "cylinder", disc(40) * 100},
    Shorthand{"cylinder-two-arcs", two_arc_cylinder, "cylinder", "add", "cylinder", disc(40) * 100},
    Shorthand{"disk", [](Hand& h) { h.circle(origin, z, 70).pull(origin, 25 * z); },
              "cylinder", "add", "disk", disc(70) * 25},
    Shorthand{"tube", [](Hand& h) { h.circle(origin, z, 50).circle(origin, z, 30).pull(50 * h.side(z), 80 * z); },
              "cylinder", "add", "tube", (disc(50) - disc(30)) * 80},
    Shorthand{"sphere", [](Hand& h) { h.circle(50 * z, h.view().eye(), 50); },
              "sphere", "add", "sphere", disc(50) * 50 * 4 / 3},
    Shorthand{"l-profile",
              [](Hand& h) {
                  h.loop({origin, 140 * x, {140, 0, 40}, {50, 0, 40}, {50, 0, 110}, 110 * z}).pull(140 * x, 80 * y);
              },
              "prism", "add", "extrusion", (140 * 40 + 50 * 70) * 80},
    Shorthand{"wedge", [](Hand& h) { wedge(h); }, "prism", "add", "extrusion", 2400e3},
    Shorthand{"arc-profile", slot_profile, "prism", "add", "extrusion", (6000 + disc(30)) * 40},
    Shorthand{"spline-profile", blob_profile, "prism", "add", "extrusion", pi * (3600 + 162) * 90},
    Shorthand{"inner-loop",
              [](Hand& h) { h.rectangle(origin, 140 * x, 100 * y).circle({70, 50, 0}, z, 28).pull(140 * x, 40 * z); },
              "prism", "add", "extrusion", (14000 - disc(28)) * 40},
    Shorthand{"cone", [](Hand& h) { h.circle(origin, z, 50).line(50 * h.side(z), 100 * z); },
              "cone", "add", "cone", frustum(50, 0, 100)},
    Shorthand{"truncated-cone",
              [](Hand& h) {
                  const Vec3 side = h.side(z);
                  h.circle(origin, z, 55).line(55 * side, 25 * side + 90 * z).line(-55 * side, -25 * side + 90 * z);
              },
              "cone", "add", "cone", frustum(55, 25, 90)},
    Shorthand{"revolution", [](Hand& h) { vase(h.circle(origin, z, 40), 0); },
              "revolution", "add", "revolution", (pi * (1600 + 312.5) + 4000) * 120},
    Shorthand{"hollow-revolution", [](Hand& h) { vase(h.circle(120 * z, z, 40).circle(120 * z, z, 22), 1); },
              "revolution", "add", "revolution", (pi * (1600 + 312.5 - 484) + 4000) * 120},
    Shorthand{"stepped-shaft", stepped_shaft, "revolution", "add", "revolution", (disc(40) + disc(20)) * 70},
    Shorthand{"sweep", [](Hand& h) { h.circle(origin, z, 25).stroke(arc(110 * y, 110 * y, 110 * z, 180, 90)); },
              "sweep", "add", "sweep", disc(25) * 55 * pi},
    Shorthand{"bent-sweep", [](Hand& h) { h.circle(origin, z, 18).stroke({origin, 120 * z, {0, 120, 120}}); },
              "sweep", "add", "sweep", disc(18) * (168 + 18 * pi)},
    Shorthand{"cone-outline",
              [](Hand& h) {
                  const Vec3 side = 50 * h.side(z);
                  h.stroke({-side, 110 * z, side}).stroke(arc(origin, side, side.cross(z), 0, 180));
              },
              "cone", "add", "cone", frustum(50, 0, 110)},
    Shorthand{"ruled",
              [](Hand& h) {
                  h.rectangle({-60, -60, 0}, 120 * x, 120 * y).rectangle({-25, -25, 110}, 50 * x, 50 * y);
                  h.line({60, 60, 0}, {25, 25, 110});
              },
              "ruled", "add", "ruled_solid", (14400 + 6000 + 2500) * 110 / 3.0},
    Shorthand{"square-to-round",
              [](Hand& h) {
                  h.rectangle({-60, -60, 0}, 120 * x, 120 * y).circle(120 * z, z, 35);
                  h.line({60, 60, 0}, 120 * z + 35 * (x + y).normalized());
              },
              "ruled", "add", "ruled_solid", 1.03e6},

    Shorthand{"boss", [](Hand& h) { slab(h).circle({60, 50, 60}, z, 25).pull({60, 50, 60}, 50 * z); },
              "cylinder", "add", "solid_boss", disc(25) * 50, 2},
    Shorthand{"hollow-boss",
              [](Hand& h) {
                  slab(h).circle({70, 70, 60}, z, 40).circle({70, 70, 60}, z, 22);
                  h.pull(Vec3(70, 70, 60) + 40 * h.side(z), 50 * z);
              },
              "cylinder", "add", "hollow_boss", (disc(40) - disc(22)) * 50, 2},
    Shorthand{"blind-hole", [](Hand& h) { slab(h).circle({60, 50, 60}, z, 25).pull({60, 50, 60}, -35 * z); },
              "cylinder", "cut", "blind_hole", -disc(25) * 35, 2},
    Shorthand{"through-hole", [](Hand& h) { slab(h).circle({60, 50, 60}, z, 25).pull({60, 50, 60}, -75 * z); },
              "cylinder", "cut", "through_hole", -disc(25) * 60, 2},
    Shorthand{"pad", [](Hand& h) { slab(h).rectangle({30, 30, 60}, 70 * x, 50 * y).pull({100, 30, 60}, 40 * z); },
              "box", "add", "rectangular_protrusion", 140e3, 2},
    Shorthand{"pocket", [](Hand& h) { slab(h).rectangle({30, 30, 60}, 70 * x, 50 * y).pull({100, 30, 60}, -30 * z); },
              "box", "cut", "pocket", -105e3, 2},
    Shorthand{"window", [](Hand& h) { slab(h).rectangle({30, 30, 60}, 70 * x, 50 * y).pull({100, 30, 60}, -75 * z); },
              "box", "cut", "window", -210e3, 2},
    Shorthand{"slot", [](Hand& h) { slab(h).rectangle({35, 55, 60}, 130 * x, 35 * y).pull({35, 55, 60}, -75 * z); },
              "box", "cut", "slot", -273e3, 2},
    Shorthand{"open-slot",
              [](Hand& h) { slab(h).rectangle({70, -25, 60}, 60 * x, 200 * y).pull({130, -25, 60}, -30 * z); },
              "box", "cut", "slot", -270e3, 2},
    Shorthand{"step", [](Hand& h) { slab(h).rectangle({140, -20, 60}, 80 * x, 190 * y).pull({140, -20, 60}, -30 * z); },
              "box", "cut", "step", -270e3, 2},
    Shorthand{"wall-on-face", [](Hand& h) { slab(h).pull({0, 150, 60}, 200 * x).pull({0, 150, 60}, 80 * z); },
              "box", "add", "wall", 200 * 6 * 80, 2},
    Shorthand{"rib", [](Hand& h) { slab(h).line({0, 75, 60}, {200, 75, 60}); }, "box", "add", "rib", 200 * 5 * 16, 2},
    Shorthand{"gusset",
              [](Hand& h) { slab(h).loop({{30, 50, 60}, {130, 50, 60}, {30, 50, 140}}).pull({130, 50, 60}, 40 * y); },
              "prism", "add", "extrusion", 4000 * 40, 2},
    Shorthand{"bulge",
              [](Hand& h) { h.enter_box({200, 16, 100}).circle({100, 8, 100}, z, 25).pull({100, 8, 100}, 40 * z); },
              "cylinder", "add", "bulge", disc(25) * 40, 2},
    Shorthand{"countersink",
              [](Hand& h) { slab(h).circle({100, 75, 60}, z, 40).line(Vec3(100, 75, 60) + 40 * h.side(z), {100, 75, 15}); },
              "cone", "cut", "countersink", -frustum(40, 0, 45), 2},
    Shorthand{"chamfer", [](Hand& h) { slab(h).on_face(origin).line({90, 20, 60}, {90, 0, 40}); },
              "chamfer", "cut", "chamfer", -200 * 200, 2},
    Shorthand{"fillet", [](Hand& h) { slab(h).on_face(origin).stroke(arc({90, 30, 30}, -30 * y, 30 * z, 0, 90)); },
              "fillet", "cut", "fillet", -(900 - disc(30) / 4) * 200, 2},
    Shorthand{"corner-fillet",
              [](Hand& h) { slab(h).on_face(origin).stroke(arc({160, 40, 60}, 40 * x, -40 * y, 0, 90)); },
              "fillet", "cut", "fillet", -(1600 - disc(40) / 4) * 60, 2},
    Shorthand{"boss-on-slope",
              [](Hand& h) {
                  wedge(h).on_face(slope_normal).circle({80, 100, 75}, slope_normal, 28);
                  h.pull({80, 100, 75}, 60 * slope_normal);
              },
              "cylinder", "add", "solid_boss", disc(28) * 60, 2},
    Shorthand{"hole-in-cylinder",
              [](Hand& h) {
                  const Vec3 centre = Vec3(110, 0, 60) + 60 * log_normal;
                  log(h).circle(centre, log_normal, 20).pull(centre, -160 * log_normal);
              },
              "cylinder", "cut", "through_hole", -disc(20) * 118.3, 2},
    Shorthand{"boss-on-cylinder",
              [](Hand& h) { log(h).circle({110, 0, 120}, z, 20).pull({110, 0, 120}, 50 * z); },
              "cylinder", "add", "solid_boss", disc(20) * 50.8, 2},
    Shorthand{"on-datum",
              [](Hand& h) {
                  slab(h).act("datum", {{"normal", std::vector<double>{0, 0, 1}}});
                  h.circle({290, 75, 0}, z, 30).pull({290, 75, 0}, 80 * z);
              },
              "cylinder", "add", "cylinder", disc(30) * 80, 2},
    Shorthand{"separate-body", [](Hand& h) { slab(h).on_face(origin).corner({290, 0, 0}, {80, 70, 60}); },
              "box", "add", "block", 336e3, 2},
    Shorthand{"intersect",
              [](Hand& h) { slab(h).circle({100, 75, 60}, z, 60).pull({100, 75, 60}, -80 * z).act("intersect"); },
              "cylinder", "intersect", "cylinder", disc(60) * 60 - 1800e3, 2},
};
// clang-format on

} // namespace

std::span<const Shorthand> shorthands() {
    return catalogue;
}

} // namespace trihedra::testing
