#include "interaction/annotations/measured_dimension.hpp"

namespace trihedra {
namespace {

/// mm, or a sine.
constexpr double coincident = 1e-5;

/// The curve or the corner of a sketch that has made a landmark.
std::optional<Entity> entity_of(const Landmark& landmark, const PlacedSketch& own) {
    const Vec2 at = own.plane.to_local(landmark.at).head<2>();
    const Vec2 way = (own.plane.axes.transpose() * landmark.direction).head<2>();
    const bool is_corner =
        landmark.kind == Landmark::Kind::point || (landmark.kind == Landmark::Kind::line && way.isZero(coincident));
    for (const Chain& chain : own.sketch.chains) {
        for (const auto& [id, curve, role] : chain.curves) {
            const Circle* circle = circle_of(curve);
            const auto* line = std::get_if<Line>(&curve);
            if (landmark.diameter > 0) {
                if (circle && (circle->centre - at).norm() < coincident &&
                    std::abs(2 * circle->radius - landmark.diameter) < coincident) {
                    return Entity{id};
                }
            } else if (is_corner) {
                if (!is_closed(curve) && (point_at(curve, 0) - at).norm() < coincident) {
                    return Entity{id, Entity::Part::from};
                }
            } else if (line && !way.isZero(coincident) &&
                       (nearest_on_segment(at, line->from, line->to) - at).norm() < coincident) {
                return Entity{id};
            }
        }
    }
    return std::nullopt;
}

const Dimension* size_measured(const Measurement& measurement, std::span<const Landmark> landmarks,
                               const Placed& placed) {
    const bool is_diameter = landmarks.size() == 1 && landmarks[0].diameter > 0;
    const Vec3 way =
        landmarks.size() == 1 ? landmarks[0].direction : Vec3((measurement.to - measurement.from).normalized());
    const auto size = std::ranges::find_if(placed.values, [&](const Dimension& dimension) {
        const Gauge& gauge = dimension.gauge;
        const bool same_way = is_diameter
                                  ? gauge.symbol() == "Ø"
                                  : gauge.form == Gauge::Form::span &&
                                        std::abs(placed.feature.frame.axes.col(gauge.axis).dot(way)) > 1 - coincident;
        return same_way && dimension.quantity == measurement.quantity &&
               std::abs(dimension.value - measurement.value) < coincident;
    });
    // A gap to another feature may equal a size by chance, unless it is the depth from the face stood on.
    const bool all_its_own =
        std::ranges::all_of(landmarks, [&](const Landmark& it) { return it.feature == placed.feature.id; });
    return size != placed.values.end() && (all_its_own || size->gauge.is_depth()) ? &*size : nullptr;
}

} // namespace

std::function<Proposal(const std::string&)> way_to_set(const Measurement& measurement,
                                                       std::span<const Landmark> landmarks, const Placed& later) {
    const FeatureId id = later.feature.id;
    if (const Dimension* size = size_measured(measurement, landmarks, later)) {
        return [id, dimension = size->id](const std::string& expression) {
            return propose_values(id, {{dimension, expression}});
        };
    }
    const bool own_first = landmarks.front().feature == id;
    const Landmark& own = own_first ? landmarks.front() : landmarks.back();
    const Landmark& other = own_first ? landmarks.back() : landmarks.front();
    for (const PlacedSketch& sketch : later.sketches) {
        Operands operands{entity_of(own, sketch)};
        const bool leaves_the_plane =
            measurement.quantity == Quantity::length &&
            std::abs((measurement.to - measurement.from).dot(sketch.plane.axes.col(2))) > coincident;
        if (!operands.of || leaves_the_plane || measurement.value == 0) {
            continue;
        }
        Relation kind = own.diameter > 0 ? Relation::diameter : Relation::length;
        if (landmarks.size() == 2) {
            kind = measurement.quantity == Quantity::angle ? Relation::angle : Relation::distance;
            operands.to = other.feature == id ? entity_of(other, sketch) : std::nullopt;
            operands.part = operands.to ? std::nullopt : std::optional(other.at);
        }
        return [=](const std::string& expression) { return propose_dimension(id, kind, operands, expression); };
    }
    return {};
}

} // namespace trihedra
