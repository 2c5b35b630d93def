#include "shapes.hpp"

#include <glm/gtc/constants.hpp>

#include <array>

namespace trihedra::testing {
namespace {

constexpr int facets = 40;
constexpr std::uint32_t round_face = 6;

void add_quad(Mesh& mesh, const std::array<MeshVertex, 4>& corners) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), corners.begin(), corners.end());
    mesh.triangles.insert(mesh.triangles.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
}

glm::vec3 radial(int facet) {
    const float angle = glm::two_pi<float>() * static_cast<float>(facet % facets) / facets;
    return {std::cos(angle), std::sin(angle), 0};
}

} // namespace

void add_box(Mesh& mesh, glm::vec3 low, glm::vec3 high) {
    const glm::mat3 axes(1);
    for (int axis = 0; axis < 3; ++axis) {
        const glm::vec3 normal = axes[axis];
        const glm::vec3 w = normal * (high - low);
        const glm::vec3 u = axes[(axis + 1) % 3] * (high - low);
        const glm::vec3 v = axes[(axis + 2) % 3] * (high - low);
        const auto add_face = [&](glm::vec3 at, glm::vec3 a, glm::vec3 b, glm::vec3 out, std::uint32_t face) {
            add_quad(mesh, {{{at, out, face}, {at + a, out, face}, {at + a + b, out, face}, {at + b, out, face}}});
        };
        add_face(low, v, u, -normal, 2 * axis);
        add_face(low + w, u, v, normal, 2 * axis + 1);
        for (const glm::vec3 start : {low, low + u, low + v, low + u + v}) {
            mesh.edges.insert(mesh.edges.end(), {start, start + w});
        }
    }
}

void add_cylinder(Mesh& mesh, glm::vec3 base, float radius, float height) {
    const glm::vec3 up(0, 0, 1);
    const glm::vec3 top = base + up * height;
    for (int i = 0; i < facets; ++i) {
        const glm::vec3 a = radial(i);
        const glm::vec3 b = radial(i + 1);
        add_quad(mesh, {{{base + a * radius, a, round_face},
                         {base + b * radius, b, round_face},
                         {top + b * radius, b, round_face},
                         {top + a * radius, a, round_face}}});
        add_quad(mesh, {{{top, up}, {top + a * radius, up}, {top + b * radius, up}, {top, up}}});
        add_quad(mesh, {{{base, -up}, {base + b * radius, -up}, {base + a * radius, -up}, {base, -up}}});
    }
    for (const glm::vec3 centre : {base, top}) {
        for (int i = 0; i < facets; ++i) {
            mesh.edges.insert(mesh.edges.end(), {centre + radial(i) * radius, centre + radial(i + 1) * radius});
        }
    }
}

void add_sphere(Mesh& mesh, glm::vec3 centre, float radius) {
    const auto vertex = [&](int around, int down) {
        const glm::vec3 normal = radial(around) * radial(down).y + glm::vec3(0, 0, radial(down).x);
        return MeshVertex{centre + normal * radius, normal, round_face};
    };
    for (int down = 0; down < facets / 2; ++down) {
        for (int around = 0; around < facets; ++around) {
            add_quad(mesh, {vertex(around, down), vertex(around, down + 1), vertex(around + 1, down + 1),
                            vertex(around + 1, down)});
        }
    }
}

std::shared_ptr<const Mesh> box(glm::vec3 low, glm::vec3 high) {
    auto mesh = std::make_shared<Mesh>();
    add_box(*mesh, low, high);
    return mesh;
}

std::shared_ptr<const Mesh> cylinder(glm::vec3 base, float radius, float height) {
    auto mesh = std::make_shared<Mesh>();
    add_cylinder(*mesh, base, radius, height);
    return mesh;
}

} // namespace trihedra::testing
