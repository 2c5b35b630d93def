#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {
namespace {

/// mm. Less is the solver's rounding.
constexpr double out_of_square = 1e-7;

/// Whether the regions are one rectangle along the axes, whose sides come in the order of a box's.
bool is_box_outline(const Regions& regions) {
    const Path& path = regions.front().outer;
    if (regions.size() != 1 || !regions.front().holes.empty() || path.size() != 4) {
        return false;
    }
    const std::array<Vec2, 4> ways{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return std::ranges::equal(path, ways, [](const Curve& curve, const Vec2& way) {
        const auto* line = std::get_if<Line>(&curve);
        return line && std::abs(cross(way, line->to - line->from)) < out_of_square &&
               way.dot(line->to - line->from) > 0;
    });
}

Path box_outline(double along_x, double along_y) {
    return polygon(std::array<Vec2, 4>{{{0, 0}, {along_x, 0}, {along_x, along_y}, {0, along_y}}});
}

} // namespace

void Box::store(Fields& fields) {
    fields.size("length", length);
    fields.size("width", width);
    fields.size("height", height);
    int side = drawn_across + (drawn_opposite ? 3 : 0);
    fields.choice("drawn_on", side, 6, 2);
    drawn_across = side % 3;
    drawn_opposite = side >= 3;
}

void Box::list(DimensionList& dimensions) {
    dimensions.add("length", "Length", length, {Gauge::Form::span, 0});
    dimensions.add("width", "Width", width, {Gauge::Form::span, 1});
    dimensions.add("height", "Height", height, {Gauge::Form::span, 2});
}

Bounds Box::bounds() const {
    return {Vec3::Zero(), Vec3(length, width, height)};
}

std::vector<CrossSection> Box::sections() const {
    const Vec3 sizes(length, width, height);
    Frame plane;
    for (int axis = 0; axis < 3; ++axis) {
        plane.axes.col(axis) = Vec3::Unit((drawn_across + 1 + axis) % 3);
    }
    const Vec3 turned = plane.axes.transpose() * sizes;
    plane.origin[drawn_across] = drawn_opposite ? turned.z() : 0;
    return {{plane, {{box_outline(turned.x(), turned.y())}}, drawn_opposite ? -turned.z() : turned.z()}};
}

Reshaped Box::with_section(std::size_t /*index*/, const Regions& solved) const {
    const CrossSection section = sections().front();
    const Mat3& axes = section.plane.axes;
    if (!is_box_outline(solved)) {
        return {Extrusion{solved, std::abs(section.pull)}, {Vec3::Zero(), axes}};
    }
    const Bounds2 outline = exact_bounds(solved.front().outer);
    const Vec3 sizes = axes * Vec3(outline.sizes().x(), outline.sizes().y(), std::abs(section.pull));
    return {Box{sizes.x(), sizes.y(), sizes.z(), drawn_across, drawn_opposite},
            {axes * Vec3(outline.min().x(), outline.min().y(), 0)}};
}

Extrusion Box::extrusion() const {
    return {{{box_outline(length, width)}}, height};
}

} // namespace trihedra
