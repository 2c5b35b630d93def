#include "recognition/drawing.hpp"

#include "geometry/profile.hpp"
#include "strokes/merge.hpp"

namespace trihedra {
namespace {

/// More than the fullest drawing of one feature; it bounds the work at pen-up however much stray ink there is.
constexpr std::size_t max_pieces = 64;
constexpr std::size_t points_per_line = 8;
constexpr std::size_t points_per_curve = 32;

// Bends, as in Piece::bend.
constexpr double bend_of_a_shaky_line = 0.075;
constexpr double worst_bend_per_error = 3.4; ///< of a line, per unit of Drawing::error

/// As a share of the line that it hangs on.
constexpr double longest_hook = 0.27;
/// In three dimensions there is more room between the axes, and hands use it.
constexpr double axis_angle_in_depth = 1.5;

/// Air ink this shallow, as a share of its size, is a picture drawn in front of the eyes. Edges along the model's
/// axes give five times as much.
constexpr double flat_picture_depth = 0.08;

Polyline3 seen_points(const Ink& ink, std::span<const std::size_t> samples, const Drawing& drawing) {
    Polyline3 points;
    for (const std::size_t index : samples) {
        points.push_back(drawing.seen(ink.stroke.samples[index].at));
    }
    // A straight run between two samples may be left with only one of them, if the next primitive took the other.
    if (samples.size() == 1 && ink.stroke.samples.size() > 1) {
        const bool is_last = samples[0] + 1 == ink.stroke.samples.size();
        const Vec3 other = drawing.seen(ink.stroke.samples[is_last ? samples[0] - 1 : samples[0] + 1].at);
        points.insert(is_last ? points.begin() : points.end(), other);
    }
    return points;
}

double bend_of(const Polyline3& points) {
    double farthest = 0;
    for (const Vec3& point : points) {
        farthest = std::max(farthest, (nearest_on_segment(point, points.front(), points.back()) - point).norm());
    }
    return farthest / std::max((points.back() - points.front()).norm(), 1e-9 * farthest + 1e-300);
}

Piece make_piece(const Ink& ink, const Curve& curve, const Polyline3& raw, const Drawing& drawing) {
    Piece piece{.strokes = {ink.id}, .curve = curve, .closed = is_closed(curve), .stated = ink.stated};
    Polyline3 points = resample<Vec3>(raw, points_per_curve);
    if (piece.is_line()) {
        // A line may have been traced back and forth, so its ends are its extremes rather than its first and last.
        const Vec3 along = ink.plane.on_plane(point_at(curve, 1) - point_at(curve, 0));
        const auto [least, most] = std::ranges::minmax(raw, {}, [&](const Vec3& point) { return point.dot(along); });
        points = {least, most};
        if (!drawing.has_depth && ink.stated) {
            points = {drawing.view.on_plane(point_at(curve, 0)), drawing.view.on_plane(point_at(curve, 1))};
        }
        points = resample<Vec3>(points, points_per_line);
    } else if (!drawing.level && (piece.closed || ink.stated)) {
        points.clear();
        for (const Vec2& point : resample<Vec2>(flatten(curve), points_per_curve)) {
            points.push_back(ink.plane.on_plane(point));
        }
    }
    piece.from = points.front();
    piece.to = points.back();
    piece.length = length_along<Vec3>(points);
    piece.bend = bend_of(points);
    piece.may_be_straight =
        piece.is_line() || (!piece.closed && !ink.stated && piece.bend < worst_bend_per_error * drawing.error);
    for (const Vec3& first : points) {
        for (const Vec3& second : points) {
            piece.size = std::max(piece.size, (first - second).norm());
        }
    }
    piece.points = std::move(points);
    return piece;
}

/// The stretch of the points between the two that lie farthest apart along a direction.
Polyline3 between_extremes(const Polyline3& points, const Vec3& along) {
    const auto [least, most] =
        std::ranges::minmax_element(points, {}, [&](const Vec3& point) { return point.dot(along); });
    return {std::min(least, most), std::max(least, most) + 1};
}

/// Fitted alone, a line with a long hook or a kink is several primitives; among a solid's edges it is one.
std::optional<Piece> as_one_line(const Ink& ink, Polyline3 all, const std::vector<Piece>& pieces,
                                 const Drawing& drawing) {
    Piece line = std::ranges::max(pieces, {}, &Piece::size);
    const Vec3 along = line.chord().normalized();
    all = between_extremes(all, along);

    const auto is_hook = [&](const Piece& piece) { return piece.size < longest_hook * line.size; };
    const auto is_step = [&](const Piece& piece) {
        return piece.is_line() && angle_between(piece.chord(), along) > radians(55);
    };
    if (line.may_be_straight && std::cmp_equal(std::ranges::count_if(pieces, is_hook), pieces.size() - 1)) {
        // A hook adds nothing to a line's direction, but the hand did get that far along it.
        const auto [back, ahead] = std::ranges::minmax({all.front().dot(along), all.back().dot(along)});
        line.from += along * std::min(0.0, back - line.from.dot(along));
        line.to += along * std::max(0.0, ahead - line.to.dot(along));
        line.size = std::max(line.size, line.chord().norm());
        return line;
    }
    const bool turns_back = std::ranges::any_of(
        pieces, [&](const Piece& piece) { return piece.chord().dot(along) < -longest_hook * length_along<Vec3>(all); });
    if (pieces.size() > 1 && !turns_back && bend_of(all) < 2 * drawing.error &&
        std::none_of(pieces.begin() + 1, pieces.end() - 1, is_step)) {
        return make_piece(ink, Line{ink.plane.project(all.front()), ink.plane.project(all.back())}, all, drawing);
    }
    return std::nullopt;
}

void add_pieces(const Ink& ink, Drawing& drawing) {
    std::vector<Piece> pieces;
    for (const Segment& segment : ink.segments) {
        const Polyline3 points = seen_points(ink, segment.samples, drawing);
        if (points.size() >= 2 && length_along<Vec3>(points) > 0) {
            pieces.push_back(make_piece(ink, segment.curve, points, drawing));
        }
    }
    if (pieces.empty()) {
        return;
    }
    Polyline3 all;
    for (const InkSample& sample : ink.stroke.samples) {
        all.push_back(drawing.seen(sample.at));
    }
    if (const std::optional<Piece> line = ink.stated ? std::nullopt : as_one_line(ink, all, pieces, drawing)) {
        pieces = {*line};
    }
    pieces.front().starts_stroke = pieces.back().ends_stroke = true;
    pieces.front().whole_stroke = resample<Vec3>(all, 5 * points_per_curve);
    std::ranges::move(pieces, std::back_inserter(drawing.pieces));
}

/// The samples of a merged curve in an order that runs along it; none if they only coincide in projection.
Polyline3 merged_points(const MergedCurve& merged, std::span<const InkPtr> ink, const Drawing& drawing) {
    const IsoView& plane = ink.front()->plane;
    Polyline3 points;
    if (!drawing.has_depth) {
        std::ranges::transform(flatten(merged.curve), std::back_inserter(points),
                               [&](const Vec2& p) { return plane.on_plane(p); });
        return points;
    }
    const std::vector<Vec2> along = resample<Vec2>(flatten(merged.curve), points_per_curve);
    std::vector<Polyline3> nearest(along.size());
    for (const auto& [stroke, segment] : merged.sources) {
        for (const Vec3& point : resample<Vec3>(
                 seen_points(*ink[stroke], ink[stroke]->segments[segment].samples, drawing), 2 * points_per_curve)) {
            const auto gap = [&](const Vec2& place) { return (place - plane.project(point)).squaredNorm(); };
            nearest[std::ranges::min_element(along, {}, gap) - along.begin()].push_back(point);
        }
    }
    const double reach = 2 * drawing.error * bounds_of(along).diagonal().norm();
    for (const Polyline3& group : nearest) {
        if (!group.empty()) {
            points.push_back(mean_of<Vec3>(group));
        }
        if (std::ranges::any_of(group, [&](const Vec3& point) { return (point - points.back()).norm() > reach; })) {
            return {};
        }
    }
    return points;
}

std::optional<Drawing> with_strokes_merged(Drawing drawing, std::span<const InkPtr> ink) {
    std::vector<FittedStroke> strokes;
    for (const InkPtr& stroke : ink) {
        if (stroke->plane != ink.front()->plane) {
            return std::nullopt;
        }
        strokes.push_back({project(stroke->stroke, stroke->plane), stroke->segments});
    }
    drawing.pieces.clear();
    bool any_merged = false;
    for (const MergedCurve& merged : merge_strokes(strokes)) {
        const auto [first_stroke, first_segment] = merged.sources.front();
        const Ink& first = *ink[first_stroke];
        const Polyline3 points = merged.sources.size() == 1
                                     ? seen_points(first, first.segments[first_segment].samples, drawing)
                                     : merged_points(merged, ink, drawing);
        if (points.size() < 2 || length_along<Vec3>(points) == 0) {
            return std::nullopt;
        }
        Piece& piece = drawing.pieces.emplace_back(make_piece(first, merged.curve, points, drawing));
        piece.weight = static_cast<double>(merged.sources.size());
        piece.starts_stroke = first_segment == 0;
        piece.ends_stroke = first_segment + 1 == first.segments.size();
        for (const SegmentId& source : merged.sources) {
            if (ink[source.stroke]->id != piece.strokes.back()) {
                piece.strokes.push_back(ink[source.stroke]->id);
            }
        }
        any_merged = any_merged || merged.sources.size() > 1;
    }
    return any_merged ? std::optional(std::move(drawing)) : std::nullopt;
}

/// Sets what the drawing knows of depth, from all of its samples.
void judge_depth(std::span<const InkPtr> ink, Drawing& drawing) {
    Bounds bounds;
    for (const InkPtr& stroke : ink) {
        for (const InkSample& sample : stroke->stroke.samples) {
            const Vec2 flat = drawing.view.project(sample.at);
            bounds.extend(Vec3(flat.x(), flat.y(), sample.at.dot(drawing.eye)));
        }
    }
    drawing.size = bounds.diagonal().norm();
    if (ink.back()->stroke.medium == Medium::air) {
        drawing.level = bounds.center().z();
        drawing.has_depth = ink.size() == 1 || bounds.sizes().z() > flat_picture_depth * drawing.size;
        drawing.axis_angle *= drawing.has_depth ? axis_angle_in_depth : 1;
    }
}

} // namespace

bool Piece::is_curved() const {
    return !is_line() && (closed || stated || bend > bend_of_a_shaky_line);
}

double Drawing::usual_gap(const Piece& first, const Piece& second) const {
    return error * (first.size + second.size) / 2;
}

std::vector<Drawing> make_drawings(std::span<const InkPtr> ink, const Tolerances& tolerances) {
    const Stroke& last = ink.back()->stroke;
    Drawing drawing{.view = last.viewpoint.view,
                    .error = last.medium == Medium::air ? tolerances.air_error : tolerances.pen_error,
                    .axis_angle = radians(tolerances.axis_angle),
                    .span = last.viewpoint.span,
                    .eye = last.viewpoint.view.eye()};

    std::vector<InkPtr> recent;
    std::size_t pieces = 0;
    for (std::size_t i = ink.size(); i-- > 0;) {
        const Stroke& candidate = ink[i]->stroke;
        const bool comparable =
            candidate.medium == last.medium && (last.medium == Medium::air || candidate.viewpoint.view == drawing.view);
        if (comparable && pieces + ink[i]->segments.size() <= max_pieces) {
            pieces += ink[i]->segments.size();
            recent.insert(recent.begin(), ink[i]);
        }
    }
    if (!recent.empty()) {
        judge_depth(recent, drawing);
    }
    for (const InkPtr& stroke : recent) {
        add_pieces(*stroke, drawing);
    }
    if (drawing.pieces.empty()) {
        return {};
    }
    if (std::optional<Drawing> merged = with_strokes_merged(drawing, recent)) {
        return {std::move(drawing), std::move(*merged)};
    }
    return {std::move(drawing)};
}

double angle_between(const Vec3& first, const Vec3& second) {
    return std::atan2(first.cross(second).norm(), std::abs(first.dot(second)));
}

} // namespace trihedra
