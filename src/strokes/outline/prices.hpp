#pragma once

#include "geometry/geometry.hpp"

#include <array>

// What each part of an outline's description costs, as about twice a negative log-likelihood. Lengths are shares of
// the outline's extent.

namespace trihedra::outline {

/// How well an outline may have been drawn. Neat ink earns fine detail, so each hand is tried and pays for its wobble.
struct Hand {
    double wobble = 0;   ///< its RMS error in heading
    double rounding = 0; ///< the length of ink that it may cut off a corner for a price of 1
};

inline constexpr std::array<Hand, 5> hands{
    {{radians(1.8), 0.008}, {radians(3.2), 0.016}, {radians(5), 0.032}, {radians(8), 0.085}, {radians(12), 0.18}}};

/// Independent errors of heading in a length of ink. A hand's errors are slow waves, so there are few.
constexpr double errors_per_loop_length = 3;
/// An open path is as long as its extent where a loop is three times that, yet it shows as much of the hand.
constexpr double errors_per_open_length = 7;
/// A short curve has all the waves of a long one, at its own scale: it counts as this much longer than it is.
constexpr double short_curve_allowance = 0.05;
/// An error of heading counts no further than this, since one slip says little.
constexpr double worst_error = radians(42);
/// Arms swing about joints, so lines bow: only this share of a slight, even bend counts against a line.
constexpr double bow_share = 0.25;
/// The share grows with the bend, until a bend of this angle counts in full.
constexpr double widest_bow = radians(100);

constexpr double line_price = 3;
/// The most that a line costs on top for lying along neither x nor y.
constexpr double slant_price = 3;
/// A line misses its direction by this many times the hand's wobble, and its ends miss their corners by this length.
constexpr double aim_per_wobble = 0.9;
constexpr double corner_miss = 0.012;
constexpr double worst_short_aim = radians(7);

/// On top for a curve of no length, falling to nothing at a length that is hard to draw on purpose.
constexpr double tiny_side_price = 11;
constexpr double tiny_side = 0.035;
/// The same in an open path, which is half of a silhouette and so shows only half of each step.
constexpr double tiny_step = 0.02;
/// The same for a slanted line, which is more often a jog of the hand than a chamfer.
constexpr double jog_price = 8;
constexpr double longest_jog = 0.15;
/// On top for a line that runs smoothly into an arc, if it has no length against the arc's radius; and the share of
/// the radius from which it shows as a line.
constexpr double flat_spot_price = 6;
constexpr double flat_spot = 0.6;

constexpr double arc_price = 6.2;
/// On top for an arc that is no deeper than a bowed line. It falls to nothing at the second angle.
constexpr double shallow_arc_price = 5;
constexpr double shallow_sweep = radians(25);
constexpr double deep_sweep = radians(70);

/// Those are for the middle hand. A bend is the more telling the neater the hand, by this power of its wobble.
constexpr double bend_exponent = 0.3;

/// Two lines that meet at less than the first angle are one. Nothing speaks against them from the second.
constexpr double slight_turn_price = 8;
constexpr double slight_turn = radians(10);
constexpr double clear_turn = radians(40);
/// Lines that turn further than this have an end between them.
constexpr double sharpest_turn = radians(165);
/// An arc may end so, but with a short line the hand has more likely overshot and come back.
constexpr double overshoot_price = 12;
/// A line and an arc are tangent if they meet within the first angle, and surely not beyond the second.
constexpr double tangent_refund = 1.2;
constexpr double tangent_turn = radians(15);
constexpr double kinked_turn = radians(35);
/// Two arcs that bend the same way and meet smoothly are more likely one.
constexpr double compound_arc_price = 4;

/// Refunds for ending a curve where the pen was lifted, where it turned sharply, and where it also stopped.
constexpr double lift_refund = 6;
constexpr double corner_refund = 1;
constexpr double stop_refund = 2.4;

/// The hook at the end of a stroke, as a share of the stroke, that costs 1 to leave out.
constexpr double usual_hook = 0.03;
/// Up to this share, a hook may wind as it likes.
constexpr double longest_hook = 0.2;
/// On top for passing over a whole stroke.
constexpr double skipped_stroke_price = 3;
/// Ink that winds to and fro by this angle is twice as unlikely to be a rounded corner.
constexpr double usual_winding = radians(120);

/// Rectangles and circles are most of what is drawn.
constexpr double rectangle_refund = 5;
constexpr double polygon_refund = 2;
constexpr double regular_refund = 8;
constexpr double triangle_refund = 5.5;
/// For two opposite sides that are parallel to within the angle.
constexpr double parallel_refund = 1.5;
constexpr double usual_splay = radians(12);
constexpr double circle_price = 3;
/// A hand steers round a loop with slow errors, so only this share of its misfit counts.
constexpr double round_misfit_share = 0.42;
constexpr double slot_misfit_share = 0.75;
constexpr double ellipse_price = 11.5;
constexpr double flat_ellipse_refund = 4; ///< for one that is too flat to be a hand's circle
/// On top for a rectangle whose rounded corners leave little of its short sides.
constexpr double eaten_side_price = 10;
constexpr double slot_price = 7;
constexpr double rounded_rectangle_price = 16;
/// The usual RMS distance of ink from its ellipse, as a share of the radius; and from its rectangle or its slot, as a
/// share of the side of a square of that area.
constexpr double usual_lumps = 0.035;
constexpr double usual_stray = 0.03;
/// The usual logarithm of a drawn circle's axis ratio, per radian of wobble.
constexpr double ovality_per_wobble = 2.2;
/// Beyond this logarithm, no hand meant a circle.
constexpr double worst_ovality = 0.3;
/// People misjudge how flat a tilted circle looks far more than they misjudge any other proportion.
constexpr double most_for_misjudged_tilt = 3;
/// Of anything but a circle or a rectangle, for each unit of OutlineView::looseness over 1.
constexpr double loose_detail_price = 8;

/// Small roundings are common and large ones rare, so their price grows faster than their size.
inline double rounding_price(double usual_roundings) {
    return usual_roundings * std::sqrt(usual_roundings);
}

/// The cost of an error of so many usual errors. It grows slowly, since hands slip badly now and then.
inline double slip_price(double deviations) {
    return 3 * std::log1p(square(deviations));
}

} // namespace trihedra::outline
