#pragma once

#include "geometry/bvh.hpp"
#include "manufacturing/directions.hpp"
#include "part/built_part.hpp"

namespace trihedra::manufacturing {

struct RayHit {
    std::size_t face = 0;
    double distance = 0;
    Vec3 normal; ///< of the triangle
};

/// Finds where rays meet the triangles of some faces, through a hierarchy of boxes.
class RayCaster {
public:
    explicit RayCaster(const std::vector<Face>& faces);

    /// The first hit beyond `from`, along the unit vector `direction`.
    std::optional<RayHit> cast(const Vec3& from, const Vec3& direction, double reach = infinity) const;

    bool is_clear(const Vec3& from, const Vec3& direction) const { return !cast(from, direction); }

private:
    struct Triangle {
        Vec3 corner, first_side, second_side;
        std::size_t face = 0;
    };

    std::vector<Triangle> triangles_;
    Bvh tree_;
};

struct SurfacePoint {
    Vec3 point, normal;
};

double area_of(const Triangles& mesh);

/// Points spread evenly over the triangles, none on an edge, and the same ones each time.
std::vector<SurfacePoint> spread_over(const Triangles& mesh, std::size_t count);

} // namespace trihedra::manufacturing
