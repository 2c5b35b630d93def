#include "recognition/drawing/pieces.hpp"

#include "geometry/profile.hpp"
#include "recognition/drawing/movements.hpp"
#include "strokes/scribble.hpp"

#include <algorithm>

namespace trihedra {
namespace {

constexpr std::size_t points_per_line = 8;
// Bends, as in Piece::bend.
constexpr double bend_of_a_shaky_line = 0.075;
constexpr double worst_bend_per_error = 3.4; ///< of a line, per unit of Drawing::error

/// As a share of the line that it hangs on.
constexpr double longest_hook = 0.27;

/// A stroke closes on itself over a gap of up to this share of its size, and of its length.
constexpr double widest_opening = 0.42;
constexpr double widest_opening_per_length = 1.0 / 6;
/// A gap across a loop's plane counts for this share: in the air, depth is the hardest thing to judge.
constexpr double pitch_share = 0.4;
/// A loop is sealed by a gap under this share of its width. Over it, it may be a thin tab of a larger loop.
constexpr double sealing_share = 0.3;

double bend_of(const Polyline3& points) {
    double farthest = 0;
    for (const Vec3& point : points) {
        farthest = std::max(farthest, (nearest_on_segment(point, points.front(), points.back()) - point).norm());
    }
    return farthest / std::max((points.back() - points.front()).norm(), 1e-9 * farthest + 1e-300);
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

std::vector<Piece> pieces_of_ink(const Ink& ink, const SeenInk& seen, const Drawing& drawing) {
    std::vector<Piece> pieces;
    for (const Segment& segment : ink.segments) {
        const Polyline3 points = seen_points(ink, segment.samples, drawing);
        if (points.size() < 2 || length_along<Vec3>(points) == 0) {
            continue;
        }
        Piece& piece = pieces.emplace_back(make_piece(ink, segment.curve, points, drawing));
        const std::size_t first = segment.samples.front();
        const std::size_t count = segment.samples.size();
        if (count > 1 && segment.samples.back() + 1 == first + count &&
            length_along<Vec3>(points) < 1.5 * piece.length) {
            piece.ink = std::span(seen.points).subspan(first, count);
            piece.times = seen.times.empty() ? piece.times : std::span(seen.times).subspan(first, count);
        }
    }
    if (pieces.empty()) {
        return {};
    }
    if (!ink.stated && ink.movements.empty()) {
        if (const std::optional<Piece> line = as_one_line(ink, seen.points, pieces, drawing)) {
            pieces = {*line};
            pieces.front().ink = seen.points;
            pieces.front().times = seen.times;
        }
    }
    pieces.front().starts_stroke = pieces.back().ends_stroke = true;
    return pieces;
}

/// The narrowest gap between either end of a run and the other half of it.
double opening_of(const Run& run, const Vec3& normal) {
    constexpr std::size_t count = 48;
    const Polyline3 even = resample<Vec3>(run.ink, count);
    double opening = std::numeric_limits<double>::infinity();
    const auto try_gap = [&](const Vec3& end, std::size_t from, std::size_t to) {
        for (std::size_t i = from; i < to; ++i) {
            const Vec3 gap = nearest_on_segment(end, even[i], even[i + 1]) - end;
            opening = std::min(opening, (gap - (1 - pitch_share) * gap.dot(normal) * normal).norm());
        }
    };
    try_gap(even.back(), 0, count / 3);
    // The start may lie on the last part, but what runs on beyond it must not lead away, as a pull does.
    const double end_gap = opening;
    try_gap(even.front(), count - count / 4, count - 1);
    return std::max(opening, end_gap / 2);
}

Run make_run(const Ink& ink, const SeenInk& seen, const Movement& movement) {
    const std::size_t count = movement.last - movement.first + 1;
    Run run{.source = &ink, .ink = std::span(seen.points).subspan(movement.first, count)};
    run.times = seen.times.empty() ? run.times : std::span(seen.times).subspan(movement.first, count);
    run.size = extent_of(run.ink);
    run.length = length_along<Vec3>(run.ink);
    for (const Vec3& point : run.ink) {
        run.bounds.extend(point);
    }
    for (std::size_t k = 0; k < Run::end_reaches.size(); ++k) {
        const double reach = ink.stated ? 0 : Run::end_reaches[k] * run.size;
        const auto first_beyond = [&](auto begin, auto end) -> Vec3 {
            double walked = 0;
            for (auto at = begin; at + 1 != end; ++at) {
                const double step = (at[1] - at[0]).norm();
                if (walked + step > reach) {
                    return at[0] + (at[1] - at[0]) * (reach - walked) / step;
                }
                walked += step;
            }
            return *begin;
        };
        run.ends[0][k] = first_beyond(run.ink.begin(), run.ink.end());
        run.ends[1][k] = first_beyond(run.ink.rbegin(), run.ink.rend());
    }
    return run;
}

std::vector<Run> runs_of_ink(const Ink& ink, const SeenInk& seen) {
    std::vector<Run> runs;
    if (std::ranges::none_of(ink.movements, &Movement::is_loop)) {
        Run& run = runs.emplace_back(make_run(ink, seen, {0, seen.points.size() - 1}));
        run.piece_count = seen.pieces.size();
        const bool is_round = run.piece_count == 1 && seen.pieces.front().closed;
        const Vec3 area = twice_area_of(run.ink);
        const double opening = is_round ? 0 : opening_of(run, area.normalized());
        if (is_round || (!ink.stated && run.length > 2 * run.size &&
                         opening < std::min(widest_opening * run.size, widest_opening_per_length * run.length))) {
            run.opening = opening;
            run.sealed = opening <= sealing_share * area.norm() / run.length;
        }
        return runs;
    }
    std::size_t piece = 0;
    for (const Movement& movement : ink.movements) {
        Run run = make_run(ink, seen, movement);
        run.first_piece = piece;
        // Pieces are in order, and one without ink of its own goes with those before it.
        while (piece < seen.pieces.size() &&
               (seen.pieces[piece].ink.empty() ? movement.is_loop || piece == run.first_piece
                                               : seen.pieces[piece].ink.data() < &run.ink.back())) {
            ++piece;
        }
        run.piece_count = piece - run.first_piece;
        run.opening = movement.is_loop ? std::optional(0.0) : std::nullopt;
        run.sealed = true;
        if (run.piece_count > 0) {
            runs.push_back(run);
        }
    }
    return runs;
}

} // namespace

double extent_of(std::span<const Vec3> points) {
    const auto farthest_from = [&](const Vec3& from) -> Vec3 {
        return *std::ranges::max_element(points, {}, [&](const Vec3& point) { return (point - from).squaredNorm(); });
    };
    const Vec3 tip = farthest_from(farthest_from(points.front()));
    return (farthest_from(tip) - tip).norm();
}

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

Piece make_piece(const Ink& ink, const Curve& curve, const Polyline3& raw, const Drawing& drawing) {
    Piece piece{.strokes = {ink.id}, .curve = curve, .source = &ink, .closed = is_closed(curve), .stated = ink.stated};
    Polyline3 points = resample<Vec3>(raw, points_per_curve);
    if (piece.is_line()) {
        // A line may have been traced back and forth, so its ends are its extremes rather than its first and last.
        const Vec3 along = ink.movements.empty() ? ink.plane.on_plane(point_at(curve, 1) - point_at(curve, 0))
                                                 : Vec3(raw.back() - raw.front());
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
    piece.size = extent_of(points);
    piece.points = std::move(points);
    return piece;
}

const SeenInk& seen_ink(const Ink& ink, const Drawing& drawing) {
    return ink.cache->seen.get({drawing.has_depth ? Vec3::Zero() : drawing.eye, drawing.error}, [&] {
        SeenInk seen{.times = sample_times(ink.stroke)};
        for (const InkSample& sample : ink.stroke.samples) {
            seen.points.push_back(drawing.seen(sample.at));
        }
        // A scribble that erased nothing means nothing either.
        if (ink.stated || !is_scribble(project(ink.stroke, ink.plane))) {
            seen.pieces = pieces_of_ink(ink, seen, drawing);
        }
        if (!seen.pieces.empty()) {
            seen.runs = runs_of_ink(ink, seen);
        }
        return seen; // moving it leaves its points where the spans have them
    });
}

bool Piece::is_curved() const {
    return !is_line() && (closed || stated || bend > bend_of_a_shaky_line);
}

} // namespace trihedra
