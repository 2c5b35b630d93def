#include "part/dimensions.hpp"

#include "part/intent/edits.hpp"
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
    if (feature.pattern) {
        list.add_pattern(feature.pattern->count, feature.pattern->extent, feature.pattern->circular);
    }
    for (std::size_t i = 0; feature.intent && i < feature.intent->sections.size(); ++i) {
        const std::size_t first = list.entries.size();
        for (const Constraint& constraint : feature.intent->sections[i].sketch.constraints) {
            if (constraint.is_dimension() && !constraint.is_size) {
                list.entries.push_back({dimension_of(constraint)});
            }
        }
        // In the order in which they were made, whichever was set last.
        std::ranges::sort(std::span(list.entries).subspan(first), {}, [](const DimensionList::Entry& entry) {
            return std::pair(entry.dimension.id.name.size(), entry.dimension.id.name);
        });
    }
    return list;
}

std::vector<Dimension> listed(DimensionList list) {
    std::vector<Dimension> dimensions;
    for (DimensionList::Entry& entry : list.entries) {
        if (entry.dimension.is_listed) {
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
    const double most = !is_angle ? largest_size : dimension.of_sketch ? 180 : 360;
    if (dimension.is_signed) {
        return std::abs(value) <= most ? std::nullopt : std::optional(fmt::format("from {} to {} mm", -most, most));
    }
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

Dimension dimension_of(const Constraint& constraint) {
    const bool is_distance = constraint.relation == Relation::distance;
    const Gauge::Form form = constraint.relation == Relation::radius     ? Gauge::Form::radius
                             : constraint.relation == Relation::diameter ? Gauge::Form::diameter
                                                                         : Gauge::Form::none;
    std::string label = std::string(name_of(constraint.relation)) + " " + constraint.name;
    label.front() = static_cast<char>(label.front() - 'a' + 'A');
    return {.id = {constraint.name},
            .quantity = constraint.quantity(),
            .label = std::move(label),
            .value = constraint.value,
            .gauge = {form},
            .may_vanish = is_distance,
            .is_signed = is_distance && !constraint.along.isZero(),
            .of_sketch = true};
}

Result<> check_range(const Dimension& dimension, double value) {
    const std::optional<std::string> wanted = range_fault(dimension, value);
    return wanted ? fail("", fmt::format("it must be {}, not {:g}", *wanted, value)) : Result<>();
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
    const Feature before = feature;
    const Result<DimensionList::Entry> entry = entry_of(feature, id);
    if (!entry) {
        return fail(entry.error());
    }
    const Dimension& dimension = entry->dimension;
    if (const Result<> in_range = check_range(dimension, value); !in_range) {
        return fail(subject_of(feature, id), in_range.error().cause);
    }
    if (dimension.of_sketch) {
        const std::size_t section = *section_with(*feature.intent, id.name);
        Constraint constraint = *feature.intent->sections[section].sketch.find(id.name);
        constraint.value = value;
        return with_constraint(feature, *feature.intent, section, std::move(constraint));
    }
    entry->set(value);
    if (feature.intent && constraint_for(before, dimension)) {
        return with_size(before, dimension, value, feature.shape).map_error([&](Failure failure) {
            failure.subject = subject_of(feature, id);
            return failure;
        });
    }
    const Result<DimensionList::Entry> reached = entry_of(feature, id);
    if (!reached || !(std::abs(reached->dimension.value - value) <= 1e-6 * value)) {
        return fail(subject_of(feature, id), fmt::format("its profile cannot be stretched to {:g} mm", value));
    }
    return feature;
}

} // namespace trihedra
