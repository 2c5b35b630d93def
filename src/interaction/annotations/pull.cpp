#include "interaction/annotations/pull.hpp"

#include "part/intent/edits.hpp"

#include <algorithm>

namespace trihedra {
namespace {

/// The cosine above which a face counts as square to an axis.
constexpr double square_on = 0.99;

} // namespace

std::optional<Pull> Pull::of(const Placed& placed, const Hit& hit) {
    const Feature& feature = placed.feature;
    if (placed.local.isEmpty()) {
        return std::nullopt;
    }
    const Vec3 outward = feature.operation == Operation::cut ? -hit.normal : hit.normal;
    const Vec3 normal = feature.frame.axes.transpose() * outward;
    const Vec3 local = feature.frame.to_local(hit.point);
    const auto pull = [&](const Dimension* dimension, const Vec3& along, double gain, bool moves_origin = false) {
        return dimension ? std::optional(Pull{*dimension, hit.point, along, gain, moves_origin, dimension->value})
                         : std::nullopt;
    };
    using enum Gauge::Form;
    using enum Gauge::Level;
    // The gains of a fillet and a chamfer are those of a square corner.
    if (const Dimension* rounding = placed.measuring(radius)) {
        return pull(rounding, outward, 1 / (std::sqrt(2) - 1));
    }
    if (const Dimension* bevel = placed.measuring(setback)) {
        return pull(bevel, outward, std::sqrt(2));
    }
    if (const Dimension* ball = placed.measuring(diameter, middle); ball && ball->gauge.level == middle) {
        return pull(ball, outward, 2);
    }
    if (std::abs(normal.z()) > square_on) {
        const bool rests_on_it = normal.z() < 0 && feature.anchor;
        return pull(rests_on_it ? nullptr : placed.measuring(span, throughout, 2), outward, 1, normal.z() < 0);
    }
    const Gauge::Level level = local.z() > placed.local.center().z() ? top : bottom;
    if (const Dimension* round = placed.measuring(diameter, level)) {
        const Vec3 radial = feature.frame.axes * Vec3(normal.x(), normal.y(), 0).normalized();
        const Dimension* inner = normal.head<2>().dot(local.head<2>()) < 0 ? placed.measuring(bore) : nullptr;
        return inner ? pull(inner, -radial, 2) : pull(round, radial, 2);
    }
    const int axis = std::abs(normal.x()) > std::abs(normal.y()) ? 0 : 1;
    const Dimension* across = placed.measuring(span, level, axis);
    const bool centred = across && across->gauge.centred;
    return pull(across, feature.frame.axes.col(axis) * (normal[axis] < 0 ? -1 : 1), centred ? 2 : 1,
                !centred && normal[axis] < 0);
}

bool Pull::move(double distance, double step) {
    const double change = distance * gain;
    // An odd value is kept until the face has really moved.
    const double wanted = std::abs(change) < step / 2
                              ? dimension.value
                              : std::clamp(std::round((dimension.value + change) / step) * step, step, largest_size);
    return std::exchange(value, wanted) != wanted;
}

Feature Pull::applied_to(const Placed& placed) const {
    if (placed.feature.intent) {
        return stretched(placed.feature, dimension.id, value, moves_origin ? shift() : Vec3::Zero())
            .value_or(placed.feature);
    }
    Feature feature = with_dimension(placed.feature, dimension.id, value).value_or(placed.feature);
    if (moves_origin) {
        feature.frame.origin += shift();
    }
    return feature;
}

Proposal Pull::proposal(FeatureId feature) const {
    return propose_stretch(feature, dimension.id, value, moves_origin ? shift() : Vec3::Zero());
}

} // namespace trihedra
