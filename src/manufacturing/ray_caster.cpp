#include "manufacturing/ray_caster.hpp"

namespace trihedra::manufacturing {
namespace {

/// The share by which triangles are widened, so that no ray slips between two of them.
constexpr double seam = 1e-9;

double area_of(const Triangles& mesh, const std::array<std::uint32_t, 3>& corners) {
    const Vec3& first = mesh.points[corners[0]];
    return (mesh.points[corners[1]] - first).cross(mesh.points[corners[2]] - first).norm() / 2;
}

} // namespace

RayCaster::RayCaster(const std::vector<Face>& faces) {
    std::vector<Bounds> boxes;
    for (std::size_t face = 0; face < faces.size(); ++face) {
        const std::vector<Vec3>& points = faces[face].triangles.points;
        for (const auto& [a, b, c] : faces[face].triangles.corners) {
            triangles_.push_back({points[a], points[b] - points[a], points[c] - points[a], face});
            boxes.emplace_back(points[a]).extend(points[b]).extend(points[c]);
        }
    }
    tree_ = Bvh(boxes);
}

std::optional<RayHit> RayCaster::cast(const Vec3& from, const Vec3& direction, double reach) const {
    const Ray ray(from, direction);
    const Triangle* nearest = nullptr;
    const auto try_triangle = [&](std::size_t number) {
        const Triangle& t = triangles_[number];
        const Vec3 sideways = direction.cross(t.second_side);
        const double determinant = t.first_side.dot(sideways);
        if (square(determinant) <= square(seam) * t.first_side.squaredNorm() * t.second_side.squaredNorm()) {
            return;
        }
        const Vec3 offset = from - t.corner;
        const Vec3 turned = offset.cross(t.first_side);
        const double u = offset.dot(sideways) / determinant;
        const double v = direction.dot(turned) / determinant;
        const double distance = t.second_side.dot(turned) / determinant;
        if (u >= -seam && v >= -seam && u + v <= 1 + seam && distance > 0 && distance < reach) {
            reach = distance;
            nearest = &t;
        }
    };
    tree_.search([&](const Bounds& box) { return ray.meets(box, 0, reach); }, try_triangle);
    if (!nearest) {
        return std::nullopt;
    }
    return RayHit{nearest->face, reach, nearest->first_side.cross(nearest->second_side).normalized()};
}

double area_of(const Triangles& mesh) {
    double area = 0;
    for (const auto& corners : mesh.corners) {
        area += area_of(mesh, corners);
    }
    return area;
}

std::vector<SurfacePoint> spread_over(const Triangles& mesh, std::size_t count) {
    // Multiples of these two cover the unit square evenly, however many are taken.
    const Vec2 stride(0.7548776662466927, 0.5698402909980532);
    // Keeps a point off its triangle's sides.
    constexpr double towards_centre = 0.1;
    const double share = area_of(mesh) / static_cast<double>(count);
    std::vector<SurfacePoint> points;
    double ahead = share / 2;
    for (const auto& corners : mesh.corners) {
        for (ahead -= area_of(mesh, corners); ahead < 0 && points.size() < count; ahead += share) {
            Vec2 at =
                (stride * static_cast<double>(points.size() + 1)).unaryExpr([](double x) { return x - std::floor(x); });
            at = at.sum() > 1 ? Vec2(Vec2::Ones() - at) : at;
            at += towards_centre * (Vec2::Constant(1.0 / 3) - at);
            const auto blend = [&](const std::vector<Vec3>& values) -> Vec3 {
                return (1 - at.sum()) * values[corners[0]] + at.x() * values[corners[1]] + at.y() * values[corners[2]];
            };
            points.push_back({blend(mesh.points), blend(mesh.normals).normalized()});
        }
    }
    return points;
}

} // namespace trihedra::manufacturing
