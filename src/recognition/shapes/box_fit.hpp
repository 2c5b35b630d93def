#pragma once

#include "recognition/drawing/drawing.hpp"
#include "recognition/hypothesis.hpp"

// Fits the wire of a box to lines. Blocks and walls share it.
namespace trihedra {

/// A piece that traces an edge of a box.
struct TracedEdge {
    std::size_t piece = 0;
    int axis = 0;
    Vec3 start = Vec3::Zero(); ///< the edge's lower corner: 0 or 1 along each axis
};

struct BoxFit {
    Mat3 steps;  ///< what one millimetre along each axis is in seen space
    Vec3 corner; ///< the lowest, in seen space
    Vec3 sizes;  ///< zero along an axis that no line follows
    std::vector<TracedEdge> edges;
    double score = 0;

    Vec3 seen(const Vec3& unit_corner) const { return corner + steps * unit_corner.cwiseProduct(sizes); }
    Wireframe wireframe() const;

    /// How many edges were drawn in the face across `axis` at its low (0) or high (1) end, along the axis `along`.
    int drawn_in_face(int axis, int end, int along) const;
};

/// The best few boxes that start from `axes_used` (two or three) lines that meet, each along another column of `steps`.
std::vector<BoxFit> fit_boxes(const Drawing& drawing, const Mat3& steps, int axes_used, double looseness = 1);

/// The box between `low` and `low + axes * sizes`, stood on its face across `axis` at `end`.
Footing box_footing(const Vec3& low, const Mat3& axes, const Vec3& sizes, int axis, int end);

/// A box that stands free has its length, width and height along X, Y and Z, whichever side it was drawn on.
Feature upright_if_box(Feature feature);

/// The model's axes as they appear in seen space.
Mat3 seen_steps(const Drawing& drawing, const Mat3& axes);

} // namespace trihedra
