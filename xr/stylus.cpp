#include "xr/stylus.hpp"

#include <glm/geometric.hpp>
#include <glm/gtc/constants.hpp>

#include <array>
#include <span>

namespace trihedra::xr {
namespace {

constexpr std::uint32_t sides = 24;

/// Radius and distance from the tip. The nib is slender so as to hide little of the work.
constexpr std::array<glm::vec2, 6> pen_outline{
    {{0, 0}, {0.0016F, 0.016F}, {0.0065F, 0.042F}, {0.0065F, 0.132F}, {0.0045F, 0.136F}, {0, 0.136F}}};

constexpr std::array<glm::vec2, 7> handle_outline{{{0, 0.012F},
                                                   {0.013F, 0.014F},
                                                   {0.018F, 0.022F},
                                                   {0.018F, 0.034F},
                                                   {0.011F, 0.052F},
                                                   {0.012F, 0.125F},
                                                   {0, 0.13F}}};

std::shared_ptr<const Mesh> turned_mesh(std::span<const glm::vec2> outline) {
    auto mesh = std::make_shared<Mesh>();
    for (std::size_t band = 0; band + 1 < outline.size(); ++band) {
        const glm::vec2 from = outline[band];
        const glm::vec2 to = outline[band + 1];
        const glm::vec2 outwards = glm::normalize(glm::vec2(to.y - from.y, from.x - to.x));
        const auto first = static_cast<std::uint32_t>(mesh->vertices.size());
        for (std::uint32_t side = 0; side < sides; ++side) {
            const float angle = glm::two_pi<float>() * static_cast<float>(side) / sides;
            const auto turned = [&](glm::vec2 it) {
                return glm::vec3(it.x * std::cos(angle), it.x * std::sin(angle), it.y);
            };
            mesh->vertices.insert(mesh->vertices.end(),
                                  {{turned(from), turned(outwards)}, {turned(to), turned(outwards)}});
            const std::uint32_t here = first + 2 * side;
            const std::uint32_t next = first + 2 * ((side + 1) % sides);
            mesh->triangles.insert(mesh->triangles.end(), {here, next, next + 1, here, next + 1, here + 1});
        }
    }
    return mesh;
}

} // namespace

std::shared_ptr<const Mesh> make_stylus() {
    return turned_mesh(pen_outline);
}

std::shared_ptr<const Mesh> make_handle() {
    return turned_mesh(handle_outline);
}

} // namespace trihedra::xr
