#include "interaction/tools/dimension_lines.hpp"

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

std::string text_of(const Feature& feature, const Dimension& dimension, Unit unit) {
    if (dimension.quantity != Quantity::length) {
        return number_text(dimension.value, 2) + (dimension.quantity == Quantity::count ? " times" : "°");
    }
    if (feature.through && dimension.gauge.is_depth()) {
        return "Through";
    }
    return std::string(dimension.gauge.symbol()) + length_text(dimension.value, unit) +
           (unit == Unit::inch ? " in" : "") + (dimension.gauge.form == Gauge::Form::spacing ? " apart" : "");
}

} // namespace

Placed::Placed(Feature stored, const BuiltPart& part) : feature(std::move(stored)), values(dimensions_of(feature)) {
    const auto built = std::ranges::find(part.features, feature.id, &BuiltFeature::id);
    if (built == part.features.end() || built->failure || feature.suppressed || values.empty()) {
        return;
    }
    feature.frame.origin = built->origin;
    if (changes_body(feature.shape)) {
        const auto face = std::ranges::find(part.faces, feature.id, [](const Face& it) { return it.name.feature; });
        if (face != part.faces.end()) {
            local.extend(feature.frame.to_local(face->bounds.center()));
        }
        return;
    }
    if (double* length = extruded_length(feature.shape); length && feature.through && built->through_length > 0) {
        *length = built->through_length;
    }
    local = facet_bounds(Feature{.shape = feature.shape}, part);
}

const Dimension* Placed::measuring(Gauge::Form form, Gauge::Level level, int axis) const {
    const auto found = std::ranges::find_if(values, [&](const Dimension& dimension) {
        const Gauge& gauge = dimension.gauge;
        return gauge.form == form && gauge.axis == axis &&
               (gauge.level == level || gauge.level == Gauge::Level::throughout);
    });
    return found == values.end() ? nullptr : &*found;
}

std::vector<DimensionLine> dimension_lines(const Placed& placed, const Sight& sight, Unit unit) {
    if (placed.local.isEmpty()) {
        return {};
    }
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
        const Gauge& gauge = dimension.gauge;
        const auto add = [&](const Vec3& middle, const Vec3& reach, const Vec3& offset) {
            lines.push_back({dimension.id, text_of(placed.feature, dimension, unit),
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
            const Vec3 down = -frame.axes.transpose() * sight.viewpoint.view.up();
            add(Vec3::Zero(), Vec3::Zero(), down * (stand_off + stacked));
            stacked += label_pitch;
        }
    }
    return lines;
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
                            .colour = lit ? palette::paper : palette::ink,
                            .plate = lit ? palette::add : palette::paper});
}

} // namespace trihedra
