#include "recognition/drawing/drawing.hpp"

#include "geometry/profile.hpp"
#include "recognition/drawing/movements.hpp"
#include "recognition/drawing/pieces.hpp"
#include "recognition/drawing/run_loops.hpp"
#include "recognition/shown.hpp"
#include "strokes/merge.hpp"

#include <ranges>

namespace trihedra {
namespace {

/// So many of the latest primitives are read wherever they are, and so many if they touch the latest strokes. That is
/// more than the fullest picture of one solid; a profile may have as many as it likes.
constexpr std::size_t latest_pieces = 24;
constexpr std::size_t touching_pieces = 64;
constexpr std::size_t latest_strokes = 3;
/// Strokes touch if their bounds come within this share of their size.
constexpr double touching_share = 0.15;
/// Merging compares every pair, so it is for drawings of up to so many pieces.
constexpr std::size_t most_pieces_merged = 40;

/// In three dimensions there is more room between the axes, and hands use it.
constexpr double axis_angle_in_depth = 1.5;

/// Air ink this shallow, as a share of its size, is a picture drawn in front of the eyes. Edges along the model's
/// axes give five times as much.
constexpr double flat_picture_depth = 0.08;

/// Such ink lies on a face instead if it is parallel to it, and within this share of its own size.
constexpr double landing_reach = 0.3;
constexpr double landing_angle = radians(20);

/// The samples of a merged curve in an order that runs along it; none if they only coincide in projection.
Polyline3 merged_points(const MergedCurve& merged, std::span<const InkPtr> ink, const Drawing& drawing) {
    const Projection& plane = ink.front()->plane;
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
        if (stroke->plane != ink.front()->plane || !stroke->movements.empty()) {
            return std::nullopt;
        }
        strokes.push_back({project(stroke->stroke, stroke->plane), stroke->segments});
    }
    drawing.pieces.clear();
    drawing.runs.clear();
    drawing.loops.clear();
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
        if (const std::vector<Piece>& alone = seen_ink(first, drawing).pieces;
            merged.sources.size() == 1 && alone.size() == first.segments.size()) {
            piece.ink = alone[first_segment].ink;
            piece.times = alone[first_segment].times;
        }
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

/// The latest strokes that can be compared with the last, up to the limit.
std::vector<InkPtr> comparable_ink(std::span<const InkPtr> ink) {
    const Stroke& last = ink.back()->stroke;
    std::vector<InkPtr> comparable;
    std::size_t primitives = 0;
    for (std::size_t i = ink.size(); i-- > 0 && primitives + ink[i]->segments.size() <= max_primitives_read;) {
        const Stroke& stroke = ink[i]->stroke;
        if (stroke.medium == last.medium && (last.medium == Medium::air || ink[i]->plane == ink.back()->plane)) {
            primitives += ink[i]->segments.size();
            comparable.push_back(ink[i]);
        }
    }
    std::ranges::reverse(comparable);
    return comparable;
}

Drawing blank_drawing(const Stroke& last, const Tolerances& tolerances) {
    const bool by_pen = last.medium == Medium::pen;
    const Projection view = by_pen ? last.viewpoint.projection() : last.viewpoint.view;
    return {.viewpoint = last.viewpoint,
            .view = view,
            .square_on = by_pen && last.viewpoint.square_on,
            .has_depth = !by_pen,
            .error = by_pen ? tolerances.pen_error : tolerances.air_error,
            .axis_angle = radians(tolerances.axis_angle),
            .eye = view.eye()};
}

void add_runs(std::span<const InkPtr> ink, Drawing& drawing, bool every_loop) {
    std::size_t pieces = 0;
    for (const InkPtr& stroke : ink) {
        const SeenInk& seen = seen_ink(*stroke, drawing);
        for (const Run& run : seen.runs) {
            drawing.runs.emplace_back(run).first_piece += pieces;
        }
        pieces += seen.pieces.size();
    }
    drawing.loops = find_run_loops(drawing.runs, every_loop ? drawing.runs.size() : latest_pieces);
}

Bounds reach_of(const Run& run) {
    const Vec3 margin = Vec3::Constant(touching_share * run.size);
    return {Vec3(run.bounds.min() - margin), Vec3(run.bounds.max() + margin)};
}

/// The strokes of a drawing of runs that are worth reading with its last.
std::vector<InkPtr> relevant_ink(std::span<const InkPtr> ink, const Drawing& all, bool every_loop) {
    const std::vector<Run>& runs = all.runs;
    std::vector<bool> kept(runs.size());
    std::size_t pieces = 0;
    std::size_t oldest = runs.size(); // of the runs that are kept without a break
    const std::span latest = std::span(runs).last(std::min(latest_strokes, runs.size()));
    for (std::size_t i = runs.size(); i-- > 0 && pieces < touching_pieces;) {
        const auto touches = [&](const Run& other) { return reach_of(other).intersects(reach_of(runs[i])); };
        oldest = pieces < latest_pieces ? i : oldest;
        kept[i] = pieces < latest_pieces || std::ranges::any_of(latest, touches);
        pieces += kept[i] ? runs[i].piece_count : 0;
    }
    // Loops that were drawn one after another may be one profile. They are in the order of their last runs.
    for (const RunLoop& loop : all.loops | std::views::reverse) {
        if (every_loop || loop.last + loop.retraces.size() + 1 >= oldest) {
            oldest = std::min(oldest, loop.first);
            std::fill(kept.begin() + loop.first, kept.begin() + loop.last + 1, true);
            std::ranges::for_each(loop.retraces, [&](std::size_t run) { kept[run] = true; });
        }
    }
    std::vector<InkPtr> relevant;
    std::size_t run = 0;
    for (const InkPtr& stroke : ink) {
        bool wanted = false;
        for (; run < runs.size() && runs[run].source == stroke.get(); ++run) {
            wanted = wanted || kept[run];
        }
        if (wanted) {
            relevant.push_back(stroke);
        }
    }
    return relevant;
}

/// Sets what the drawing knows of depth, from all of its samples.
void judge_depth(std::span<const InkPtr> ink, const BuiltPart& part, Drawing& drawing) {
    Bounds bounds;
    for (const InkPtr& stroke : ink) {
        for (const InkSample& sample : stroke->stroke.samples) {
            const Vec2 flat = drawing.view.project(sample.at);
            bounds.extend(Vec3(flat.x(), flat.y(), sample.at.dot(drawing.eye)));
        }
    }
    drawing.size = bounds.diagonal().norm();
    if (ink.back()->stroke.medium == Medium::pen) {
        return;
    }
    drawing.level = bounds.center().z();
    if (ink.size() > 1 && bounds.sizes().z() <= flat_picture_depth * drawing.size) {
        const Vec3 middle = drawing.view.on_plane(bounds.center().head<2>()) + *drawing.level * drawing.eye;
        const auto face = nearest_shown(part, middle, landing_reach * drawing.size, drawing.viewpoint.section);
        drawing.has_depth = face && angle_between(face->normal, drawing.eye) < landing_angle;
    }
    drawing.axis_angle *= drawing.has_depth ? axis_angle_in_depth : 1;
}

} // namespace

double Drawing::usual_gap(const Piece& first, const Piece& second) const {
    return error * (first.size + second.size) / 2;
}

Drawing trace_loops(std::span<const InkPtr> ink) {
    // Loops do not depend on the tolerances.
    Drawing drawing = blank_drawing(ink.back()->stroke, {});
    add_runs(comparable_ink(ink), drawing, true);
    return drawing;
}

std::vector<Drawing> make_drawings(std::span<const InkPtr> ink, const Context& context, bool every_loop) {
    if (ink.empty()) {
        return {};
    }
    Drawing drawing = blank_drawing(ink.back()->stroke, context.rules.tolerances);
    const std::vector<InkPtr> comparable = comparable_ink(ink);
    add_runs(comparable, drawing, every_loop);
    const std::vector<InkPtr> relevant = relevant_ink(comparable, drawing, every_loop);
    if (relevant.empty()) {
        return {};
    }
    const bool had_depth = drawing.has_depth;
    judge_depth(relevant, context.part, drawing);
    if (relevant.size() < comparable.size() || drawing.runs.size() > latest_pieces || drawing.has_depth != had_depth) {
        drawing.runs.clear();
        add_runs(relevant, drawing, true);
    }
    for (const InkPtr& stroke : relevant) {
        std::ranges::copy(seen_ink(*stroke, drawing).pieces, std::back_inserter(drawing.pieces));
    }
    std::vector<Drawing> drawings;
    if (!drawings.emplace_back(std::move(drawing)).square_on && drawings[0].pieces.size() <= most_pieces_merged) {
        if (std::optional<Drawing> merged = with_strokes_merged(drawings[0], relevant)) {
            drawings.push_back(std::move(*merged));
        }
    }
    return drawings;
}

double angle_between(const Vec3& first, const Vec3& second) {
    return std::atan2(first.cross(second).norm(), std::abs(first.dot(second)));
}

} // namespace trihedra
