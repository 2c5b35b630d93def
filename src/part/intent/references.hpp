// How a sketch comes to refer to the earlier part.
#pragma once

#include "part/built_part.hpp"
#include "part/intent.hpp"

namespace trihedra {

/// Something of the part as a sketch sees it.
struct PartImage {
    Curve curve; ///< a line, a circle, or a point as a circle of no radius
    std::vector<FaceName> faces;
};

/// Of a straight edge, or of a round one that faces the plane.
std::optional<PartImage> image_of(const BuiltPart& part, const Edge& edge, const Frame& plane);

/// The corner, circle, straight edge or upright flat face that a tap at `point` means.
std::optional<PartImage> image_near(const BuiltPart& part, const Vec3& point, const Frame& plane);

/// The fixed curve for it in one of the sketches, which is added unless it is there.
Entity refer_to(const PartImage& image, Intent& intent, std::size_t section);

} // namespace trihedra
