#include "part/feature.hpp"

namespace trihedra {
namespace {

constexpr std::array<std::string_view, 3> operation_names{"add", "cut", "intersect"};

} // namespace

std::string_view shape_name(const Shape& shape) {
    constexpr std::array<std::string_view, std::variant_size_v<Shape>> names{
        "box", "cylinder", "sphere", "cone", "prism", "revolution", "sweep", "ruled", "chamfer", "import"};
    const auto* blend = std::get_if<Blend>(&shape);
    return blend && blend->rounded ? "fillet" : names[shape.index()];
}

std::string_view operation_name(Operation operation) {
    return operation_names[static_cast<std::size_t>(operation)];
}

std::optional<Operation> find_operation(std::string_view name) {
    const auto* found = std::ranges::find(operation_names, name);
    if (found == operation_names.end()) {
        return std::nullopt;
    }
    return static_cast<Operation>(found - operation_names.begin());
}

std::optional<FeatureId> parent_of(const Feature& feature) {
    if (const auto* blend = std::get_if<Blend>(&feature.shape)) {
        return blend->edge[1].feature;
    }
    return feature.anchor ? std::optional(feature.anchor->feature) : std::nullopt;
}

std::optional<Prism> as_prism(const Shape& shape) {
    if (const auto* box = std::get_if<Box>(&shape)) {
        const std::array<Vec2, 4> corners{{{0, 0}, {box->length, 0}, {box->length, box->width}, {0, box->width}}};
        return Prism{{polygon(corners)}, box->height};
    }
    if (const auto* cylinder = std::get_if<Cylinder>(&shape)) {
        Profile profile{{Circle{Vec2::Zero(), cylinder->diameter / 2}}};
        if (cylinder->bore > 0) {
            profile.holes.push_back({Circle{Vec2::Zero(), cylinder->bore / 2}});
        }
        return Prism{profile, cylinder->length};
    }
    const auto* prism = std::get_if<Prism>(&shape);
    return prism ? std::optional(*prism) : std::nullopt;
}

double* extruded_length(Shape& shape) {
    if (auto* box = std::get_if<Box>(&shape)) {
        return &box->height;
    }
    if (auto* cylinder = std::get_if<Cylinder>(&shape)) {
        return &cylinder->length;
    }
    auto* prism = std::get_if<Prism>(&shape);
    return prism ? &prism->length : nullptr;
}

std::optional<Revolution> as_revolution(const Shape& shape) {
    if (const auto* cone = std::get_if<Cone>(&shape)) {
        std::vector<Vec2> corners{
            {0, 0}, {cone->diameter / 2, 0}, {cone->top_diameter / 2, cone->length}, {0, cone->length}};
        corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
        return Revolution{polygon(corners)};
    }
    if (const auto* sphere = std::get_if<Sphere>(&shape)) {
        const double radius = sphere->diameter / 2;
        return Revolution{{Arc{{Vec2::Zero(), radius}, -pi / 2, pi}, Line{{0, radius}, {0, -radius}}}};
    }
    const auto* revolution = std::get_if<Revolution>(&shape);
    return revolution ? std::optional(*revolution) : std::nullopt;
}

Vec3 path_point(const Sweep& sweep, const Vec2& point) {
    return {point.x() * std::cos(sweep.heading), point.x() * std::sin(sweep.heading), point.y()};
}

} // namespace trihedra
