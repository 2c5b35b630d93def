// Changes to a feature that has sketches. Each fails, naming the cause, rather than break what was stated.
#pragma once

#include "part/dimensions.hpp"
#include "part/intent.hpp"

namespace trihedra {

/// The constraint that stands for one of a shape's own sizes, and the index of its sketch. Nothing for a size that no
/// cross section has, such as a depth.
std::optional<std::pair<std::size_t, Constraint>> constraint_for(const Feature& feature, const Dimension& size);

/// Sets a size that has such a constraint. `stretched` is the shape as plain geometry would have it at that size.
Result<Feature> with_size(const Feature& feature, const Dimension& size, double value, const Shape& stretched);

/// Adds a stated constraint last, in the place of any that says the same of the same entities.
void state(Sketch& sketch, Constraint constraint);

/// States a constraint in one of `intent`'s sketches, and gives the feature that intent.
Result<Feature> with_constraint(const Feature& feature, Intent intent, std::size_t section, Constraint constraint);

/// Removing a constraint moves nothing.
Result<Feature> without_constraint(const Feature& feature, std::string_view name);

/// The feature with a solved sketch stored as it lies. Inferred relations that do not hold there are dropped.
/// It fails if a stated one does not.
Result<Feature> with_pose(const Feature& feature, Intent intent, std::size_t section, Sketch pose);

/// Moves an entity towards a point of the model, as far as it is free to go.
Result<Feature> with_entity_dragged(const Feature& feature, const Entity& entity, const Vec3& to);

/// Moves the whole feature, letting go of inferred relations to the part that would hold it back.
Result<Feature> moved_by(const Feature& feature, const Vec3& by);

/// Changes a size as dragging a face does, and moves the feature `by` so much. The size does not become stated.
Result<Feature> stretched(const Feature& feature, const DimensionId& id, double value, const Vec3& by);

} // namespace trihedra
