// A closed profile carried along a curve that leaves its middle.
#include "recognition/profile/profiles.hpp"
#include "recognition/shapes/shapes.hpp"
#include "strokes/fitting/curve_fit.hpp"

namespace trihedra {
namespace {

constexpr double sweep_cost = 4;
constexpr double least_bend = 0.1;              ///< as in Piece::bend; less is a pull
constexpr double middle_reach = 0.22;           ///< as a share of the profile's size
constexpr double usual_departure = radians(20); ///< of the path's start from the profile's normal
constexpr double usual_arrival = radians(35);   ///< of the path's end from one of the axes

/// More pieces end to end are the sides of another profile.
constexpr std::size_t most_path_pieces = 8;

/// The ink of a path that starts in the middle of the outline.
std::optional<Chain> path_from_middle(const Drawing& drawing, const Outline& outline) {
    for (std::size_t piece = 0; piece < drawing.pieces.size(); ++piece) {
        const Piece& first = drawing.pieces[piece];
        for (const bool backwards : {false, true}) {
            if (first.closed || contains(outline.chain, piece) ||
                (first.end(backwards) - outline.centre).norm() > middle_reach * outline.size) {
                continue;
            }
            Chain chain = chain_through(drawing, piece, outline.chain);
            chain = backwards ? reversed(chain) : chain;
            if (chain.front().piece == piece && chain.size() <= most_path_pieces &&
                (chain.size() > 1 || (first.is_curved() && first.bend > least_bend))) {
                return chain;
            }
        }
    }
    return std::nullopt;
}

/// A smooth curve through the points that leaves (0, 0) along +y: one arc if that will do.
Curve smooth_path(const std::vector<Vec2>& points, double error) {
    const Vec2& end = points.back();
    const double tolerance = error * length_along<Vec2>(points) / 2;
    if (std::abs(end.x()) > tolerance) {
        const double signed_radius = end.squaredNorm() / (2 * end.x());
        const Circle circle{{signed_radius, 0}, std::abs(signed_radius)};
        if (std::ranges::all_of(points, [&](const Vec2& p) {
                return std::abs((p - circle.centre).norm() - circle.radius) < tolerance;
            })) {
            return Arc{circle, signed_radius > 0 ? pi : 0, -2 * std::atan2(end.x(), end.y())};
        }
    }
    Spline spline = fit_spline(points, tolerance / 2, false);
    spline.poles[1] = {0, spline.poles[1].norm()};
    return spline;
}

/// Straight legs, the first along +y and the others squared where they nearly are, with a bend at each corner that is
/// wide enough for a profile that reaches so far. Empty if a leg is too short for that.
Path bent_legs(const std::vector<Vec2>& corners, double reach) {
    Path path;
    Vec2 at = Vec2::Zero();
    Vec2 way = Vec2::UnitY();
    double left = corners[1].norm();
    for (std::size_t i = 2; i < corners.size(); ++i) {
        const Vec2 leg = corners[i] - corners[i - 1];
        double turn = std::atan2(cross(way, leg), way.dot(leg));
        turn -= std::abs(std::remainder(turn, pi / 2)) < usual_departure ? std::remainder(turn, pi / 2) : 0;
        const double radius = 2 * reach;
        const double setback = radius * std::tan(std::abs(turn) / 2);
        if (setback >= std::min(left, leg.norm())) {
            return {};
        }
        if (std::abs(turn) > 1e-6) {
            const Vec2 bend_start = at + (left - setback) * way;
            const Vec2 outward = Vec2(way.y(), -way.x()) * std::copysign(1.0, turn);
            path.insert(path.end(),
                        {Line{at, bend_start},
                         Arc{{bend_start - radius * outward, radius}, std::atan2(outward.y(), outward.x()), turn}});
            at = point_at(path.back(), 1);
            way = Eigen::Rotation2Dd(turn) * way;
            left = -setback;
        }
        left += leg.norm();
    }
    path.emplace_back(Line{at, at + left * way});
    return path;
}

/// A profile that reaches past the centre of a bend would pass through itself.
bool is_gentle(const Path& path, double reach) {
    const std::vector<Vec2> points = flatten(path);
    for (std::size_t i = 2; i < points.size(); ++i) {
        const Vec2 before = points[i - 1] - points[i - 2];
        const Vec2 after = points[i] - points[i - 1];
        if (std::abs(std::atan2(cross(before, after), before.dot(after))) * reach >
            0.9 * (before.norm() + after.norm()) / 2) {
            return false;
        }
    }
    // Nor may it come back to meet itself: points half a turn or more apart must keep their distance.
    const std::vector<Vec2> even = resample<Vec2>(points, 64);
    const auto half_turn = static_cast<std::size_t>(pi * reach / (even[1] - even[0]).norm()) + 1;
    for (std::size_t i = 0; i + half_turn < even.size(); ++i) {
        if (distance_to_polyline<Vec2>(std::span(even).subspan(i + half_turn), even[i]) < 2 * reach) {
            return false;
        }
    }
    return true;
}

/// The path as it would lie in the plane of the profile's normal and `sideways`, which is its x or its y.
std::optional<Hypothesis> sweep_hypothesis(const Drawing& drawing, const SketchPlane& plane,
                                           const OutlineReading& profile, const Chain& chain, int sideways) {
    const bool all_legs =
        std::ranges::none_of(chain, [&](const Link& link) { return drawing.pieces[link.piece].is_curved(); });
    Polyline3 ink = resample<Vec3>(points_along(drawing, chain), 48);
    if (all_legs) {
        ink.resize(1);
        for (const Link& link : chain) {
            ink.push_back(drawing.pieces[link.piece].end(!link.backwards));
        }
    }
    const Vec2 centre = bounds_of(flatten(profile.path)).center();
    const Mat3& axes = plane.frame().axes;
    const auto path_plane = SketchPlane::across(drawing, axes, 1 - sideways, ink.front());
    if (!path_plane) {
        return std::nullopt;
    }
    std::vector<Vec2> points;
    for (const Vec2& flat : path_plane->flat(ink)) {
        const Vec3 step = path_plane->frame().axes * Vec3(flat.x(), flat.y(), 0);
        points.emplace_back(step.dot(axes.col(sideways)), step.dot(axes.col(2)));
    }
    const Vec2 departure = points[std::max<std::size_t>(1, points.size() / 6)];
    const Vec2 arrival = points.back() - points[std::min(points.size() - 2, points.size() * 5 / 6)];
    const bool upwards = departure.y() > 0;
    for (Vec2& point : points) {
        point = point.cwiseProduct(Vec2(sideways == 1 && !upwards ? -1 : 1, upwards ? 1 : -1));
    }

    const double reach = bounds_of(flatten(profile.path)).sizes()[sideways] / 2;
    Sweep sweep{.path = all_legs ? bent_legs(points, reach) : Path{smooth_path(points, drawing.error)},
                .heading = sideways * pi / 2};
    for (const Curve& curve : profile.path) {
        sweep.profile.outer.push_back(transformed(curve, Vec2::UnitX(), -centre));
    }
    sweep.profile.outer = upwards ? sweep.profile.outer : turned_over(sweep.profile.outer);
    if (sweep.path.empty() || !is_gentle(sweep.path, reach)) {
        return std::nullopt;
    }

    const Frame frame = plane.standing(centre, 0, upwards);
    Hypothesis hypothesis{.footings = {{sweep, frame}}, .reason = "a closed profile and a curve from its middle"};
    hypothesis.cost = sweep_cost + profile.cost +
                      surprise(std::atan2(departure.x(), std::abs(departure.y())) / usual_departure) +
                      surprise(std::remainder(std::atan2(arrival.y(), arrival.x()), pi / 2) / usual_arrival);
    plane.draw(hypothesis.wireframe, profile.path, 0);
    Polyline3& spine = hypothesis.wireframe.curves.emplace_back();
    for (const Vec2& point : flatten(sweep.path)) {
        spine.emplace_back(drawing.seen(frame.axes * sweep.path_point(point)) + ink.front());
    }
    for (std::size_t i = 1; all_legs && i < ink.size(); ++i) {
        hypothesis.wireframe.edges.push_back(
            {ink[i - 1], ink[i - 1] + drawing.seen(frame.axes * sweep.path_point(points[i] - points[i - 1]))});
    }
    return hypothesis;
}

} // namespace

void propose_sweeps(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    for_each_outline_plane(
        evidence, evidence.latest_outlines(), [&](const Outline& outline, const SketchPlane& plane, bool needs_anchor) {
            const std::optional<Chain> path = path_from_middle(drawing, outline);
            const std::vector<OutlineReading> profiles =
                path ? guess_profiles(drawing, outline, plane) : std::vector<OutlineReading>();
            for (int sideways = 0; sideways < 2 && !profiles.empty(); ++sideways) {
                if (auto hypothesis = sweep_hypothesis(drawing, plane, profiles.front(), *path, sideways)) {
                    hypothesis->defining = pieces_of(outline.chain);
                    hypothesis->judged = outline.pieces();
                    hypothesis->wobble = profiles.front().wobble;
                    std::ranges::copy(pieces_of(*path), std::back_inserter(hypothesis->defining));
                    hypothesis->cost += outline.cost;
                    hypothesis->needs_anchor = needs_anchor;
                    hypotheses.push_back(std::move(*hypothesis));
                }
            }
        });
}

} // namespace trihedra
