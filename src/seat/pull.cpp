#include "seat/pull.hpp"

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
    const auto pull = [&](std::string_view name, const Vec3& along, double gain, bool moves_origin = false) {
        const std::optional<double> value = placed.value_of(name);
        return value ? std::optional(Pull{std::string(name), hit.point, along, gain, moves_origin, *value, *value})
                     : std::nullopt;
    };
    if (const auto* blend = std::get_if<Blend>(&feature.shape)) {
        // The gains are those of a square corner.
        return blend->rounded ? pull("radius", outward, 1 / (std::sqrt(2) - 1))
                              : pull("distance", outward, std::sqrt(2));
    }
    const bool is_box = std::holds_alternative<Box>(feature.shape);
    if (std::holds_alternative<Sphere>(feature.shape)) {
        return pull("diameter", outward, 2);
    }
    if (std::abs(normal.z()) > square_on) {
        const bool stays = std::holds_alternative<Sweep>(feature.shape) || (normal.z() < 0 && feature.anchor);
        return stays ? std::nullopt : pull(is_box ? "height" : "length", outward, 1, normal.z() < 0);
    }
    const bool upper = local.z() > placed.local.center().z();
    if (placed.value_of("diameter")) {
        const Vec3 level = feature.frame.axes * Vec3(normal.x(), normal.y(), 0).normalized();
        if (placed.value_of("bore") && normal.head<2>().dot(local.head<2>()) < 0) {
            return pull("bore", -level, 2);
        }
        return pull(upper && placed.value_of("top_diameter") ? "top_diameter" : "diameter", level, 2);
    }
    const int axis = std::abs(normal.x()) > std::abs(normal.y()) ? 0 : 1;
    const Vec3 along = feature.frame.axes.col(axis) * (normal[axis] < 0 ? -1 : 1);
    if (is_box) {
        return pull(axis == 0 ? "length" : "width", along, 1, normal[axis] < 0);
    }
    const bool from_a_side = std::holds_alternative<Prism>(feature.shape);
    const bool at_top = upper && placed.value_of("top_length");
    return pull(at_top ? (axis == 0 ? "top_length" : "top_width") : (axis == 0 ? "profile_length" : "profile_width"),
                along, from_a_side ? 1 : 2, from_a_side && normal[axis] < 0);
}

bool Pull::move(double distance, double step) {
    const double change = distance * gain;
    // An odd value is kept until the face has really moved.
    const double wanted = std::abs(change) < step / 2
                              ? first_value
                              : std::clamp(std::round((first_value + change) / step) * step, step, largest_size);
    return std::exchange(value, wanted) != wanted;
}

Feature Pull::applied_to(const Placed& placed) const {
    Feature feature = with_parameter(placed.feature, name, value).value_or(placed.feature);
    if (moves_origin) {
        feature.frame.origin += shift();
    }
    return feature;
}

Arguments Pull::arguments() const {
    const Vec3 by = moves_origin ? shift() : Vec3::Zero();
    return {{"name", name}, {"value", value}, {"by", std::vector{by.x(), by.y(), by.z()}}};
}

} // namespace trihedra
