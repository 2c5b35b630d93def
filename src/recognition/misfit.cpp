#include "recognition/misfit.hpp"

#include <map>

namespace trihedra {
namespace {

constexpr double unexplained = 1e6;
/// A hand's error grows with the stroke, and a little with the whole shape: this much, against 1 for the stroke.
constexpr double whole_shape_weight = 0.25;
constexpr double largest_shape_per_piece = 3;
/// Of leaving out a piece of a stroke whose other pieces are used, by its share of that stroke.
constexpr double left_out_cost = 10;
/// A line's direction errs by this many times the share by which its end misses.
constexpr double angle_per_error = 2.4;
/// The misfit of a line that covers only part of an edge, or that stands in for a piece of a curve.
constexpr double partial_misfit = 2.5;
/// Curves are judged by their mean distance, which is less than the miss of an end.
constexpr double curve_error = 0.9;

/// What a piece that fits as well as usual would have cost.
constexpr double judged_piece_cost = 0.7;

/// In usual errors: a piece with an end further than this from a shape does not trace it.
constexpr double farthest_tracing = 5;

double usual_error(const Drawing& drawing, const Piece& piece, double size) {
    return drawing.error * (piece.size + whole_shape_weight * size);
}

/// For ink that would only lie somewhere along the shape. A small mark near a large shape is a detail of its own.
double usual_error_along(const Drawing& drawing, const Piece& piece, double size) {
    return usual_error(drawing, piece, std::min(size, largest_shape_per_piece * piece.size));
}

double squared_distance(const std::array<Vec3, 2>& edge, const Vec3& point) {
    return (nearest_on_segment(point, edge[0], edge[1]) - point).squaredNorm();
}

double curve_misfit(const Drawing& drawing, const Piece& piece, const Wireframe& wireframe, double size) {
    if (wireframe.curves.empty()) {
        return unexplained;
    }
    const std::size_t stride = piece.is_line() ? 1 : 2;
    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < piece.points.size(); i += stride) {
        double nearest = std::numeric_limits<double>::infinity();
        for (const Polyline3& curve : wireframe.curves) {
            nearest = std::min(nearest, square(distance_to_polyline<Vec3>(curve, piece.points[i])));
        }
        // A curve may run on along a straight edge, as a cylinder's side runs into its base.
        for (std::size_t edge = 0; edge < wireframe.edges.size() && !piece.may_be_straight && !piece.closed; ++edge) {
            nearest = std::min(nearest, squared_distance(wireframe.edges[edge], piece.points[i]));
        }
        sum += nearest;
        ++count;
    }
    return sum / count / square(curve_error * usual_error_along(drawing, piece, size)) +
           (piece.is_line() ? partial_misfit : 0);
}

/// A stroke with several edges may have had its corners rounded off into one curve.
double rounded_edges_misfit(const Drawing& drawing, const Piece& piece, const Wireframe& wireframe, double size) {
    if (piece.may_be_straight || piece.stated || wireframe.edges.empty()) {
        return unexplained;
    }
    double sum = 0;
    for (const Vec3& point : piece.points) {
        double nearest = std::numeric_limits<double>::infinity();
        for (const auto& edge : wireframe.edges) {
            nearest = std::min(nearest, squared_distance(edge, point));
        }
        sum += nearest;
    }
    return sum / static_cast<double>(piece.points.size()) / square(usual_error_along(drawing, piece, size) / 2) +
           partial_misfit;
}

double left_out_share(const Drawing& drawing, std::span<const std::size_t> explained) {
    std::map<int, std::array<double, 2>> lengths; // by stroke: left out, and explained
    for (std::size_t i = 0; i < drawing.pieces.size(); ++i) {
        lengths[drawing.pieces[i].strokes.front()][std::ranges::binary_search(explained, i) ? 1 : 0] +=
            drawing.pieces[i].length;
    }
    double share = 0;
    for (const auto& [stroke, length] : lengths) {
        share += length[1] > length[0] ? length[0] / (length[0] + length[1]) : 0;
    }
    return share;
}

Bounds wireframe_bounds(const Wireframe& wireframe) {
    Bounds bounds;
    for (const auto& edge : wireframe.edges) {
        bounds.extend(edge[0]).extend(edge[1]);
    }
    for (const Polyline3& curve : wireframe.curves) {
        for (const Vec3& point : curve) {
            bounds.extend(point);
        }
    }
    return bounds;
}

} // namespace

double edge_misfit(const Drawing& drawing, const Piece& piece, const std::array<Vec3, 2>& edge, double size) {
    if (!piece.may_be_straight) {
        return unexplained;
    }
    const Vec3 along = edge[1] - edge[0];
    const bool forward = along.dot(piece.chord()) > 0;
    const double variance = 2 * square(usual_error(drawing, piece, size));
    const double whole = (piece.end(!forward) - edge[0]).squaredNorm() + (piece.end(forward) - edge[1]).squaredNorm();
    const double part = squared_distance(edge, piece.from) + squared_distance(edge, piece.to);
    return std::min(whole / variance, part / (2 * square(usual_error_along(drawing, piece, size))) + partial_misfit) +
           square(angle_between(along, piece.chord()) / (angle_per_error * drawing.error)) +
           square(piece.bend / drawing.error);
}

Account account_for(const Drawing& drawing, const Hypothesis& hypothesis) {
    Account account{-hypothesis.cost};
    const Bounds bounds = wireframe_bounds(hypothesis.wireframe);
    const double size = bounds.isEmpty() ? 0 : bounds.diagonal().norm();
    std::vector<bool> judged(drawing.pieces.size());
    std::ranges::for_each(hypothesis.judged, [&](std::size_t piece) { judged[piece] = true; });
    for (std::size_t i = 0; i < drawing.pieces.size(); ++i) {
        const Piece& piece = drawing.pieces[i];
        if (judged[i]) {
            account.score += piece.weight * (piece_reward - judged_piece_cost);
            account.pieces.push_back(i);
            continue;
        }
        const bool defines = std::ranges::count(hypothesis.defining, i) > 0;
        const double reach = farthest_tracing * hypothesis.looseness * usual_error(drawing, piece, size);
        if (!defines && std::max(bounds.squaredExteriorDistance(piece.from), bounds.squaredExteriorDistance(piece.to)) >
                            square(reach)) {
            continue;
        }
        double misfit = unexplained;
        for (const auto& edge : hypothesis.wireframe.edges) {
            misfit = std::min(misfit, edge_misfit(drawing, piece, edge, size));
        }
        if (!piece.is_line() || misfit > partial_misfit) {
            misfit = std::min({misfit, curve_misfit(drawing, piece, hypothesis.wireframe, size),
                               rounded_edges_misfit(drawing, piece, hypothesis.wireframe, size)});
        }
        misfit /= square(hypothesis.looseness);
        if (misfit < tracing_misfit || defines) {
            account.score +=
                piece.weight * (piece_reward - surprise(std::sqrt(misfit)) - 2 * std::log(hypothesis.looseness));
            account.pieces.push_back(i);
        }
    }
    account.score -= left_out_cost * left_out_share(drawing, account.pieces);
    return account;
}

} // namespace trihedra
