#include "desktop/view_cube.hpp"

#include "editor/presentation/ink_display.hpp"
#include "scene/palette.hpp"

#include <glm/common.hpp>

namespace trihedra {
namespace {

// In points.
constexpr double inset = 72;
constexpr float half = 31;
constexpr float corner_side = 16;

struct CubeFace {
    const char* name;
    Vec3 normal, up;

    Vec3 right() const { return up.cross(normal); }
};

std::vector<CubeFace> seen_faces(const Navigator& navigator) {
    const Vec3 z = Vec3::UnitZ();
    std::vector<CubeFace> faces{{"Top", z, Vec3::UnitY()},    {"Bottom", -z, -Vec3::UnitY()},
                                {"Front", -Vec3::UnitY(), z}, {"Back", Vec3::UnitY(), z},
                                {"Right", Vec3::UnitX(), z},  {"Left", -Vec3::UnitX(), z}};
    std::erase_if(faces, [&](const CubeFace& face) { return face.normal.dot(navigator.sight().towards_eye) < 0.03; });
    return faces;
}

Vec3 centre_of(const Navigator& navigator) {
    return navigator.point_at({navigator.size().x() - inset, inset});
}

} // namespace

std::optional<Vec3> cube_view_at(const Navigator& navigator, const Vec2& at) {
    const Sight sight = navigator.sight();
    const Vec3 from = (navigator.point_at(at) - centre_of(navigator)) / sight.point_size;
    for (const CubeFace& face : seen_faces(navigator)) {
        const Vec3 hit = from + sight.towards_eye * (half - from.dot(face.normal)) / sight.towards_eye.dot(face.normal);
        const Vec2 reach = Vec2(hit.dot(face.right()), hit.dot(face.up)).cwiseAbs();
        if (reach.maxCoeff() <= half) {
            return reach.minCoeff() > half - corner_side ? IsoView::nearest(hit).eye() : face.normal;
        }
    }
    return std::nullopt;
}

std::vector<Panel> cube_panels(const Navigator& navigator, const std::optional<Vec3>& lit, bool dark) {
    const double point = navigator.sight().point_size;
    const Colour fill = dark ? palette::rgb(0x39425a) : palette::paper;
    const Colour rim = dark ? palette::rgb(0x6b7690) : palette::rgb(0x9aa4b8);
    const Colour corner = dark ? palette::rgb(0x4b5672) : palette::rgb(0xdfe5f0);
    const auto is_lit = [&](const Vec3& view) { return lit && lit->isApprox(view.normalized()); };
    std::vector<Panel> panels;
    for (const CubeFace& face : seen_faces(navigator)) {
        Panel& panel = panels.emplace_back(Panel{to_glm(centre_of(navigator) + face.normal * half * point),
                                                 to_glm(face.right() * point), to_glm(face.up * point)});
        const float inner = half - 0.8F;
        panel.tiles = {{{-half, -half, half, half}, rim},
                       {{-inner, -inner, inner, inner}, is_lit(face.normal) ? palette::add : fill}};
        for (const glm::vec2 sign : {glm::vec2(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
            const glm::vec2 near = sign * (half - corner_side);
            panel.tiles.push_back(
                {{glm::min(near, sign * inner), glm::max(near, sign * inner)},
                 is_lit(face.normal + sign.x * face.right() + sign.y * face.up) ? palette::add : corner});
        }
        panel.tiles.push_back({.box = {-half, -half, half, half},
                               .text = face.name,
                               .colour = dark || is_lit(face.normal) ? palette::paper : palette::ink,
                               .size = 15});
    }
    return panels;
}

} // namespace trihedra
