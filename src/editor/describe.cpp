#include "editor/describe.hpp"

#include "part/dimensions.hpp"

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

std::string dimensions_of(const Feature& feature, Unit unit) {
    std::string text;
    const std::vector<Parameter> values = parameters(feature.shape);
    for (const Parameter& parameter : values) {
        const bool is_depth = parameter.name == (std::holds_alternative<Box>(feature.shape) ? "height" : "length");
        if ((is_depth && feature.through) || parameter.value == 0) {
            continue;
        }
        if (parameter.name == "bore") {
            text += ", bore Ø";
        } else if (parameter.name == "top_diameter" || parameter.name == "top_length") {
            text += parameter.name == "top_length" ? " to " : " to Ø";
        } else {
            text += text.empty() ? "" : " × ";
            text += parameter.name == "diameter" ? "Ø" : parameter.name == "radius" ? "R" : "";
        }
        text += briefly(parameter.value, unit);
    }
    if (feature.pattern && feature.pattern->count > 1) {
        text += fmt::format(", {} times", feature.pattern->count);
    }
    return feature.mirror ? text + ", mirrored" : text;
}

FeatureSummary summarise(const Feature& feature) {
    const std::string note = feature.operation == Operation::intersect ? " (intersect)" : "";
    return {feature.id.number > 0 ? feature.id.text() : "",
            title_of(feature) + note,
            dimensions_of(feature),
            feature.operation != Operation::add,
            feature.suppressed,
            {},
            {},
            dimensions_of(feature, Unit::inch)};
}

std::vector<NamedValue> values_of(const Feature& feature, const Expressions& expressions) {
    std::vector<NamedValue> values;
    for (const auto& [name, value] : parameters(feature)) {
        const auto expression = expressions.find(name);
        values.push_back({std::string(name),
                          expression == expressions.end() ? number_text(value, 3) : expression->second,
                          expression == expressions.end() ? std::optional(value) : std::nullopt});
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
    if (open && !open->feature) {
        return "Closed profile: now pull it";
    }
    if (open) {
        return open->provisional ? "Keep drawing to make more of it, or confirm"
                                 : "Confirm, pause or start the next feature";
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
