#pragma once

#include "recognition/outlines.hpp"
#include "recognition/sketch_plane.hpp"

// What an outline or a chain is, in true shape, if it was meant to lie in a given plane.
namespace trihedra {

enum class ProfileKind { circle, rectangle, free };

struct ProfileGuess {
    ProfileKind kind = ProfileKind::free;
    Path path;
    double cost = 0;
    bool judged_whole = false; ///< the cost takes in how well the outline fits
};

/// Likeliest first.
std::vector<ProfileGuess> guess_profiles(const Drawing& drawing, const Outline& outline, const SketchPlane& plane);

/// The outline as a circle, if it is anywhere near one.
std::optional<ProfileGuess> guess_circle(const Drawing& drawing, const Outline& outline, const SketchPlane& plane);

/// The ratio of the least to the greatest axis of a loop, and the direction of the greatest.
struct Ovality {
    double ratio = 1;
    Vec2 long_way;
    double roughness = 0; ///< the RMS distance from an ellipse, as a share of the radius
};
Ovality ovality_of(std::span<const Vec2> loop);

/// A piece's points in a plane's coordinates.
struct FlatPiece {
    const Piece* piece = nullptr;
    std::vector<Vec2> points;
};

/// An exact path along the pieces: ends joined, lines squared to x and y where they nearly are, arcs and splines
/// fitted. `slanted` counts the lines that were left at an angle.
struct TracedPath {
    Path path;
    int slanted = 0;
    int nearly_square = 0; ///< those of them that slant only a little
    int curved = 0;
};
TracedPath trace_path(const Drawing& drawing, std::span<const FlatPiece> pieces, bool closed);

/// The arc or else the spline that follows the points from the first to the last.
Curve fit_open_curve(std::span<const Vec2> points, double error);

} // namespace trihedra
