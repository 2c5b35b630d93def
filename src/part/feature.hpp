#pragma once

#include "base/shared.hpp"
#include "part/shape.hpp"

#include <memory>
#include <optional>

namespace trihedra {

inline constexpr int most_copies = 500;

enum class Operation { add, cut, intersect };

/// Copies of a feature in a line, or round an axis. Its origin and a mirror's are in model space.
struct Pattern {
    bool circular = false;
    Vec3 origin = Vec3::Zero();
    Vec3 direction = Vec3::UnitX(); ///< of the line, or of the axis
    int count = 1;                  ///< with the original
    double extent = 0;              ///< mm from one to the next, or degrees from the first to the last
    bool operator==(const Pattern&) const = default;
};

/// A plane in which the feature and its pattern are mirrored. The originals stay.
struct Mirror {
    Vec3 origin, normal;
    bool operator==(const Mirror&) const = default;
};

struct Intent;

/// What the designer meant by one step of the part.
struct Feature {
    FeatureId id;
    std::string name; ///< the designer's word for it, such as "through_hole"
    Shape shape;
    Operation operation = Operation::add;
    Frame frame;
    std::optional<FaceName> anchor;
    /// An extruded cut that runs on to the far side of whatever material starts within its length.
    bool through = false;
    /// How far an extrusion starts before z = 0, so that it meets a curved anchor all round.
    double lead_in = 0;
    /// Where its parent's origin was, and what radius a cylindrical anchor had, when it was placed: it follows both.
    Vec3 parent_origin = Vec3::Zero();
    double anchor_radius = 0;
    bool suppressed = false;
    std::optional<Pattern> pattern;
    std::optional<Mirror> mirror;
    /// The sketches that govern its shape's cross sections. Without them the shape is only geometry.
    Shared<Intent> intent;
    bool operator==(const Feature&) const;
};

std::string_view operation_name(Operation operation);
std::optional<Operation> find_operation(std::string_view name);

/// The feature that made its anchor, or the last of those whose faces it changes.
std::optional<FeatureId> parent_of(const Feature& feature);

} // namespace trihedra
