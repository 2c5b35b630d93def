#include "interaction/annotations/dimension_lines.hpp"

#include "editor/presentation/ink_display.hpp"
#include "part/facets.hpp"
#include "scene/palette.hpp"

#include <algorithm>

namespace trihedra {
namespace {

// In points.
constexpr double stand_off = 34;
constexpr double label_pitch = 30;
constexpr float line_width = 1.2F;
constexpr float end_diameter = 5;

std::string text_of(const Dimension& dimension, bool through, Unit unit) {
    if (dimension.quantity != Quantity::length) {
        return number_text(dimension.value, 2) + (dimension.quantity == Quantity::count ? " times" : "°");
    }
    if (through && dimension.gauge.is_depth()) {
        return "Through";
    }
    return std::string(dimension.gauge.symbol()) + length_text(dimension.value, unit) +
           (unit == Unit::inch ? " in" : "") + (dimension.gauge.form == Gauge::Form::spacing ? " apart" : "");
}

/// Moves a line out, or to the other side if `may_flip`, until its label is clear.
void find_room(DimensionLine& line, bool may_flip, LabelLayout& layout) {
    constexpr int most_steps = 12;
    const Vec2 along = layout.seen(line.to - line.from);
    if (layout.seen(line.offset).norm() < stand_off / 3) {
        // It points at the eye.
        const Vec2 across = along.norm() < 1 ? Vec2::UnitY() : Vec2(-along.y(), along.x()).normalized();
        line.offset = layout.step(across * line.offset.norm() / layout.mm_per_point());
    }
    const Vec3 first = line.offset;
    const Vec3 step = first / layout.seen(first).norm() * label_pitch / 2;
    for (int steps = 0; steps < most_steps; ++steps) {
        for (const double side : {1, -1}) {
            line.offset = side * (first + steps * step);
            if ((side > 0 || may_flip) && layout.take(line.middle(), line.text)) {
                return;
            }
        }
    }
    line.offset = first;
}

/// The ends of a sketch's dimension, and the way to its label.
std::array<Vec2, 3> span_of(const PlacedSketch& own, const Constraint& dimension) {
    const Entity& of = dimension.of.front();
    const Curve& curve = *own.sketch.find(of.curve);
    const auto across = [](const Vec2& from, const Vec2& to) {
        return std::array<Vec2, 3>{
            from, to, from == to ? Vec2::UnitY() : Vec2(to.y() - from.y(), from.x() - to.x()).normalized()};
    };
    const Vec2 start = own.place(of);
    if (dimension.relation == Relation::diameter && !dimension.along.isZero()) {
        return across({-start.x(), start.y()}, start);
    }
    if (dimension.to.empty()) {
        const Circle* circle = circle_of(curve);
        if (!circle) {
            return across(point_at(curve, 0), point_at(curve, 1));
        }
        const Vec2 rim = point_at(curve, is_closed(curve) ? 0.125 : 0.5);
        return {rim, rim, (rim - circle->centre).normalized()};
    }
    const Entity& to = dimension.to.front();
    const auto foot_on = [&](const Entity& entity, const Vec2& point) -> std::optional<Vec2> {
        const auto* line =
            entity.part == Entity::Part::whole ? std::get_if<Line>(own.sketch.find(entity.curve)) : nullptr;
        return line ? std::optional(Eigen::ParametrizedLine<double, 2>::Through(line->from, line->to).projection(point))
                    : std::nullopt;
    };
    const Vec2 end = own.place(to);
    if (!dimension.along.isZero()) {
        return across(start, start + (end - start).dot(dimension.along) * dimension.along);
    }
    if (dimension.relation == Relation::angle) {
        return across(start, end);
    }
    return foot_on(to, start) ? across(start, *foot_on(to, start)) : across(foot_on(of, end).value_or(start), end);
}

std::vector<DimensionLine> size_lines(const Placed& placed, const Sight& sight, Unit unit) {
    const Frame& frame = placed.feature.frame;
    const Vec3 centre = placed.local.center();
    const Vec3 half = placed.local.sizes() / 2;
    const double point = sight.mm_per_point(frame.to_model(centre));
    const Vec3 eye = frame.axes.transpose() * sight.towards_eye_from(frame.to_model(centre));
    const Vec3 facing = eye.unaryExpr([](double it) { return it < 0 ? -1.0 : 1.0; });
    const Vec3 sideways = eye.head<2>().isZero(1e-6) ? Vec3::UnitX() : Vec3(Vec3::UnitZ().cross(eye).normalized());
    const bool round = placed.measuring(Gauge::Form::diameter) != nullptr;
    // A cut is seen at its mouth, and anything else is dimensioned at its foot.
    const double level = placed.feature.operation == Operation::cut ? facing.z() : -facing.z();

    std::vector<DimensionLine> lines;
    double stacked = 0;
    for (const Dimension& dimension : placed.values) {
        if (dimension.of_sketch) {
            continue;
        }
        const Gauge& gauge = dimension.gauge;
        const auto add = [&](const Vec3& middle, const Vec3& reach, const Vec3& offset) {
            lines.push_back({dimension.id, text_of(dimension, placed.feature.through, unit),
                             frame.to_model(centre + middle - reach), frame.to_model(centre + middle + reach),
                             frame.axes * offset * point});
        };
        const std::optional<int> axis = gauge.form == Gauge::Form::span && gauge.level != Gauge::Level::top
                                            ? std::optional(gauge.axis)
                                            : std::nullopt;
        if (axis == 2) {
            const Vec3 out = round ? sideways : Vec3(facing.x(), 0, 0);
            add(round ? Vec3(half.x() * sideways) : Vec3(half.x() * facing.x(), -half.y() * facing.y(), 0),
                half.z() * Vec3::UnitZ(), (round ? 1.5 : 1) * stand_off * out);
        } else if (axis) {
            const Vec3 out = facing[1 - *axis] * Vec3::Unit(1 - *axis);
            add(half[1 - *axis] * out + half.z() * level * Vec3::UnitZ(), half[*axis] * Vec3::Unit(*axis),
                stand_off * out);
        } else if (gauge.form == Gauge::Form::diameter || gauge.form == Gauge::Form::bore) {
            const double end = gauge.level == Gauge::Level::top      ? 1
                               : gauge.level == Gauge::Level::bottom ? -1
                                                                     : facing.z();
            const bool is_sphere = gauge.level == Gauge::Level::middle;
            const double clear = dimension.value / 2 / point + stand_off + (end == facing.z() ? stacked : 0);
            stacked += end == facing.z() ? label_pitch * 1.5 : 0;
            add(is_sphere ? Vec3::Zero() : Vec3(end * half.z() * Vec3::UnitZ()), dimension.value / 2 * sideways,
                end * (is_sphere ? 1.3 : 0.8) * clear * Vec3::UnitZ());
        } else {
            const Vec3 down = -frame.axes.transpose() * sight.viewpoint.up();
            add(Vec3::Zero(), Vec3::Zero(), down * (stand_off + stacked));
            stacked += label_pitch;
        }
    }
    return lines;
}

} // namespace

LabelLayout layout_around(const Placed& placed, const Sight& sight) {
    const Vec3 centre =
        placed.feature.frame.to_model(placed.local.isEmpty() ? Vec3::Zero() : Vec3(placed.local.center()));
    LabelLayout layout(sight, centre);
    for (const auto& [at, radius] : placed.holes) {
        layout.keep_clear(at, radius);
    }
    return layout;
}

DimensionLine dimension_line(const PlacedSketch& sketch, const SketchDimension& dimension, const Sight& sight,
                             Unit unit, LabelLayout& layout) {
    const Constraint& constraint = dimension.constraint;
    // The part's edges lie in the plane on which the feature stands.
    const Frame plane =
        constraint.uses_fixed_curves() ? sketch.plane : sketch.shown_plane(sight.towards_eye_from(sketch.plane.origin));
    const auto [from, to, way] = span_of(sketch, constraint);
    const double apart = constraint.uses_fixed_curves() ? stand_off / 2 : stand_off;
    DimensionLine line{{constraint.name},
                       text_of(dimension_of(constraint), false, unit),
                       on_plane(plane, from),
                       on_plane(plane, to),
                       plane.axes.leftCols<2>() * way * apart * layout.mm_per_point(),
                       dimension.offer ? std::optional(dimension) : std::nullopt,
                       !dimension.offer};
    find_room(line, from != to, layout);
    return line;
}

std::vector<DimensionLine> dimension_lines(const Placed& placed, const Sight& sight, Unit unit, LabelLayout& layout) {
    if (placed.local.isEmpty()) {
        return {};
    }
    std::vector<DimensionLine> lines = size_lines(placed, sight, unit);
    for (DimensionLine& line : lines) {
        line.is_stated = placed.feature.intent && section_with(*placed.feature.intent, line.id.name);
        find_room(line, false, layout);
    }
    for (const SketchDimension& dimension : placed.sketch_dimensions) {
        lines.push_back(dimension_line(placed.sketches[dimension.section], dimension, sight, unit, layout));
    }
    return lines;
}

std::vector<DimensionLine> dimension_lines(const Placed& placed, const Sight& sight, Unit unit) {
    LabelLayout layout = layout_around(placed, sight);
    return dimension_lines(placed, sight, unit, layout);
}

void show_dimension(const DimensionLine& line, bool lit, Scene& scene) {
    const glm::vec3 from = to_glm(line.from + line.offset);
    const glm::vec3 to = to_glm(line.to + line.offset);
    scene.lines.push_back({{to_glm(line.from), from, to, to_glm(line.to)}, palette::ink, line_width, 0.45F});
    if (line.from != line.to) {
        scene.lines.push_back({{from}, palette::ink, end_diameter});
        scene.lines.push_back({{to}, palette::ink, end_diameter});
    }
    scene.labels.push_back({.text = line.text,
                            .at = to_glm(line.middle()),
                            .colour = lit              ? palette::paper
                                      : line.is_stated ? palette::add
                                                       : palette::ink,
                            .plate = lit ? palette::add : palette::paper});
}

} // namespace trihedra
