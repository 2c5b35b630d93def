#include "manufacturing/directions.hpp"
#include "manufacturing/report/chapters.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

std::string in_words(std::string name) {
    std::ranges::replace(name, '_', ' ');
    return name;
}

} // namespace

std::string number_text(double value) {
    return fmt::format("{:.12g}", std::round(value * 1e3) / 1e3 + 0.0);
}

std::string direction_text(const Vec3& direction) {
    for (int axis = 0; axis < 3; ++axis) {
        if (parallel(direction, Vec3::Unit(axis))) {
            return fmt::format("{}{}", direction[axis] > 0 ? "+" : "-", "XYZ"[axis]);
        }
    }
    return fmt::format("({}, {}, {})", number_text(direction.x()), number_text(direction.y()),
                       number_text(direction.z()));
}

std::string_view unit_of(const Measure& measure) {
    const std::string& name = measure.name;
    return name.ends_with("angle") ? "°"
           : name == "volume"      ? " mm³"
           : name == "area"        ? " mm²"
           : name == "Ra"          ? " µm"
           : name == "islands"     ? ""
                                   : " mm";
}

std::string Item::title() const {
    std::string text = in_words(kind);
    // A leading letter or two that name a shape, as in "sd slot" and "t slot", are capitals.
    const auto first_word = std::ranges::find(text, ' ') - text.begin();
    for (char& letter : std::span(text).first(first_word <= 2 ? first_word : 1)) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    return variant.empty() ? text : text + ", " + in_words(variant);
}

std::string Item::detail() const {
    std::vector<std::string> sizes;
    sizes.reserve(measures.size());
    for (const Measure& measure : measures) {
        sizes.push_back(fmt::format("{} {}{}", in_words(measure.name), number_text(measure.value), unit_of(measure)));
    }
    std::vector<std::string> ways;
    std::ranges::transform(directions, std::back_inserter(ways), direction_text);
    std::vector<std::string> clauses{fmt::to_string(fmt::join(sizes, ", ")),
                                     ways.empty() ? "" : fmt::format("from {}", fmt::join(ways, " or ")), remark};
    std::erase(clauses, "");
    return fmt::to_string(fmt::join(clauses, "; "));
}

} // namespace trihedra::manufacturing
