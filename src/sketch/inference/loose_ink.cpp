#include "sketch/infer.hpp"
#include "sketch/inference/hunches.hpp"

namespace trihedra {
namespace {

using namespace inference;

/// A hand misses a direction that it aims at by up to this, and the direction of other ink by a little less.
constexpr double axis_tolerance = radians(12);
constexpr double pair_tolerance = radians(8);
// Shares of the size of the smaller curve.
constexpr double joining_share = 0.2;
constexpr double touching_share = 0.08;
constexpr double centre_share = 0.12;

double span_of(const Curve& curve) {
    return exact_bounds(curve).sizes().norm();
}

double distance_to(const Curve& curve, const Vec2& point) {
    const std::vector<Vec2> points = flatten(curve);
    double nearest = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i < points.size(); ++i) {
        nearest = std::min(nearest, (nearest_on_segment(point, points[i - 1], points[i]) - point).norm());
    }
    return nearest;
}

/// An end joins another end, or else rests on a curve.
void offer_contacts(const SketchCurve& one, const SketchCurve& other, Candidates& candidates) {
    using enum Entity::Part;
    const double size = std::min(span_of(one.curve), span_of(other.curve));
    for (const Entity::Part end : {from, to}) {
        const Vec2 point = place_of(one.curve, end);
        const auto gap = [&](Entity::Part part) { return (place_of(other.curve, part) - point).norm(); };
        const Entity::Part nearer = gap(from) < gap(to) ? from : to;
        if (!is_closed(other.curve) && gap(nearer) <= joining_share * size) {
            candidates.offer({Relation::concentric, {{one.id, end}}, {{other.id, nearer}}}, 1, gap(nearer),
                             joining_share * size);
        } else if (circle_of(other.curve) || std::holds_alternative<Line>(other.curve)) {
            candidates.offer({Relation::flush, {{one.id, end}}, {{other.id}}}, 0.7, distance_to(other.curve, point),
                             touching_share * size);
        }
    }
}

void offer_likeness(const SketchCurve& one, const SketchCurve& other, Candidates& candidates) {
    const auto* first = std::get_if<Line>(&one.curve);
    if (const auto* second = std::get_if<Line>(&other.curve); first && second) {
        candidates.offer({Relation::parallel, {{one.id}}, {{other.id}}}, 0.55,
                         skew_between(first->to - first->from, second->to - second->from), pair_tolerance);
    } else if (is_closed(one.curve) && is_closed(other.curve)) {
        // Loops of one size that lie a little apart are the two ends of a short cylinder.
        const auto [smaller, larger] = std::minmax({span_of(one.curve), span_of(other.curve)});
        const double off =
            (place_of(one.curve, Entity::Part::centre) - place_of(other.curve, Entity::Part::centre)).norm();
        candidates.offer({Relation::concentric, {{one.id}}, {{other.id}}}, 0.6, off,
                         std::min(centre_share * smaller, (larger - smaller) / 3));
    }
}

} // namespace

std::vector<Curve> tidy(std::span<const Curve> curves, std::span<const Vec2> axes) {
    Sketch sketch;
    std::vector<SketchCurve> own;
    double largest = 0;
    for (std::size_t i = 0; i < curves.size(); ++i) {
        const double size = span_of(curves[i]);
        const bool has_chord =
            is_closed(curves[i]) || (point_at(curves[i], 1) - point_at(curves[i], 0)).norm() > 0.01 * size;
        if (size > 0 && std::isfinite(size) && has_chord) {
            own.push_back({{static_cast<int>(i) + 1}, curves[i]});
            sketch.chains.push_back({{own.back()}, Chain::Use::open});
            largest = std::max(largest, size);
        }
    }
    Candidates candidates;
    for (const SketchCurve& one : own) {
        for (const SketchCurve& other : own) {
            if (one.id != other.id && !is_closed(one.curve)) {
                offer_contacts(one, other, candidates);
            }
            if (one.id < other.id) {
                offer_likeness(one, other, candidates);
            }
        }
        for (const Vec2& axis : axes) {
            if (const auto* line = std::get_if<Line>(&one.curve)) {
                candidates.offer({Relation::along, {{one.id}}, {}, axis}, 0.85,
                                 skew_between(line->to - line->from, axis), axis_tolerance);
            }
        }
    }
    admit(sketch, candidates.take(), joining_share * largest);
    std::vector<Curve> tidied(curves.begin(), curves.end());
    for (const Chain& chain : sketch.chains) {
        tidied[chain.curves.front().id.number - 1] = chain.curves.front().curve;
    }
    return tidied;
}

} // namespace trihedra
