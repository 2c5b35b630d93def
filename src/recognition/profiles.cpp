#include "recognition/profiles.hpp"

#include "strokes/fitting/curve_fit.hpp"

namespace trihedra {
namespace {

// Costs of a profile's being other than a circle or a rectangle.
constexpr double free_profile_cost = 2;
constexpr double slanted_side_cost = 3;
constexpr double nearly_square_side_cost = 3; ///< a slight slant is more often a slip than a wish
constexpr double curved_side_cost = 2;
constexpr double most_for_sides = 5;      ///< a hexagon is no stranger than a triangle
constexpr double missing_side_cost = 0.8; ///< of a rectangle, for each side that was not fitted as a line
constexpr double rounded_end_cost = 1.2;
constexpr double bend_of_a_rounded_end = 0.35;
constexpr double ellipse_cost = 4.5;
constexpr double roundest_ellipse = 0.85; ///< as an axis ratio; a rounder one is a hand's circle
constexpr double rounded_rectangle_credit = 4;
// As shares of its shorter side.
constexpr double least_corner_radius = 0.12;
constexpr double greatest_corner_radius = 0.42;
constexpr double usual_rounded_scatter = 0.007;
constexpr double blob_cost = 6;
constexpr double straight_side_in_curve_cost = 1.5;

/// The usual logarithm of the axis ratio of a drawn circle, and its usual roughness, per unit of Drawing::error.
constexpr double ovality_per_error = 7;
constexpr double roughness_per_error = 1;
/// People misjudge how flat a tilted circle looks far more than they misjudge any other proportion.
constexpr double most_for_misjudged_tilt = 2;
constexpr double usual_dent = radians(40);
constexpr double hopeless_circle = 14;

/// A line this near to x or y, per unit of Drawing::error, is taken along it: 15° by pen.
constexpr double squaring_angle_per_error = 5.2;
constexpr double nearly_square_angle = radians(26);

Path rectangle_path(const Bounds2& box) {
    const std::array<Vec2, 4> corners{box.min(), box.corner(Bounds2::BottomRight), box.max(),
                                      box.corner(Bounds2::TopLeft)};
    return polygon(corners);
}

int straight_pieces(const Drawing& drawing, const Outline& outline) {
    return static_cast<int>(std::ranges::count_if(
        outline.chain, [&](const Link& link) { return !drawing.pieces[link.piece].is_curved(); }));
}

/// Neither a circle nor a rectangle has a dent, and a hand seldom adds one.
double dent_cost(std::span<const Vec2> loop) {
    constexpr std::size_t stride = 3; // steps over the hand's tremor
    const double sense = signed_area(loop) > 0 ? 1 : -1;
    double turned_back = 0;
    for (std::size_t i = stride; i + 2 * stride < loop.size(); i += stride) {
        const Vec2 before = loop[i + stride] - loop[i];
        const Vec2 after = loop[i + 2 * stride] - loop[i + stride];
        turned_back += std::max(0.0, -sense * std::atan2(cross(before, after), before.dot(after)));
    }
    return square(turned_back / usual_dent);
}

/// Each side is the mean of the points that are nearest to it.
std::optional<ProfileGuess> guess_rectangle(const Drawing& drawing, const Outline& outline,
                                            std::span<const Vec2> loop) {
    const Bounds2 outer = bounds_of(loop);
    std::array<std::vector<double>, 4> sides;
    for (const Vec2& point : loop) {
        const std::array<double, 4> distances{point.x() - outer.min().x(), point.y() - outer.min().y(),
                                              outer.max().x() - point.x(), outer.max().y() - point.y()};
        const auto side = std::ranges::min_element(distances) - distances.begin();
        sides[side].push_back(point[side % 2]);
    }
    std::array<double, 4> levels{};
    double scatter = 0;
    for (std::size_t side = 0; side < sides.size(); ++side) {
        if (sides[side].empty()) {
            return std::nullopt;
        }
        for (const double value : sides[side]) {
            levels[side] += value / static_cast<double>(sides[side].size());
        }
        for (const double value : sides[side]) {
            scatter += square(value - levels[side]) / static_cast<double>(loop.size());
        }
    }
    const Bounds2 box(Vec2(levels[0], levels[1]), Vec2(levels[2], levels[3]));
    const double usual = roughness_per_error * drawing.error * box.sizes().minCoeff() / 2;
    const auto rounded_ends = std::ranges::count_if(
        outline.chain, [&](const Link& link) { return drawing.pieces[link.piece].bend > bend_of_a_rounded_end; });
    const double missing_sides = std::max(0.0, 4.0 - straight_pieces(drawing, outline));
    return ProfileGuess{ProfileKind::rectangle, rectangle_path(box),
                        scatter / square(usual) + dent_cost(loop) + missing_side_cost * missing_sides +
                            rounded_end_cost * static_cast<double>(rounded_ends),
                        true};
}

/// Fitting takes small rounded corners for a hand's sharp ones, so four that are alike are looked for in the ink
/// itself.
std::optional<ProfileGuess> guess_rounded_rectangle(const Outline& outline, const SketchPlane& plane) {
    if (outline.one_stroke.empty()) {
        return std::nullopt;
    }
    std::vector<Vec2> loop = plane.flat(outline.one_stroke);
    loop.push_back(loop.front());
    const Bounds2 box = bounds_of(loop);
    const double side = box.sizes().minCoeff();
    const auto rounded = [&](double radius) {
        Path path;
        const Vec2 inner = box.sizes() / 2 - Vec2::Constant(radius);
        const std::array<Vec2, 4> ways{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
        const auto corner = [&](int i) {
            return Arc{{box.center() + inner.cwiseProduct(ways[i % 4]), radius}, i * pi / 2, pi / 2};
        };
        for (int i = 0; i < 4; ++i) {
            path.insert(path.end(), {corner(i), Line{point_at(corner(i), 1), point_at(corner(i + 1), 0)}});
        }
        return path;
    };
    const double radius = std::sqrt(std::max(0.0, box.volume() - std::abs(signed_area(loop))) / (4 - pi));
    if (radius < least_corner_radius * side || radius > greatest_corner_radius * side) {
        return std::nullopt;
    }
    const std::vector<Vec2> ideal = flatten(rounded(radius));
    double scatter = 0;
    for (const Vec2& point : loop) {
        scatter += square(distance_to_polyline<Vec2>(ideal, point)) / static_cast<double>(loop.size());
    }
    // Where it fits closely it must outdo the sharp rectangle, which fits the straight sides just as well.
    return ProfileGuess{ProfileKind::free, rounded(radius),
                        scatter / square(usual_rounded_scatter * side) - rounded_rectangle_credit, true};
}

/// An ellipse that was meant lies along the plane's axes.
std::optional<ProfileGuess> guess_ellipse(const Drawing& drawing, std::span<const Vec2> loop) {
    const Ovality ovality = ovality_of(loop);
    // Its moments tell a plainly round loop for far less than a fit does.
    std::optional<Ellipse> ellipse = ovality.ratio > (1 + roundest_ellipse) / 2 ? std::nullopt : fit_ellipse(loop);
    if (!ellipse || ellipse->minor > roundest_ellipse * ellipse->major) {
        return std::nullopt;
    }
    const double skew = std::remainder(ellipse->rotation, pi / 2);
    ellipse->rotation -= skew;
    return ProfileGuess{ProfileKind::free,
                        {*ellipse},
                        ellipse_cost + surprise(skew / (2 * drawing.error)) +
                            square(ovality.roughness / (roughness_per_error * drawing.error)),
                        true};
}

std::optional<ProfileGuess> if_sound(ProfileGuess guess, const Drawing& drawing, const Outline& outline) {
    const std::vector<Vec2> points = flatten(guess.path);
    const double least_area = square(drawing.error * outline.size) * 4;
    if (points.size() < 4 || std::abs(signed_area(points)) < least_area || crosses_itself(points)) {
        return std::nullopt;
    }
    return guess;
}

/// One stroke that is at least partly curved may be one smooth curve, however it was split.
std::optional<ProfileGuess> guess_blob(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    const int straight = straight_pieces(drawing, outline);
    if (outline.one_stroke.empty() || std::cmp_equal(straight, outline.chain.size())) {
        return std::nullopt;
    }
    const std::vector<Vec2> loop = plane.flat(outline.one_stroke);
    if (ovality_of(loop).roughness < roughness_per_error * drawing.error) {
        return std::nullopt; // an ellipse says it better
    }
    return if_sound({ProfileKind::free,
                     {fit_spline(loop, drawing.error * outline.size / 6, true)},
                     blob_cost + straight_side_in_curve_cost * straight / 2,
                     true},
                    drawing, outline);
}

std::optional<ProfileGuess> guess_traced(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    if (outline.chain.size() == 1) {
        return std::nullopt;
    }
    std::vector<FlatPiece> pieces;
    for (const Link& link : outline.chain) {
        pieces.push_back({&drawing.pieces[link.piece], plane.flat(points_along(drawing, link))});
    }
    TracedPath traced = trace_path(drawing, pieces, true);
    if (traced.path.size() == 4 && traced.slanted + traced.curved == 0) {
        return if_sound({ProfileKind::rectangle, std::move(traced.path)}, drawing, outline);
    }
    const double sides = std::min(most_for_sides, slanted_side_cost * traced.slanted) +
                         std::min(most_for_sides, curved_side_cost * traced.curved) +
                         nearly_square_side_cost * std::min(traced.nearly_square, 1);
    const double cost = std::cmp_equal(traced.curved, traced.path.size()) ? blob_cost : free_profile_cost + sides;
    return if_sound({ProfileKind::free, std::move(traced.path), cost}, drawing, outline);
}

/// A line between two corners, which may have to run along x or y.
struct Leg {
    const FlatPiece* ink = nullptr;
    Vec2 from, to;
    bool curved = false;
    int constant = -1; ///< the coordinate that does not change along it
};

/// From the nearer of x and y.
double slant_of(const Leg& side) {
    const Vec2 run = (side.to - side.from).cwiseAbs();
    return std::atan2(run.minCoeff(), run.maxCoeff());
}

std::vector<Leg> sides_of(const Drawing& drawing, std::span<const FlatPiece> pieces, bool closed) {
    const auto continues = [](const Leg& first, const Leg& second) {
        return first.constant >= 0 && first.constant == second.constant;
    };
    const double longest =
        std::ranges::max(pieces, {}, [](const FlatPiece& flat) { return flat.piece->size; }).piece->size;
    std::vector<Leg> sides;
    for (const FlatPiece& flat : pieces) {
        // Where a stroke starts or stops, a piece no longer than the hand's error is a slip.
        const bool at_stroke_end = flat.piece->starts_stroke || flat.piece->ends_stroke;
        if (at_stroke_end && !flat.piece->stated && flat.piece->size < drawing.error * longest) {
            continue;
        }
        Leg side{&flat, flat.points.front(), flat.points.back(), flat.piece->is_curved()};
        const Vec2 run = (side.to - side.from).cwiseAbs();
        if (!side.curved && slant_of(side) < squaring_angle_per_error * drawing.error) {
            side.constant = run.x() > run.y() ? 1 : 0;
        }
        if (!sides.empty() && continues(sides.back(), side)) {
            sides.back().to = side.to;
        } else {
            sides.push_back(side);
        }
    }
    if (closed && sides.size() > 2 && continues(sides.back(), sides.front())) {
        sides.front().from = sides.back().from;
        sides.pop_back();
    }
    return sides;
}

} // namespace

Ovality ovality_of(std::span<const Vec2> loop) {
    // The second moments of the enclosed area, which for an ellipse give its axes exactly.
    const Vec2 middle = mean_of<Vec2>(loop);
    double area = 0;
    Vec2 first = Vec2::Zero();
    Eigen::Matrix2d second = Eigen::Matrix2d::Zero();
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const Vec2 a = loop[i] - middle;
        const Vec2 b = loop[(i + 1) % loop.size()] - middle;
        const double wedge = cross(a, b) / 2;
        area += wedge;
        first += wedge * (a + b) / 3;
        second += wedge * (a * a.transpose() + b * b.transpose() + (a + b) * (a + b).transpose()) / 12;
    }
    const Vec2 centre = first / area;
    const Eigen::Matrix2d spread = second / area - centre * centre.transpose();
    if (!(spread.determinant() > 0) || spread.trace() <= 0) {
        return {1e-3, Vec2::UnitX(), 1};
    }
    const double half_gap = std::hypot((spread(0, 0) - spread(1, 1)) / 2, spread(0, 1));
    const double angle = std::atan2(2 * spread(0, 1), spread(0, 0) - spread(1, 1)) / 2;
    const Eigen::Matrix2d inverse = spread.inverse();
    double scatter = 0;
    for (const Vec2& point : loop) {
        const Vec2 radius = point - middle - centre;
        scatter += square(std::sqrt(radius.dot(inverse * radius)) / 2 - 1);
    }
    return {std::sqrt(std::max(1e-6, (spread.trace() / 2 - half_gap) / (spread.trace() / 2 + half_gap))),
            {std::cos(angle), std::sin(angle)},
            std::sqrt(scatter / static_cast<double>(loop.size()))};
}

std::optional<ProfileGuess> guess_circle(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    const std::vector<Vec2> loop = plane.flat(outline.points);
    const Ovality ovality = ovality_of(loop);
    const Vec2 centre = mean_of<Vec2>(loop);
    double radius = 0;
    for (const Vec2& point : loop) {
        radius += (point - centre).norm() / static_cast<double>(loop.size());
    }

    const double stretch = -std::log(ovality.ratio);
    const double usual_stretch = ovality_per_error * drawing.error;
    double cost = surprise(stretch / usual_stretch);
    if (!drawing.has_depth) {
        // Split the stretch into the part that a misjudged tilt explains and the rest.
        const double turn = 2 * std::acos(std::min(1.0, std::abs(ovality.long_way.dot(plane.sideways()))));
        const double tilt = std::min(most_for_misjudged_tilt, surprise(stretch * std::cos(turn) / usual_stretch));
        cost = std::min(cost, tilt + surprise(stretch * std::sin(turn) / usual_stretch));
        if (std::abs(stretch * std::cos(turn)) > usual_stretch) {
            const auto [left, right] =
                std::ranges::minmax(loop, {}, [&](const Vec2& p) { return p.dot(plane.sideways()); });
            radius = (right - left).dot(plane.sideways()) / 2; // only the width is to be trusted
        }
    }
    cost += square(ovality.roughness / (roughness_per_error * drawing.error)) + dent_cost(loop);
    cost += straight_side_in_curve_cost * straight_pieces(drawing, outline);
    if (cost > hopeless_circle) {
        return std::nullopt;
    }
    return ProfileGuess{ProfileKind::circle, {Circle{centre, radius}}, cost, true};
}

std::vector<ProfileGuess> guess_profiles(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    const std::vector<Vec2> loop = plane.flat(outline.points);
    const std::optional<ProfileGuess> traced = guess_traced(drawing, outline, plane);
    const bool traced_rectangle = traced && traced->kind == ProfileKind::rectangle;
    std::vector<ProfileGuess> guesses;
    for (const auto& guess : {traced, guess_circle(drawing, outline, plane), guess_blob(drawing, outline, plane),
                              guess_rounded_rectangle(outline, plane),
                              traced_rectangle ? std::nullopt : guess_rectangle(drawing, outline, loop),
                              outline.chain.size() <= 2 ? guess_ellipse(drawing, loop) : std::nullopt}) {
        if (guess) {
            guesses.push_back(*guess);
        }
    }
    std::ranges::stable_sort(guesses, {}, &ProfileGuess::cost);
    return guesses;
}

Curve fit_open_curve(std::span<const Vec2> points, double error) {
    const double tolerance = error * bounds_of(points).diagonal().norm() / 2;
    if (const std::optional<Circle> circle = fit_circle(points)) {
        double scatter = 0;
        double sweep = 0;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Vec2 before = points[i - 1] - circle->centre;
            const Vec2 after = points[i] - circle->centre;
            scatter += square(after.norm() - circle->radius) / static_cast<double>(points.size());
            sweep += std::atan2(cross(before, after), before.dot(after));
        }
        if (scatter < square(tolerance) && std::abs(sweep) < radians(350)) {
            const Vec2 start = points.front() - circle->centre;
            return with_ends(Arc{*circle, std::atan2(start.y(), start.x()), sweep}, points.front(), points.back());
        }
    }
    return fit_spline(points, tolerance / 3, false);
}

TracedPath trace_path(const Drawing& drawing, std::span<const FlatPiece> pieces, bool closed) {
    const std::vector<Leg> sides = sides_of(drawing, pieces, closed);
    std::vector<Vec2> corners;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const bool free_end = i == 0 && !closed;
        corners.emplace_back(
            (sides[i].from + (free_end ? sides[i].from : sides[(i + sides.size() - 1) % sides.size()].to)) / 2);
    }
    if (!closed) {
        corners.push_back(sides.back().to);
    }
    // Neighbours never hold the same coordinate, so each squared side can set its own.
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (const int axis = sides[i].constant; axis >= 0) {
            Vec2& next = corners[(i + 1) % corners.size()];
            corners[i][axis] = next[axis] = (corners[i][axis] + next[axis]) / 2;
        }
    }

    TracedPath traced;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const Vec2& next = corners[(i + 1) % corners.size()];
        const Curve curve =
            sides[i].curved ? fit_open_curve(sides[i].ink->points, drawing.error) : Line{corners[i], next};
        if (!(next - corners[i]).isZero()) {
            traced.path.push_back(with_ends(curve, corners[i], next));
            traced.curved += sides[i].curved ? 1 : 0;
            const bool slanted = !sides[i].curved && sides[i].constant < 0;
            traced.slanted += slanted ? 1 : 0;
            traced.nearly_square += slanted && slant_of(sides[i]) < nearly_square_angle ? 1 : 0;
        }
    }
    return traced;
}

} // namespace trihedra
