#pragma once

#include "part/built_part.hpp"
#include "recognition/ink.hpp"
#include "scene/scene.hpp"

// Where ink shows in the model, and what it is anchored on.
namespace trihedra {

/// The plane that a stroke is drawn on: that of the face under its start, a datum plane or the ground.
struct InkAnchor {
    Frame plane; ///< its origin is under the stroke's start, and its Z the outward normal
    std::optional<std::size_t> face;
};

InkAnchor anchor_of(const Stroke& stroke, const BuiltPart& part, const std::optional<Frame>& datum);

/// The stroke as it was drawn. Pen ink lies across its view, through the anchor; air ink casts a shadow on the anchor.
void show_raw(const Stroke& stroke, const InkAnchor& anchor, const Colour& colour, std::vector<Polyline>& lines);

/// The strokes as tidy geometry: fitted, joined and snapped to the isometric axes.
void show_tidy(std::span<const InkPtr> ink, const InkAnchor& anchor, std::vector<Polyline>& lines);

inline Vec3 to_eigen(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}

inline glm::vec3 to_glm(const Vec3& v) {
    return {v.x(), v.y(), v.z()};
}

} // namespace trihedra
