#pragma once

#include "geometry/polyline.hpp"
#include "recognition/recognise.hpp"

namespace trihedra {

/// One primitive of the ink, as the shape rules see it.
struct Piece {
    std::vector<int> strokes;      ///< ids, rising; several if it was traced over or drawn in parts
    Curve curve;                   ///< as fitted on the sketch plane
    Polyline3 points;              ///< evenly spaced along the ink
    std::span<const Vec3> ink;     ///< the samples themselves; none if it was traced over or drawn in parts
    std::span<const double> times; ///< of those, if they have any
    const Ink* source = nullptr;   ///< its first stroke
    Vec3 from, to;
    double length = 0; ///< along the ink
    double size = 0;   ///< the greatest distance across it
    double bend = 0;   ///< its greatest distance from its chord, as a share of the chord
    double weight = 1; ///< how many primitives it stands for
    bool closed = false;
    bool may_be_straight = false; ///< a line, or a curve so slight that a line may have been meant
    bool starts_stroke = false;
    bool ends_stroke = false;
    bool stated = false;

    Vec3 chord() const { return to - from; }
    const Vec3& end(bool last) const { return last ? to : from; }
    bool is_line() const { return std::holds_alternative<Line>(curve); }
    /// Curved beyond what a hand does to a line.
    bool is_curved() const;
};

/// Ink that was drawn in one go and may be all or part of a loop: a whole stroke, or one of its movements.
struct Run {
    const Ink* source = nullptr;
    std::span<const Vec3> ink;
    std::span<const double> times;
    std::size_t first_piece = 0, piece_count = 0;
    /// For its start and its end, that point and a few just short of it, since either may have a hook.
    std::array<std::array<Vec3, 3>, 2> ends;
    Bounds bounds;
    double size = 0, length = 0;
    /// The gap between its own ends, if it is a loop by itself.
    std::optional<double> opening;
    bool sealed = false; ///< it is no part of a larger loop

    /// How far along the ink each of `ends` is from the very end, as a share of `size`.
    static constexpr std::array end_reaches{0.0, 0.05, 0.12};
};

/// A closed loop of whole runs.
struct RunLoop {
    struct Step {
        std::size_t run = 0;
        bool backwards = false;
    };
    std::vector<Step> steps;
    std::vector<std::size_t> retraces; ///< runs that only go over some of it again
    std::size_t first = 0, last = 0;   ///< the earliest and the latest of its steps' runs
    double size = 0;
    double cost = 0; ///< of its gaps
};

/// The ink that is read together. Its points are in *seen space*: model space for ink that has depth, and the sketch
/// plane for ink that has none. Every rule compares a shape with the ink there, so one rule serves pen and air alike.
struct Drawing {
    std::vector<Piece> pieces; ///< in drawing order
    std::vector<Run> runs;     ///< in drawing order; none if pieces were merged
    std::vector<RunLoop> loops;
    Viewpoint viewpoint; ///< of the last stroke
    Projection view;
    bool square_on = false; ///< the view shows one plane in its true shape, and nothing of depth
    bool has_depth = false;
    /// For ink drawn in the air, flat or not: how far along the eye direction it was.
    std::optional<double> level;
    double error = 0; ///< the usual miss of a line's end, as a share of its length
    double axis_angle = 0;
    double size = 0; ///< the diagonal of all of it

    /// A model point or direction in seen space.
    Vec3 seen(const Vec3& model) const { return has_depth ? model : Vec3(model - model.dot(eye) * eye); }

    /// How far apart two ends that were meant to meet usually are.
    double usual_gap(const Piece& first, const Piece& second) const;

    Vec3 eye;
};

/// The most recent of the ink that can be compared with its last stroke: first with a piece for each primitive, then,
/// if any merge, with overtraced and broken ones made whole. Both are read, since two edges may only look like one.
/// Older ink is left out unless it touches the latest or forms loops with it; with `every_loop`, no loop is.
std::vector<Drawing> make_drawings(std::span<const InkPtr> ink, const Context& context, bool every_loop = false);

/// The runs of the latest ink and their loops, without pieces.
Drawing trace_loops(std::span<const InkPtr> ink);

/// Between two lines, so from 0 to a right angle.
double angle_between(const Vec3& first, const Vec3& second);

} // namespace trihedra
