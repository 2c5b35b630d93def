#include "part/dimensions.hpp"

#include "part/kinds/dimension_list.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

DimensionList list_of(Shape& shape) {
    DimensionList list;
    std::visit([&](auto& kind) { kind.list(list); }, shape);
    return list;
}

DimensionList list_of(Feature& feature) {
    DimensionList list = list_of(feature.shape);
    if (!feature.pattern) {
        return list;
    }
    Pattern& pattern = *feature.pattern;
    const auto set_count = [&pattern](double to) { pattern.count = static_cast<int>(to); };
    list.add(pattern_count.name, "Count", pattern.count, set_count, {}).quantity = Quantity::count;
    if (pattern.circular) {
        list.add(pattern_angle.name, "Angle", pattern.extent, {}).quantity = Quantity::angle;
    } else {
        list.add(pattern_spacing.name, "Spacing", pattern.extent, {Gauge::Form::spacing});
    }
    return list;
}

std::vector<Dimension> listed(DimensionList list) {
    std::vector<Dimension> dimensions;
    for (DimensionList::Entry& entry : list.entries) {
        if (entry.dimension.gauge.form != Gauge::Form::bore || entry.dimension.value > 0) {
            dimensions.push_back(std::move(entry.dimension));
        }
    }
    return dimensions;
}

std::string subject_of(const Feature& feature, const DimensionId& id) {
    return feature.id.text() + "." + id.name;
}

Result<DimensionList::Entry> entry_of(Feature& feature, const DimensionId& id) {
    std::vector<std::string> names;
    for (DimensionList::Entry& entry : list_of(feature).entries) {
        if (entry.dimension.id == id) {
            return std::move(entry);
        }
        names.push_back(entry.dimension.id.name);
    }
    return fail(subject_of(feature, id), fmt::format("a {} has no such parameter", shape_name(feature.shape)),
                names.empty() ? "" : fmt::format("it has {}", fmt::join(names, ", ")));
}

/// What the value should have been, unless it is that.
std::optional<std::string> range_fault(const Dimension& dimension, double value) {
    if (dimension.quantity == Quantity::count) {
        const bool right = value >= 1 && value <= most_copies && value == std::floor(value);
        return right ? std::nullopt : std::optional(fmt::format("a whole number from 1 to {}", most_copies));
    }
    const bool is_angle = dimension.quantity == Quantity::angle;
    const double most = is_angle ? 360 : largest_size;
    if ((value >= smallest_size && value <= most) || (value == 0 && dimension.may_vanish)) {
        return std::nullopt;
    }
    return fmt::format("{}from {} to {} {}", dimension.may_vanish ? "0, or " : "", smallest_size, most,
                       is_angle ? "degrees" : "mm");
}

} // namespace

std::string_view Gauge::symbol() const {
    return form == Form::diameter || form == Form::bore ? "Ø" : form == Form::radius ? "R" : "";
}

std::vector<Dimension> dimensions_of(const Shape& shape) {
    Shape copy = shape;
    return listed(list_of(copy));
}

std::vector<Dimension> dimensions_of(const Feature& feature) {
    Feature copy = feature;
    return listed(list_of(copy));
}

Result<Dimension> find_dimension(const Feature& feature, const DimensionId& id) {
    Feature copy = feature;
    return entry_of(copy, id).map([](const DimensionList::Entry& entry) { return entry.dimension; });
}

Result<Feature> with_dimension(Feature feature, const DimensionId& id, double value) {
    const Result<DimensionList::Entry> entry = entry_of(feature, id);
    if (!entry) {
        return fail(entry.error());
    }
    if (const auto wanted = range_fault(entry->dimension, value)) {
        return fail(subject_of(feature, id), fmt::format("it must be {}, not {:g}", *wanted, value));
    }
    entry->set(value);
    const Result<DimensionList::Entry> reached = entry_of(feature, id);
    if (!reached || !(std::abs(reached->dimension.value - value) <= 1e-6 * value)) {
        return fail(subject_of(feature, id), fmt::format("its profile cannot be stretched to {:g} mm", value));
    }
    return feature;
}

} // namespace trihedra
