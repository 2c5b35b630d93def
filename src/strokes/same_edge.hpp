#pragma once

#include "geometry/curve.hpp"

#include <optional>

namespace trihedra::strokes {

/// A curve with the ink that it was fitted to.
struct InkedCurve {
    InkedCurve(Curve fitted, std::vector<Vec2> points);

    Curve curve;
    std::vector<Vec2> ink;  ///< spread evenly along each pass of the pen
    std::vector<Vec2> path; ///< the curve, flattened
    Bounds2 bounds;
    double size; ///< its extent
};

/// How two curves come to be one edge.
enum class Sameness {
    overtraced, ///< one runs on top of the other
    continued,  ///< one carries on where the other ends
    opposed,    ///< they bulge apart between the same two points, as the two halves of an ellipse
};

struct CommonEdge {
    Sameness sameness;
    Curve curve;  ///< runs the way the first of the two does
    double error; ///< the RMS distance of all their ink from it, as a share of its extent
};

/// The edge that two curves both stand for, as far as their own shapes can tell. `dashed` lines may be far apart.
std::optional<CommonEdge> common_edge(const InkedCurve& first, const InkedCurve& second, bool dashed);

/// Whether one line goes on after the other as the next dash would.
bool are_dashes(const InkedCurve& first, const InkedCurve& second);

/// The ends of two open curves that are nearest to each other, as parameters.
std::pair<double, double> nearest_ends(const Curve& a, const Curve& b);

} // namespace trihedra::strokes
