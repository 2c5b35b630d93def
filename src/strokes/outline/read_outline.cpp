#include "strokes/outline/read_outline.hpp"

#include "geometry/polyline.hpp"
#include "strokes/measure.hpp"
#include "strokes/outline/exact_path.hpp"
#include "strokes/outline/whole_loops.hpp"

#include <algorithm>

namespace trihedra {
namespace {

using namespace outline;

/// A reading this far behind the best is not offered.
constexpr double hopeless_lag = 14;
/// A circle is offered from further behind, since other ink may show that a round shape was meant.
constexpr double hopeless_circle_lag = 45;
/// The prices overstate how sure one reading is against another, so lags beyond this count for less and less.
constexpr double trusted_lag = 6;
constexpr std::size_t most_readings = 3;
/// Bounds the work on ink that winds about, as handwriting does. In extents.
constexpr double longest_outline = 40;
/// A loop that encloses less, in extents squared, is a line drawn there and back.
constexpr double least_area = 0.004;

// What a reading costs against readings of the same ink in other planes, or as other shapes.
constexpr double free_outline_cost = 2;
constexpr double slanted_side_cost = 2;
constexpr double curved_side_cost = 1.5;
constexpr double most_for_sides = 4; ///< a hexagon is no stranger than a triangle
constexpr double spline_cost = 4;
constexpr double loosest_hand_cost = 1;

/// The sides of a drawn rectangle miss x and y by this much, usually and at most.
constexpr double usual_side_skew = radians(7);
constexpr double telling_skew = radians(15); ///< beyond which it is soon a slant
constexpr double worst_side_skew = radians(25);

/// The usual rise of one of its sides, as a share of its width.
constexpr double usual_taper = 0.45;
/// The usual bow of a quadrilateral's side, as a share of its width, and the most that a bow costs.
constexpr double usual_bow_per_width = 0.32;
constexpr double most_for_bow = 9;
/// Of rounded corners that differ, and the greatest radius that haste gives one.
constexpr double uneven_corner_price = 10;
constexpr double widest_hurried_corner = 0.16; // extents
/// The usual distance of a corner from the ink, in extents. Squaring a rectangle moves its corners twice as far.
constexpr double usual_corner_stray = 0.075;

struct Candidate {
    OutlineKind kind = OutlineKind::free;
    double price = 0;
    double oddity = 0;
    Hand hand;
    std::vector<Side> sides; ///< of one that is not a whole loop
    Path path;
};

/// What a description earns as a whole for being a polygon: more for a triangle or a regular one, and more for each
/// slanted side that only repeats the slant of the one opposite.
double polygon_refunds(const Description& description) {
    const std::vector<Side>& sides = description.sides;
    if (!std::ranges::all_of(sides, &Side::is_line)) {
        return 0;
    }
    double refund = polygon_refund + (sides.size() == 3 ? triangle_refund : 0);
    const std::size_t half = sides.size() % 2 == 0 ? sides.size() / 2 : 0;
    for (std::size_t i = 0; i < half; ++i) {
        const Side& opposite = sides[i + half];
        const double splay = pi - std::abs(folded(opposite.heading - sides[i].heading));
        refund += sides[i].squared || opposite.squared
                      ? 0
                      : parallel_refund * strokes::ramp(splay, 2 * usual_splay, usual_splay);
    }
    double irregularity = 0; // the worst miss of a regular polygon's turn
    const double regular =
        std::copysign(2 * pi / static_cast<double>(sides.size()), turn_between(sides.back(), sides.front()));
    for (std::size_t i = 0; i < sides.size(); ++i) {
        irregularity =
            std::max(irregularity, std::abs(turn_between(sides[i], sides[(i + 1) % sides.size()]) - regular));
    }
    return refund +
           (sides.size() > 4 ? regular_refund * strokes::ramp(irregularity, 3 * usual_splay, 1.5 * usual_splay) : 0);
}

/// Four lines that are each near x or y, taken together as a rectangle.
std::optional<Candidate> as_rectangle(const Course& course, const Description& description, const OutlineView& view) {
    if (description.sides.size() != 4 || !std::ranges::all_of(description.sides, &Side::is_line)) {
        return std::nullopt;
    }
    Candidate rectangle{OutlineKind::rectangle, description.price - polygon_refund - rectangle_refund, 0,
                        description.hand, description.sides};
    for (std::size_t i = 0; i < 4; ++i) {
        Side& side = rectangle.sides[i];
        const double skew = std::remainder(side.heading, pi / 2);
        const double turn = std::abs(turn_between(description.sides[i], description.sides[(i + 1) % 4]));
        if (std::abs(skew) > worst_side_skew || std::abs(turn - pi / 2) > 2 * worst_side_skew) {
            return std::nullopt;
        }
        // One side may well go astray, but opposite sides that lean together were meant to.
        const double shared = std::max(0.0, skew * std::remainder(description.sides[(i + 2) % 4].heading, pi / 2));
        const double usual = std::min(usual_side_skew, 2 * description.hand.wobble);
        const double price = slip_price(std::sqrt(shared + square(skew) / 3) / usual);
        rectangle.price += side.squared ? 0 : std::max(0.0, price - slant_price / 2);
        // However slight the lean of a long side, it is a taper if the short sides are not much longer than its rise.
        const double width = (description.sides[(i + 1) % 4].length + description.sides[(i + 3) % 4].length) / 2;
        rectangle.price += square(square(std::sin(skew) * side.length / (usual_taper * width)));
        const Vec2 across = strokes::direction_at(side.heading - skew);
        const auto level = [&](const Side& other) {
            return (course[other.first].at + course[other.last].at).dot(across) / 2;
        };
        const double span = level(description.sides[(i + 1) % 4]) - level(description.sides[(i + 3) % 4]);
        rectangle.price += eaten_side_price / 2 * strokes::ramp(side.length / span, 0.7, 0.3);
        rectangle.price += square(square(skew / (telling_skew * view.looseness)));
        rectangle.oddity += slip_price(skew / usual_side_skew) / 4;
        side.squared = true;
    }
    return rectangle;
}

/// Whether the path encloses some area without crossing itself. An arc that ends in a cusp easily overshoots its
/// neighbour, so arcs are first made a little flatter.
bool untangle(Path& path) {
    constexpr int most_tries = 4;
    constexpr double flattening = 0.93;
    for (int tries = 0; tries < most_tries && std::ranges::all_of(path, strokes::is_finite); ++tries) {
        if (const std::vector<Vec2> points = flatten(path); !crosses_itself(points)) {
            return std::abs(signed_area(points)) >= least_area;
        }
        for (Curve& curve : path) {
            if (const auto* arc = std::get_if<Arc>(&curve)) {
                curve = with_ends(Arc{arc->circle, arc->start, flattening * arc->sweep}, point_at(curve, 0),
                                  point_at(curve, 1));
            }
        }
    }
    return false;
}

/// However slight the bow of a long side, it is an arc if it takes up much of a quadrilateral's width.
double thin_shape_price(const Course& course, const Path& path, const OutlineView& view) {
    if (path.size() != 4 ||
        !std::ranges::all_of(path, [](const Curve& curve) { return std::holds_alternative<Line>(curve); })) {
        return 0;
    }
    const std::vector<Vec2> corners = flatten(path);
    double farthest = 0;
    for (const Waypoint& waypoint : course.waypoints) {
        farthest = std::max(farthest, waypoint.hook > 0 ? 0 : distance_to_polyline<Vec2>(corners, waypoint.at));
    }
    const double width = 2 * std::abs(signed_area(corners)) / length_along<Vec2>(corners);
    return std::min(most_for_bow, square(square(farthest / (usual_bow_per_width * view.looseness * width))));
}

/// A designer rounds a rectangle's corners alike. A hand that hurries round them in one stroke does not.
double uneven_corners_price(const Course& course, const Path& path) {
    std::vector<double> radii;
    for (const Curve& curve : path) {
        if (const auto* arc = std::get_if<Arc>(&curve); arc && arc->circle.radius < widest_hurried_corner) {
            radii.push_back(arc->circle.radius);
        }
    }
    if (radii.size() < 2 || path.size() != radii.size() + 4 ||
        std::ranges::count(course.waypoints, 0.0, &Waypoint::weight) > 1) {
        return 0;
    }
    const auto [least, most] = std::ranges::minmax(radii);
    return uneven_corner_price * strokes::ramp(most / least, 1.15, 1.7) + (radii.size() == 3 ? uneven_corner_price : 0);
}

std::vector<Candidate> candidates_for(const Course& course, const OutlineView& view) {
    std::vector<Candidate> candidates;
    bool is_plainly_round = false;
    for (WholeLoop& loop : whole_loops(course, view)) {
        is_plainly_round = is_plainly_round || loop.is_plain;
        candidates.push_back({loop.kind, loop.price, loop.oddity, loop.hand, {}, std::move(loop.path)});
    }
    for (Description& description : is_plainly_round ? std::vector<Description>() : describe(course)) {
        const std::optional<Candidate> rectangle = as_rectangle(course, description, view);
        description.price -= polygon_refunds(description);
        if (rectangle) {
            candidates.push_back(*rectangle);
        }
        if (!rectangle || !description.is_rectangle() || rectangle->price > description.price) {
            candidates.push_back({OutlineKind::free, description.price, 0, description.hand, description.sides});
        }
    }
    for (Candidate& candidate : candidates) {
        candidate.price += candidate.kind == OutlineKind::free ? loose_detail_price * (view.looseness - 1) : 0;
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::price);
    // Headings do not show how far from the ink two sides meet.
    double best = std::numeric_limits<double>::infinity();
    for (Candidate& candidate : candidates) {
        if (!candidate.sides.empty()) {
            if (candidate.price < best + hopeless_lag) {
                candidate.path = exact_path(course, candidate.sides);
            }
            if (candidate.path.empty() || !untangle(candidate.path)) {
                candidate.price = std::numeric_limits<double>::infinity();
                continue;
            }
            const double usual =
                view.looseness * usual_corner_stray * (candidate.kind == OutlineKind::rectangle ? 2 : 1);
            for (const Curve& curve : candidate.path) {
                candidate.price += std::pow(distance_to_polyline<Vec2>(course.ink, point_at(curve, 0)) / usual, 3);
            }
        }
        candidate.price +=
            thin_shape_price(course, candidate.path, view) + uneven_corners_price(course, candidate.path);
        best = std::min(best, candidate.price);
    }
    std::erase_if(candidates, [](const Candidate& candidate) { return !std::isfinite(candidate.price); });
    std::ranges::stable_sort(candidates, {}, &Candidate::price);
    return candidates;
}

double rarity_of(const Path& path) {
    double slanted = 0;
    double curved = 0;
    for (const Curve& curve : path) {
        if (const auto* line = std::get_if<Line>(&curve)) {
            slanted += (line->to - line->from).cwiseAbs().minCoeff() > 1e-9 ? slanted_side_cost : 0;
        } else {
            curved += std::holds_alternative<Spline>(curve) ? spline_cost : curved_side_cost;
        }
    }
    return free_outline_cost + std::min(slanted, most_for_sides) + std::min(curved, most_for_sides);
}

bool same_curves(const OutlineReading& reading, OutlineKind kind, const Path& path) {
    return reading.kind == kind && std::ranges::is_permutation(reading.path, path, {}, &Curve::index, &Curve::index);
}

double rms_distance_from(std::span<const Vec2> polyline, const Course& course) {
    double sum = 0;
    for (const Waypoint& waypoint : course.waypoints) {
        sum += square(distance_to_polyline<Vec2>(polyline, waypoint.at));
    }
    return std::sqrt(sum / course.count());
}

/// The course of the runs in the frame in which they have an extent of 1.
struct UnitCourse {
    UnitCourse(std::span<const InkRun> runs, bool closed) : frame(all_points(runs)) {
        if (!frame.has_extent()) {
            return;
        }
        std::vector<InkRun> scaled;
        double length = 0;
        for (const InkRun& run : runs) {
            length += strokes::path_length(scaled.emplace_back(InkRun{frame.to_unit(run.points), run.times}).points);
        }
        if (length < longest_outline) {
            course = make_course(std::move(scaled), closed);
        }
    }

    static std::vector<Vec2> all_points(std::span<const InkRun> runs) {
        std::vector<Vec2> points;
        for (const InkRun& run : runs) {
            points.insert(points.end(), run.points.begin(), run.points.end());
        }
        return points;
    }

    Path from_unit(Path path) const {
        for (Curve& curve : path) {
            curve = frame.from_unit(curve);
        }
        return path;
    }

    strokes::UnitFrame frame;
    Course course;
};

} // namespace

std::vector<OutlineReading> read_outline(std::span<const InkRun> runs, const OutlineView& view) {
    const UnitCourse unit(runs, true);
    const Course& course = unit.course;
    if (course.count() < 3 || std::abs(signed_area(course.ink)) < least_area) {
        return {};
    }
    std::vector<OutlineReading> readings;
    double best_price = 0;
    for (const Candidate& candidate : candidates_for(course, view)) {
        const double lag = readings.empty() ? 0 : candidate.price - best_price;
        if (candidate.kind == OutlineKind::circle ? !(lag < hopeless_circle_lag)
                                                  : !(lag < hopeless_lag) || readings.size() >= most_readings) {
            continue;
        }
        const Path& path = candidate.path;
        const auto repeats = [&](const OutlineReading& kept) { return same_curves(kept, candidate.kind, path); };
        if (std::ranges::any_of(readings, repeats)) {
            continue;
        }

        double cost = candidate.oddity + (candidate.kind == OutlineKind::free ? rarity_of(path) : 0) +
                      loosest_hand_cost * square(candidate.hand.wobble / hands.back().wobble);
        if (readings.empty()) {
            best_price = candidate.price;
        } else {
            cost = readings.front().cost + trusted_lag * std::log1p(lag / trusted_lag);
        }
        readings.push_back({candidate.kind, unit.from_unit(path), cost,
                            rms_distance_from(flatten(path), course) / unit.frame.to_unit(1.0)});
    }

    return readings;
}

Path read_open_path(std::span<const InkRun> runs) {
    const UnitCourse unit(runs, false);
    const std::vector<Description> descriptions =
        unit.course.count() < 2 ? std::vector<Description>() : describe(unit.course);
    if (descriptions.empty()) {
        return {};
    }
    return unit.from_unit(exact_path(unit.course, std::ranges::min(descriptions, {}, &Description::price).sides));
}

} // namespace trihedra
