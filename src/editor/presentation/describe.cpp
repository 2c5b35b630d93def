#include "editor/presentation/describe.hpp"

#include "part/dimensions.hpp"
#include "recognition/unread_ink.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

/// For a caption: four figures or so are enough to know a feature by.
std::string briefly(double length, Unit unit) {
    const double value = length / millimetres_in(unit);
    return number_text(value, value < 10 ? 3 : value < 100 ? 2 : 1);
}

std::string capitalised(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') {
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    }
    return text;
}

} // namespace

std::string title_of(const Feature& feature) {
    std::string title = capitalised(feature.name);
    std::ranges::replace(title, '_', ' ');
    return title;
}

std::string sizes_text(const Feature& feature, Unit unit) {
    std::string text;
    for (const Dimension& dimension : dimensions_of(feature.shape)) {
        const Gauge& gauge = dimension.gauge;
        if ((gauge.is_depth() && feature.through) || dimension.value == 0) {
            continue;
        }
        if (gauge.form == Gauge::Form::bore) {
            text += ", bore ";
        } else if (gauge.level == Gauge::Level::top && gauge.axis == 0) {
            text += " to ";
        } else if (!text.empty()) {
            text += " × ";
        }
        if (dimension.quantity == Quantity::length) {
            text += std::string(gauge.symbol()) + briefly(dimension.value, unit);
        } else {
            text += number_text(dimension.value, 2) + (dimension.quantity == Quantity::angle ? "°" : "");
        }
    }
    if (feature.pattern && feature.pattern->count > 1) {
        text += fmt::format(", {} times", feature.pattern->count);
    }
    return feature.mirror ? text + ", mirrored" : text;
}

FeatureSummary summarise(const Feature& feature) {
    const std::string note = feature.operation == Operation::intersect ? " (intersect)" : "";
    return {feature.id.number > 0 ? std::optional(feature.id) : std::nullopt,
            title_of(feature) + note,
            sizes_text(feature),
            feature.operation != Operation::add,
            feature.suppressed,
            {},
            {},
            sizes_text(feature, Unit::inch)};
}

std::vector<DimensionValue> values_of(const Feature& feature, const Expressions& expressions) {
    std::vector<DimensionValue> values;
    for (const Dimension& dimension : dimensions_of(feature)) {
        DimensionValue& value = values.emplace_back(DimensionValue{dimension.id, dimension.quantity, dimension.label});
        if (const auto expression = expressions.find(dimension.id.name); expression != expressions.end()) {
            value.expression = expression->second;
        } else {
            value.number = dimension.value;
        }
    }
    return values;
}

FeatureSummary summarise(const Reading& reading) {
    return reading.feature ? summarise(*reading.feature) : FeatureSummary{.title = "Profile"};
}

std::string explain(std::span<const Reading> readings, std::size_t chosen) {
    const Reading& reading = readings[chosen];
    std::string text = fmt::format("{}: {}.", summarise(reading).title, fmt::join(reading.reasons, "; "));
    if (chosen > 0) {
        return text + fmt::format(" You chose it over {}.", summarise(readings.front()).title);
    }
    if (readings.size() == 1) {
        return text + " Nothing else fits the ink.";
    }
    const Reading& rival = readings[1];
    const double odds = std::exp((reading.score - rival.score) / 2);
    if (rival.strokes.size() < reading.strokes.size()) {
        return text + fmt::format(" Next best is {}, which accounts for only {} of its {} strokes.",
                                  summarise(rival).title, rival.strokes.size(), reading.strokes.size());
    }
    return text + fmt::format(" Next best is {}, {}.", summarise(rival).title,
                              odds < 1.5 ? "about as likely" : fmt::format("about {:.0f} times less likely", odds));
}

std::string hint_for(const Reading* open, std::span<const InkPtr> fresh, bool has_part) {
    if (const std::optional<std::string> unread = unread_ink(fresh)) {
        return *unread;
    }
    if (open && !open->feature) {
        return "Closed profile: now pull it";
    }
    if (open) {
        return open->provisional ? "Keep drawing to make more of it, or confirm"
                                 : "Confirm, pause or start the next feature";
    }
    if (!fresh.empty() && fresh.back()->stroke.viewpoint.square_on) {
        return "Open profile: close it, then pull it";
    }
    if (fresh.empty()) {
        return has_part ? "Draw a loop on a face, then a line out of it or into it"
                        : "Draw three edges from a corner to make a block";
    }
    const std::vector<Segment>& last = fresh.back()->segments;
    if (fresh.size() == 1 && last.size() == 1 && std::holds_alternative<Line>(last.front().curve)) {
        return "One edge: add a second for a wall, a third for a block";
    }
    return "Open profile: close it, then pull it";
}

} // namespace trihedra
