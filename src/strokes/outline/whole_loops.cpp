#include "strokes/outline/whole_loops.hpp"

#include "strokes/measure.hpp"
#include "strokes/outline/ovality.hpp"

#include <algorithm>
#include <numeric>

namespace trihedra::outline {
namespace {

using strokes::angle_of;
using strokes::direction_at;
using strokes::quarter_turned;

/// Corner radii that are tried, as shares of half the shorter side. The last makes a slot.
constexpr std::array corner_radii{0.04, 0.1, 0.17, 0.25, 0.35, 0.48, 0.62, 0.8, 1.0};
/// A rounder ellipse, and a slot that is no longer than this for its width, is a hand's circle.
constexpr double roundest_ellipse = 0.88;
constexpr double shortest_slot = 1.2;
/// The usual angle between a loop's axes and the plane's.
constexpr double usual_skew = radians(7);
/// The most that a long loop pays for lying at a slant.
constexpr double most_for_skew = 9;
/// The ends of a stroke may be hooks, so their errors of heading count no further than this.
constexpr double worst_hook_error = radians(15);
/// A corner of the ink is one of the loop's within this distance, in extents.
constexpr double vertex_reach = 0.045;
/// Beyond this price, the lumps of a round loop cost faster and faster.
constexpr double most_lumps = 6;
/// Under this price for its lumps, and over this axis ratio, one stroke without corners is plainly a circle.
constexpr double plain_lumps = 1.2;
constexpr double plain_ratio = 0.75;
constexpr double longest_piece = 0.04; // extents

/// The course in pieces short enough for one heading of a curve to stand for each.
struct Pieces {
    explicit Pieces(const Course& course) {
        for (int i = 0; i < course.count(); ++i) {
            const Waypoint& step = course[i];
            const int count = step.sampled ? static_cast<int>(step.length / longest_piece) + 1 : 1;
            for (int k = 0; k < count && step.weight > 0; ++k) {
                Waypoint& piece = middles.emplace_back(step);
                piece.at += (course[i + 1].at - step.at) * (k + 0.5) / count;
                piece.weight /= count;
            }
        }
        sense = signed_area(course.ink) > 0 ? 1 : -1;
    }

    /// Against a loop that has the given outward normal near each point.
    template <typename Normal>
    double misfit(Normal normal_near) const {
        double sum = 0;
        for (const Waypoint& piece : middles) {
            const double misfit = step_misfit(piece, angle_of(sense * quarter_turned(normal_near(piece.at))));
            sum += piece.hook > 0 ? std::min(misfit, piece.weight * square(worst_hook_error)) : misfit;
        }
        return sum;
    }

    /// The mean square of a distance over the ink, without its hooks.
    template <typename Distance>
    double scatter(Distance distance_of) const {
        double sum = 0;
        double length = 0;
        for (const Waypoint& piece : middles) {
            sum += piece.hook > 0 ? 0 : piece.weight * square(distance_of(piece.at));
            length += piece.weight;
        }
        return sum / length;
    }

    std::vector<Waypoint> middles;
    double sense = 1;
};

/// Gives the loop the hand that explains its misfit most cheaply. `more` is any price that depends on the hand.
template <typename More>
WholeLoop priced(WholeLoop loop, const Course& course, double misfit, More more) {
    for (const Hand& hand : hands) {
        const double price =
            hand_price(course, hand) + course.errors_per_length() * misfit / square(hand.wobble) + more(hand);
        if (price < loop.price) {
            loop.price = price;
            loop.hand = hand;
        }
    }
    return loop;
}

void add_round_loops(const Course& course, const Pieces& pieces, const OutlineView& view,
                     std::vector<WholeLoop>& loops) {
    const Ovality oval = ovality_of(course.ink);
    const Vec2 across = quarter_turned(oval.long_way);
    const double misfit = round_misfit_share * pieces.misfit([&](const Vec2& point) -> Vec2 {
        const Vec2 offset = point - oval.centre;
        return square(oval.ratio) * offset.dot(oval.long_way) * oval.long_way + offset.dot(across) * across;
    });
    double lumps = pieces.scatter([&](const Vec2& point) {
        const Vec2 offset = point - oval.centre;
        return std::sqrt(oval.ratio * square(offset.dot(oval.long_way)) + square(offset.dot(across)) / oval.ratio) /
                   oval.radius -
               1;
    }) / square(usual_lumps * view.looseness);
    lumps += square(lumps / most_lumps);
    const double stretch = -std::log(oval.ratio);
    const auto ovality_price = [&](const Hand& hand) {
        const double usual = ovality_per_wobble * hand.wobble;
        const auto price = [&](double excess) {
            return slip_price(excess / usual) + square(square(excess / (worst_ovality * view.looseness)));
        };
        if (!view.true_direction) {
            return price(stretch);
        }
        const double turn = 2 * std::acos(std::min(1.0, std::abs(oval.long_way.dot(*view.true_direction))));
        return std::min(price(stretch),
                        most_for_misjudged_tilt + slip_price(stretch) + price(stretch * std::sin(turn)));
    };
    double radius = oval.radius;
    if (view.true_direction && oval.ratio < 0.7) {
        const auto [left, right] =
            std::ranges::minmax(course.ink, {}, [&](const Vec2& point) { return point.dot(*view.true_direction); });
        radius = (right - left).dot(*view.true_direction) / 2; // only the width is to be trusted
    }
    WholeLoop& circle =
        loops.emplace_back(priced({OutlineKind::circle, {Circle{oval.centre, radius}}}, course, misfit,
                                  [&](const Hand& hand) { return circle_price + lumps + ovality_price(hand); }));
    circle.oddity = ovality_price(hands[3]);
    const auto is_corner = [](const Waypoint& waypoint) {
        return waypoint.hook == 0 && waypoint.refund > corner_refund;
    };
    circle.is_plain = lumps < plain_lumps && oval.ratio > plain_ratio &&
                      std::ranges::none_of(course.waypoints, is_corner) &&
                      std::ranges::count(course.waypoints, 0.0, &Waypoint::weight) == 1;

    if (oval.ratio < roundest_ellipse) {
        const double skew = std::remainder(angle_of(oval.long_way), pi / 2);
        const double skew_price = std::min(most_for_skew, slip_price(skew / usual_skew));
        const double root = std::sqrt(oval.ratio);
        const Ellipse ellipse{oval.centre, oval.radius / root, oval.radius * root,
                              angle_of(oval.long_way) - (skew_price < most_for_skew ? skew : 0)};
        loops.push_back(priced({.path = {ellipse}, .oddity = skew_price}, course, misfit, [&](const Hand&) {
            return ellipse_price - flat_ellipse_refund * strokes::ramp(oval.ratio, 0.7, 0.5) + lumps + skew_price;
        }));
    }
}

/// A rectangle at any angle, with room for rounded corners.
struct Oblong {
    Vec2 centre, half;
    double angle = 0;

    Vec2 local(const Vec2& point) const { return Eigen::Rotation2Dd(-angle) * (point - centre); }

    Path path(double radius, double shown_angle) const {
        const Vec2 inner = half - Vec2::Constant(radius);
        const std::array<Vec2, 4> ways{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};
        Path path;
        for (int i = 0; i < 4; ++i) {
            const Vec2 pivot = inner.cwiseProduct(ways[i]);
            const Vec2 next = inner.cwiseProduct(ways[(i + 1) % 4]);
            const Vec2 outward = radius * direction_at((i - 1) * pi / 2);
            auto* before = path.empty() ? nullptr : std::get_if<Arc>(&path.back());
            if (before) {
                before->sweep = pi;
            } else if (radius > 0) {
                path.emplace_back(Arc{{pivot, radius}, (i - 2) * pi / 2, pi / 2});
            }
            if (pivot != next) {
                path.emplace_back(Line{pivot + outward, next + outward});
            }
        }
        if (const auto* last = std::get_if<Arc>(&path.back())) {
            path.front() = Arc{last->circle, last->start, pi};
            path.pop_back();
        }
        for (Curve& curve : path) {
            curve = transformed(curve, direction_at(shown_angle), centre);
        }
        return path;
    }
};

/// Each side is the mean of the ink that runs along it.
Oblong fit_oblong(const Course& course, const Pieces& pieces) {
    Vec2 quadrupled = Vec2::Zero();
    for (const Waypoint& piece : pieces.middles) {
        quadrupled += piece.weight * direction_at(4 * piece.heading);
    }
    Oblong oblong{.centre = Vec2::Zero(), .angle = angle_of(quadrupled) / 4};
    Bounds2 box;
    for (const Vec2& point : course.ink) {
        box.extend(oblong.local(point));
    }
    std::array<Vec2, 4> sums{Vec2::Zero(), Vec2::Zero(), Vec2::Zero(), Vec2::Zero()}; // of level and of weight
    for (const Waypoint& piece : pieces.middles) {
        const double outward = piece.heading - oblong.angle - pieces.sense * pi / 2;
        const int side = static_cast<int>(std::lround(outward / (pi / 2)) + 8) % 4;
        if (std::abs(std::remainder(outward, pi / 2)) < radians(20)) {
            sums[side] += piece.weight * Vec2(oblong.local(piece.at)[side % 2], 1);
        }
    }
    for (int side = 0; side < 4; ++side) {
        double& level = (side < 2 ? box.max() : box.min())[side % 2];
        level = sums[side].y() > 0 ? sums[side].x() / sums[side].y() : level;
    }
    oblong.centre = Eigen::Rotation2Dd(oblong.angle) * box.center();
    oblong.half = box.sizes() / 2;
    return oblong;
}

double refunds_at_vertices(const Course& course, const Path& path) {
    std::vector<Vec2> vertices;
    std::ranges::transform(path, std::back_inserter(vertices), [](const Curve& curve) { return point_at(curve, 0); });
    std::vector<double> refunds(vertices.size());
    for (int i = 0; i < course.count(); ++i) {
        // A lift counts once, in the middle of its gap. Nothing else says anything where curves join smoothly.
        const Waypoint& waypoint = course[i];
        const bool is_gap = waypoint.weight == 0;
        if (waypoint.refund == 0 ||
            (!is_gap && (course[i + course.count() - 1].weight == 0 || !std::holds_alternative<Line>(path.front())))) {
            continue;
        }
        const Vec2 at = is_gap ? Vec2((waypoint.at + course[i + 1].at) / 2) : waypoint.at;
        const auto distance = [&](const Vec2& vertex) { return (vertex - at).norm(); };
        const auto nearest = std::ranges::min_element(vertices, {}, distance);
        double& refund = refunds[nearest - vertices.begin()];
        refund = std::max(refund, waypoint.refund * strokes::ramp(distance(*nearest), 2 * vertex_reach, vertex_reach));
    }
    return std::accumulate(refunds.begin(), refunds.end(), 0.0);
}

void add_oblongs(const Course& course, const Pieces& pieces, const OutlineView& view, std::vector<WholeLoop>& loops) {
    const Oblong oblong = fit_oblong(course, pieces);
    if (!(oblong.half.minCoeff() > 0)) {
        return;
    }
    const double skew_price = slip_price(oblong.angle / usual_skew);
    const bool slanted = skew_price > most_for_skew;
    const double oddity = std::min(skew_price, most_for_skew);
    const Eigen::Matrix2d turn = Eigen::Rotation2Dd(oblong.angle).toRotationMatrix();
    const auto stray_price = [&](double radius) {
        return pieces.scatter([&](const Vec2& point) {
            const Vec2 beyond =
                (turn.transpose() * (point - oblong.centre)).cwiseAbs() - oblong.half + Vec2::Constant(radius);
            return beyond.cwiseMax(0).norm() + std::min(beyond.maxCoeff(), 0.0) - radius;
        }) / square(usual_stray * view.looseness * std::sqrt(4 * oblong.half.prod()));
    };
    std::array<WholeLoop, 3> best; // sharp, rounded, and a slot
    double likeliest_radius = 0;
    for (const double share : corner_radii) {
        const double radius = share * oblong.half.minCoeff();
        const double misfit = pieces.misfit([&](const Vec2& point) -> Vec2 {
            const Vec2 local = turn.transpose() * (point - oblong.centre);
            Vec2 beyond = local.cwiseAbs() - oblong.half + Vec2::Constant(radius);
            beyond = beyond.minCoeff() > 0 ? beyond : beyond.x() > beyond.y() ? Vec2::UnitX() : Vec2::UnitY();
            return turn * beyond.cwiseProduct(local.cwiseSign());
        });
        const auto offer = [&](WholeLoop& kept, OutlineKind kind, double shown_radius, auto more) {
            WholeLoop loop =
                priced({.kind = kind, .oddity = oddity}, course, misfit * (share < 1 ? 1 : slot_misfit_share), more);
            loop.price += oddity + stray_price(shown_radius) -
                          refunds_at_vertices(course, oblong.path(shown_radius, oblong.angle));
            if (loop.price < kept.price) {
                loop.path = oblong.path(shown_radius, slanted ? oblong.angle : 0);
                kept = std::move(loop);
            }
        };
        if (share < 1) {
            if (!slanted) {
                offer(best[0], OutlineKind::rectangle, 0, [&](const Hand& hand) {
                    return 4 * (line_price + rounding_price(radius * pi / 2 / hand.rounding)) - rectangle_refund -
                           polygon_refund + eaten_side_price * strokes::ramp(share, 0.35, 0.8);
                });
            }
            const double before = best[1].price;
            offer(best[1], OutlineKind::free, radius, [&](const Hand&) {
                return rounded_rectangle_price + 2 * tiny_side_price * strokes::ramp(radius * pi / 2, tiny_side, 0);
            });
            likeliest_radius = best[1].price < before ? radius : likeliest_radius;
        } else if (oblong.half.maxCoeff() > shortest_slot * radius) {
            offer(best[2], OutlineKind::free, radius, [](const Hand&) { return slot_price; });
        }
    }
    // The radii that were tried are far apart.
    const double widest = corner_radii[corner_radii.size() - 2] * oblong.half.minCoeff();
    for (const double step : {1.25, 1.12, 1.06, 1.03}) {
        likeliest_radius = std::ranges::min(
            {likeliest_radius, likeliest_radius / step, std::min(likeliest_radius * step, 1.2 * widest)}, {},
            stray_price);
    }
    if (!best[1].path.empty()) {
        best[1].path = oblong.path(likeliest_radius, slanted ? oblong.angle : 0);
    }
    std::ranges::copy_if(best, std::back_inserter(loops), [](const WholeLoop& loop) { return !loop.path.empty(); });
}

} // namespace

std::vector<WholeLoop> whole_loops(const Course& course, const OutlineView& view) {
    const Pieces pieces(course);
    std::vector<WholeLoop> loops;
    add_round_loops(course, pieces, view, loops);
    add_oblongs(course, pieces, view, loops);
    return loops;
}

} // namespace trihedra::outline
