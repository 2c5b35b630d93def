#include "geometry/profile.hpp"
#include "manufacturing/turning/bare_lines.hpp"
#include "manufacturing/turning/turned_profile.hpp"
#include "modeling/body.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>

namespace trihedra::manufacturing {
namespace {

/// A drawing's ends meet within this share of its size.
constexpr double drawing_noise = 1e-5;
constexpr int curve_steps = 48;
/// A line between an outline's ends is its axis only if this share of the outline runs along it or square to it.
constexpr double least_square_share = 0.5;

struct DrawnCurve {
    std::vector<Vec3> points;
    double radius = 0;
    Vec3 centre = Vec3::Zero();
};

std::vector<DrawnCurve> drawn_curves(const TopoDS_Shape& shape) {
    std::vector<DrawnCurve> curves;
    for (const TopoDS_Shape& edge : parts_of(shape, TopAbs_EDGE)) {
        if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) {
            continue;
        }
        const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
        // A line that was never trimmed is a construction line.
        if (curve.LastParameter() - curve.FirstParameter() > 1e50) {
            continue;
        }
        const int intervals =
            curve.GetType() == GeomAbs_BSplineCurve && curve.Degree() == 1 ? curve.NbIntervals(GeomAbs_C1) : 1;
        TColStd_Array1OfReal breaks(0, intervals);
        breaks(0) = curve.FirstParameter();
        breaks(intervals) = curve.LastParameter();
        if (intervals > 1) {
            TColStd_Array1OfReal corners(1, intervals + 1);
            curve.Intervals(corners, GeomAbs_C1);
            breaks = corners;
        }
        for (int piece = 0; piece < intervals; ++piece) {
            DrawnCurve& drawn = curves.emplace_back();
            for (int i = 0; i <= curve_steps; ++i) {
                drawn.points.push_back(
                    to_vec(curve.Value(std::lerp(breaks(piece), breaks(piece + 1), 1.0 * i / curve_steps))));
            }
            const Vec3 from = drawn.points.front();
            const Vec3 to = drawn.points.back();
            if (curve.GetType() == GeomAbs_Circle) {
                drawn.radius = curve.Circle().Radius();
                drawn.centre = to_vec(curve.Circle().Location());
            } else if (std::ranges::all_of(drawn.points, [&](const Vec3& p) {
                           return (nearest_on_segment(p, from, to) - p).norm() <= drawing_noise * (to - from).norm();
                       })) {
                drawn.points = {from, to};
            }
        }
    }
    return curves;
}

std::vector<ProfileEdge> seen_in(const std::vector<DrawnCurve>& curves, const Frame& frame, double tolerance) {
    std::vector<ProfileEdge> edges;
    for (const DrawnCurve& curve : curves) {
        ProfileEdge edge{{}, curve.radius, frame.to_local(curve.centre).head<2>()};
        for (const Vec3& point : curve.points) {
            edge.points.emplace_back(frame.to_local(point).head<2>());
        }
        // Drawings often hold a line twice.
        const auto same = [&](const Vec2& a, const Vec2& b) { return (a - b).norm() < tolerance; };
        if (std::ranges::none_of(edges, [&](const ProfileEdge& other) {
                return std::ranges::equal(edge.points, other.points, same) ||
                       std::equal(edge.points.rbegin(), edge.points.rend(), other.points.begin(), other.points.end(),
                                  same);
            })) {
            edges.push_back(std::move(edge));
        }
    }
    return edges;
}

Bounds2 bounds_of_all(const std::vector<ProfileEdge>& edges) {
    Bounds2 bounds;
    for (const ProfileEdge& edge : edges) {
        bounds.extend(bounds_of(edge.points));
    }
    return bounds;
}

/// Of a whole section, the half above the axis. Nothing unless the other half mirrors it.
std::optional<std::vector<ProfileEdge>> upper_half(const std::vector<ProfileEdge>& edges, double tolerance) {
    const Bounds2 bounds = bounds_of_all(edges);
    if (std::abs(bounds.center().y()) > tolerance) {
        return std::nullopt;
    }
    std::vector<ProfileEdge> upper;
    for (const ProfileEdge& edge : edges) {
        bool within = false;
        for (std::size_t i = 1; i < edge.points.size(); ++i) {
            const Vec2& a = edge.points[i - 1];
            const Vec2& b = edge.points[i];
            if (std::max(a.y(), b.y()) > tolerance) {
                const Vec2 crossing = a + (b - a) * a.y() / (a.y() - b.y());
                if (!within) {
                    upper.push_back({{a.y() < 0 ? crossing : a}, edge.radius, edge.centre});
                }
                upper.back().points.push_back(b.y() < 0 ? crossing : b);
            }
            within = b.y() > tolerance;
        }
    }
    return upper;
}

/// The line between the two ends of an open outline, if both leave it and the outline lies square to it.
std::optional<Frame> axis_through_ends(const std::vector<ProfileEdge>& edges, const Frame& plane, double tolerance) {
    const auto chains = chains_of(edges, tolerance);
    if (!chains || chains->size() != 1) {
        return std::nullopt;
    }
    const std::vector<Vec2>& first = chains->front().front().points;
    const std::vector<Vec2>& last = chains->front().back().points;
    const Vec2 way = (last.back() - first.front()).normalized();
    double square_length = 0;
    double length = 0;
    Range offsets;
    for (const ProfileEdge& edge : edges) {
        const Vec2 chord = edge.points.back() - edge.points.front();
        length += chord.norm();
        square_length += std::min(std::abs(cross(way, chord)), std::abs(way.dot(chord))) < tolerance ? chord.norm() : 0;
        for (const Vec2& point : edge.points) {
            offsets.extend(cross(way, point - first.front()));
        }
    }
    const bool ends_leave = std::abs(cross(way, first[1] - first[0])) > tolerance &&
                            std::abs(cross(way, last.back() - last[last.size() - 2])) > tolerance;
    const bool level = way.cwiseAbs().minCoeff() < angle_noise;
    if ((last.back() - first.front()).norm() < tolerance || !ends_leave ||
        std::min(-offsets.low, offsets.high) > tolerance || (!level && square_length < least_square_share * length)) {
        return std::nullopt;
    }
    return frame_along(plane.axes.col(2), forwards(plane.axes.leftCols<2>() * way),
                       plane.to_model({first[0].x(), first[0].y(), 0}));
}

/// Its X is the model's X where that lies in the plane, and its origin is the nearest to the model's.
Result<Frame> plane_of(const std::vector<DrawnCurve>& curves, double tolerance) {
    std::vector<Vec3> points;
    for (const DrawnCurve& curve : curves) {
        points.insert(points.end(), curve.points.begin(), curve.points.end());
    }
    const Vec3 start = points.front();
    const Vec3 way =
        (std::ranges::max(points, {}, [&](const Vec3& p) { return (p - start).norm(); }) - start).normalized();
    const Vec3 aside =
        std::ranges::max(points, {}, [&](const Vec3& p) { return across(p - start, way).norm(); }) - start;
    const Vec3 normal = across(aside, way).norm() < tolerance ? frame_along(way, Vec3::UnitZ()).axes.col(0).eval()
                                                              : forwards(way.cross(aside).normalized());
    if (std::ranges::any_of(points, [&](const Vec3& p) { return std::abs(normal.dot(p - start)) > tolerance; })) {
        return fail("", "the STEP file holds no solid, and its curves do not lie in one plane");
    }
    return frame_along(normal, parallel(normal, Vec3::UnitX()) ? Vec3::UnitY() : Vec3::UnitX(),
                       normal.dot(start) * normal);
}

} // namespace

Result<Turning> turning_of_curves(const TopoDS_Shape& curves, std::string_view step, const std::optional<Vec3>& axis) {
    std::vector<DrawnCurve> drawn = drawn_curves(curves);
    for (const auto& [from, to] : drawn.empty() ? bare_lines(step) : std::vector<std::array<Vec3, 2>>()) {
        drawn.push_back({{from, to}});
    }
    if (drawn.empty()) {
        return fail("", "the STEP file holds neither a solid nor a profile");
    }
    Bounds extent;
    for (const DrawnCurve& curve : drawn) {
        extent.extend(curve.points.front()).extend(curve.points[curve.points.size() / 2]).extend(curve.points.back());
    }
    const double tolerance = drawing_noise * extent.diagonal().norm();
    const Result<Frame> plane = plane_of(drawn, tolerance);
    if (!plane || (axis && !square_to(*axis, plane->axes.col(2)))) {
        return plane ? fail("", "the axis does not lie in the profile's plane") : fail(plane.error());
    }
    const Vec3 normal = plane->axes.col(2);
    std::vector<Frame> frames{frame_along(normal, axis.value_or(plane->axes.col(0)), plane->origin)};
    if (const auto ends = axis_through_ends(seen_in(drawn, *plane, tolerance), *plane, tolerance);
        ends && (!axis || parallel(*axis, ends->axes.col(0)))) {
        frames.insert(frames.begin(), frame_along(normal, axis.value_or(ends->axes.col(0)), ends->origin));
    }
    if (!axis) {
        frames.push_back(frame_along(normal, forwards(plane->axes.col(1)), plane->origin));
    }
    for (Frame& frame : frames) {
        if (bounds_of_all(seen_in(drawn, frame, tolerance)).max().y() < tolerance) {
            frame = frame_along(-normal, frame.axes.col(0), frame.origin);
        }
        std::optional<std::vector<ProfileEdge>> half = seen_in(drawn, frame, tolerance);
        if (half = bounds_of_all(*half).min().y() < -tolerance ? upper_half(*half, tolerance) : half; half) {
            return read_profile(std::move(*half), tolerance).map([&](Turning turning) {
                turning.axis = frame.axes.col(0);
                turning.origin = frame.to_model(turning.origin);
                return turning;
            });
        }
    }
    return fail("", "it is not a turned part: the profile crosses its axis", "move it to one side, or give --axis");
}

} // namespace trihedra::manufacturing
