#pragma once

#include "base/result.hpp"
#include "part/feature.hpp"
#include "sketch/sketch.hpp"

namespace trihedra {

/// What a fixed curve of a sketch stands for: a face of the earlier part, or the edge or corner where these meet.
struct PartReference {
    CurveId curve;
    std::vector<FaceName> faces; ///< one to three

    bool operator==(const PartReference&) const = default;
};

/// The sketch of one cross section.
struct SectionSketch {
    Sketch sketch;
    Vec2 origin = Vec2::Zero(); ///< where the section's plane has its origin, which moves as the profile does
    std::vector<PartReference> references;

    bool operator==(const SectionSketch&) const = default;
};

/// What a feature means beyond its geometry. Its shape is what these sketches solve to.
struct Intent {
    std::vector<SectionSketch> sections; ///< one for each of `sections_of` its shape
    std::string start_role = "start", end_role = "end";
    /// The numbers last given to a curve, a fixed curve, a relation and a dimension.
    int last_curve = 0, last_fixed = 0, last_relation = 0, last_dimension = 0;
    /// It was entered, and found to lie on its anchor. It lets go rather than fail when that is lost.
    bool loosely_attached = false;
    bool stands_on_its_end = false; ///< its anchor holds the end of its pull, rather than the section's plane

    /// Gives a name to each constraint that has none, and drops the references that no constraint uses.
    void name_constraints();
    bool operator==(const Intent&) const = default;
};

/// The feature with sketches of its cross sections, which are tidied by as much as `wobble` allows.
/// One that has sketches already, or no cross section, comes back as it is.
Feature with_sketches(Feature feature, double wobble = 0);

/// The feature with other sketches, and the shape that they solve to.
Result<Feature> with_intent(Feature feature, Intent intent);

/// One of the feature's sketches, solved. The feature must have it.
Sketch solved_sketch(const Feature& feature, std::size_t section);

/// Where the coordinates of one of its sketches lie in the model.
Frame plane_of_sketch(const Feature& feature, std::size_t section);

/// The plane that rests on the feature's anchor, in the feature's frame.
Frame standing_plane(const Feature& feature);

/// The feature where the kernel put it: carried along by its parent, and seated on its face. One that was not built
/// comes back as it is.
Feature placed_in(const BuiltPart& part, Feature feature);

/// The index of the sketch that has a curve, or a constraint of that name.
std::optional<std::size_t> section_with(const Intent& intent, CurveId curve);
std::optional<std::size_t> section_with(const Intent& intent, std::string_view constraint);

/// A frame that is given in another.
inline Frame within(const Frame& outer, const Frame& inner) {
    return {outer.to_model(inner.origin), outer.axes * inner.axes};
}

inline Vec3 on_plane(const Frame& plane, const Vec2& point) {
    return plane.to_model({point.x(), point.y(), 0});
}

} // namespace trihedra
