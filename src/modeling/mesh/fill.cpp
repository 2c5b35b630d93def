#include "modeling/mesh/fill.hpp"

#include <GL/glu.h>

#include <algorithm>
#include <memory>

namespace trihedra {
namespace {

/// A triangle whose height is less than this share of its longest side has no direction of its own.
constexpr double flat_share = 1e-9;

struct Output {
    std::vector<std::uint32_t> corners;
    bool failed = false;
    std::size_t touches = 0;
};

/// The tessellator asks for one point in the place of two that coincide, or of four whose edges cross.
void merge_points(const GLdouble* /*place*/, void** points, const GLfloat* /*weights*/, void** merged, Output* output) {
    *merged = points[0];
    output->failed = output->failed || points[2] != nullptr;
    ++output->touches;
}

template <typename Function>
void listen(GLUtesselator* tessellator, GLenum event, Function* function) {
    gluTessCallback(tessellator, event, reinterpret_cast<void (*)()>(function));
}

/// Points in a row can come out as a triangle. It goes by swapping its long side for the other diagonal of the
/// quadrilateral that it makes with its neighbour.
bool remove_flat_triangles(std::vector<Corners>& triangles, std::span<const Vec3> points) {
    const auto turn_if_flat = [&](Corners& corners) {
        const auto side = [&](int i) { return (points[corners[(i + 1) % 3]] - points[corners[i]]).squaredNorm(); };
        const int longest = std::ranges::max({0, 1, 2}, {}, side);
        const Vec3& first = points[corners[0]];
        if ((points[corners[1]] - first).cross(points[corners[2]] - first).norm() > flat_share * side(longest)) {
            return false;
        }
        std::ranges::rotate(corners, corners.begin() + longest);
        return true;
    };
    std::vector<std::size_t> flat;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        if (turn_if_flat(triangles[i])) {
            flat.push_back(i);
        }
    }
    std::vector<std::vector<std::size_t>> around(flat.empty() ? 0 : points.size());
    for (std::size_t i = 0; i < triangles.size() && !flat.empty(); ++i) {
        std::ranges::for_each(triangles[i], [&](std::uint32_t corner) { around[corner].push_back(i); });
    }
    // A swap with a neighbour that is flat too would gain nothing, so that one goes first.
    const auto swap_away = [&](std::size_t own) {
        const auto [from, to, middle] = triangles[own];
        for (const std::size_t other : around[from]) {
            Corners corners = triangles[other];
            std::ranges::rotate(corners, std::ranges::find(corners, to));
            if (Corners copy = corners; corners[0] == to && corners[1] == from && !turn_if_flat(copy)) {
                triangles[own] = {from, corners[2], middle};
                triangles[other] = {corners[2], to, middle};
                around[corners[2]].push_back(own);
                around[middle].push_back(other);
                return true;
            }
        }
        return false;
    };
    while (std::erase_if(flat, swap_away) > 0) {
    }
    return flat.empty();
}

} // namespace

std::optional<std::vector<Corners>> fill(std::span<const Vec3> points, std::span<const std::size_t> loop_ends,
                                         const Vec3& normal) {
    const Vec3 x = normal.unitOrthogonal();
    const Vec3 y = normal.cross(x);
    std::vector<Vec3> flat;
    std::vector<std::uint32_t> numbers;
    for (const Vec3& point : points) {
        flat.emplace_back(point.dot(x), point.dot(y), 0);
        numbers.push_back(static_cast<std::uint32_t>(numbers.size()));
    }

    // The tessellator sweeps along x. Across a long strip it would make fans, and triangles of points in a row.
    Bounds extent;
    std::ranges::for_each(flat, [&](const Vec3& point) { extent.extend(point); });
    if (extent.sizes().y() > extent.sizes().x()) {
        std::ranges::for_each(flat, [](Vec3& point) { point = Vec3(point.y(), -point.x(), 0); });
    }

    const std::unique_ptr<GLUtesselator, void (*)(GLUtesselator*)> owner(gluNewTess(), gluDeleteTess);
    GLUtesselator* tessellator = owner.get();
    listen(
        tessellator, GLU_TESS_VERTEX_DATA,
        +[](const std::uint32_t* number, Output* output) { output->corners.push_back(*number); });
    listen(
        tessellator, GLU_TESS_ERROR_DATA, +[](GLenum, Output* output) { output->failed = true; });
    listen(tessellator, GLU_TESS_COMBINE_DATA, merge_points);
    // Listening for this gets single triangles rather than strips and fans.
    listen(
        tessellator, GLU_TESS_EDGE_FLAG, +[](GLboolean) {});
    gluTessNormal(tessellator, 0, 0, 1);
    Output output;
    gluTessBeginPolygon(tessellator, &output);
    std::size_t point = 0;
    for (const std::size_t end : loop_ends) {
        gluTessBeginContour(tessellator);
        for (; point < end; ++point) {
            gluTessVertex(tessellator, flat[point].data(), &numbers[point]);
        }
        gluTessEndContour(tessellator);
    }
    gluTessEndPolygon(tessellator);

    std::vector<Corners> triangles;
    for (std::size_t i = 0; i + 2 < output.corners.size(); i += 3) {
        triangles.push_back({output.corners[i], output.corners[i + 1], output.corners[i + 2]});
    }
    // Euler's formula gives the count for an outline with holes, if no point was left out.
    if (output.failed || triangles.size() + 4 + 2 * output.touches != points.size() + 2 * loop_ends.size() ||
        !remove_flat_triangles(triangles, points)) {
        return std::nullopt;
    }
    return triangles;
}

} // namespace trihedra
