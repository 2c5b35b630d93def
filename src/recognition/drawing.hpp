#pragma once

#include "geometry/polyline.hpp"
#include "recognition/ink.hpp"
#include "recognition/rulebook.hpp"

namespace trihedra {

/// One primitive of the ink, as the shape rules see it.
struct Piece {
    std::vector<int> strokes; ///< ids, rising; several if it was traced over or drawn in parts
    Curve curve;              ///< as fitted on the sketch plane
    Polyline3 points;         ///< evenly spaced along the ink
    Polyline3 whole_stroke;   ///< if it starts a stroke: all of that as it was drawn, rounded corners too
    Vec3 from, to;
    double length = 0; ///< along the ink
    double size = 0;   ///< the greatest distance across it
    double bend = 0;   ///< its greatest distance from its chord, as a share of the chord
    double weight = 1; ///< how many primitives it stands for
    bool closed = false;
    bool may_be_straight = false; ///< a line, or a curve so slight that a line may have been meant
    bool starts_stroke = false;   ///< people start where they aim, and miss where they stop
    bool ends_stroke = false;
    bool stated = false;

    Vec3 chord() const { return to - from; }
    const Vec3& end(bool last) const { return last ? to : from; }
    bool is_line() const { return std::holds_alternative<Line>(curve); }
    /// Curved beyond what a hand does to a line.
    bool is_curved() const;
};

/// The ink that is read together. Its points are in *seen space*: model space for ink that has depth, and the sketch
/// plane for ink that has none. Every rule compares a shape with the ink there, so one rule serves pen and air alike.
struct Drawing {
    std::vector<Piece> pieces; ///< in drawing order
    IsoView view;
    bool has_depth = false;
    /// For ink drawn in the air, flat or not: how far along the eye direction it was.
    std::optional<double> level;
    double error = 0; ///< the usual miss of a line's end, as a share of its length
    double axis_angle = 0;
    double size = 0; ///< the diagonal of all of it
    std::optional<double> span;

    /// A model point or direction in seen space.
    Vec3 seen(const Vec3& model) const { return has_depth ? model : Vec3(model - model.dot(eye) * eye); }

    /// How far apart two ends that were meant to meet usually are.
    double usual_gap(const Piece& first, const Piece& second) const;

    Vec3 eye;
};

/// The most recent of the ink that can be compared with its last stroke: first with a piece for each primitive, then,
/// if any merge, with overtraced and broken ones made whole. Both are read, since two edges may only look like one.
std::vector<Drawing> make_drawings(std::span<const InkPtr> ink, const Tolerances& tolerances);

/// Between two lines, so from 0 to a right angle.
double angle_between(const Vec3& first, const Vec3& second);

} // namespace trihedra
