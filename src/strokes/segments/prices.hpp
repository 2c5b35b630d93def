#pragma once

#include "geometry/geometry.hpp"

// What each part of a stroke's description costs. The unit is a line: one more line in a description costs 1.
// Lengths are in stroke extents.
namespace trihedra::strokes {

constexpr double line_price = 1;
constexpr double arc_price = 1.5;
/// What an arc costs on top if it is no deeper than a bowed line. It falls to nothing at the second angle.
constexpr double shallow_arc_price = 0.6;
constexpr double shallow_bend = radians(60);
constexpr double deep_bend = radians(90);
/// In exact ink a bend is this many times as telling.
constexpr double exact_bend_factor = 3;
constexpr double elliptical_arc_price = 2;
/// Cheap for its five parameters, because people draw whole loops often and badly.
constexpr double loop_price = 1;
constexpr double free_price = 2.1;
/// For each degree of a free curve's heading beyond an arc's.
constexpr double degree_price = 0.24;
/// Designers' outlines are seldom free curves, so in one these cost this many times as much.
constexpr double outline_free_factor = 1.2;

/// A join where everything suggests a corner. It is a refund, since to run over a corner leaves it unexplained.
constexpr double corner_join_price = -0.15;
/// The same between two lines, which is by far the commonest.
constexpr double vertex_join_price = -0.25;
/// A join where nothing suggests one: more likely the curve goes on.
constexpr double smooth_join_price = 0.5;
/// The exception is an arc between two lines, as in a slot or a rounded corner.
constexpr double fillet_join_price = -0.3;
/// Two free curves that join smoothly are one, so the second is refunded much of its price.
constexpr double continuation_price = -1.25;
/// To pass over this much ink as the rounding of a right angle costs as much as a line. Sharper turns cost more.
constexpr double longest_rounding = 0.17;

/// A hook of this size costs as much as a line.
constexpr double longest_hook = 0.13;
/// A hook's size is how far it reaches, and only by this share how much ink it has: a resting pen dithers.
constexpr double hook_ink_share = 0.37;
/// Small hooks and roundings are common and large ones rare, so their prices grow faster than their sizes.
constexpr double slip_exponent = 1.5;
/// Ink that closes an outline is more likely its last side, so as a hook it costs this many times as much.
constexpr double closing_hook_factor = 3;
/// A lone line or loop is drawn with a swing, so its hooks cost only this share.
constexpr double line_hook_share = 0.5;
constexpr double loop_hook_share = 0.15;

/// Arms swing about joints, so lines bow: only this share of a slight, even bend counts against a line.
constexpr double bow_share = 0.22;
/// The share grows with the bend, until a bend of this angle counts in full.
constexpr double widest_bow = radians(190);

/// The RMS errors in heading that cost a line per length of ink, from a hasty hand's down to a ruler's.
constexpr double loose_wobble = radians(10.5);
constexpr double careful_wobble = radians(4.3);
constexpr double neat_wobble = radians(2.4);
constexpr double exact_wobble = radians(1.2);
/// Per length of ink, for each factor of e in the wobble that a description has to assume.
constexpr double wobble_price = 0.8;

} // namespace trihedra::strokes
