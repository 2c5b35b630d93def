#pragma once

#include "part/built_part.hpp"

#include <optional>

namespace trihedra {

struct Hit {
    std::size_t face = 0;
    Vec3 point;
    Vec3 normal;
    double distance = 0; ///< along the line, which may be negative; or from the point
};

/// Every crossing of the part's surface by the whole line, in order along the unit vector `direction`.
std::vector<Hit> crossings(const BuiltPart& part, const Vec3& through, const Vec3& direction);

/// The surface that a parallel view from `towards_eye` shows at `point`.
std::optional<Hit> seen_at(const BuiltPart& part, const Vec3& point, const Vec3& towards_eye);

/// The nearest point of the surface, if one lies within `reach`.
std::optional<Hit> nearest_surface(const BuiltPart& part, const Vec3& point, double reach);

/// Whether a point of the plane of one of the part's flat faces lies within that face, or on its border.
bool covers(const BuiltPart& part, const Face& face, const Vec3& point);

/// Whether its faces meet at an angle, rather than run smoothly into each other.
bool is_sharp(const Edge& edge);

double distance_from(const Edge& edge, const Vec3& point);

/// Of the edges with this name, the one that passes nearest to `point`.
const Edge* find_edge(const BuiltPart& part, const EdgeName& name, const Vec3& point);

} // namespace trihedra
