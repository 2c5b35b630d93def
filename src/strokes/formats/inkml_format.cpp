#include "strokes/formats/inkml_format.hpp"

#include "base/json_file.hpp"

#include <fmt/format.h>

#include <span>

namespace trihedra::inkml {
namespace {

constexpr std::size_t max_channels = 64;

struct Unit {
    std::string_view name;
    double size;
};

/// In mm. Numbers with no physical unit are taken as millimetres.
constexpr std::array<Unit, 11> lengths{{{"", 1},
                                        {"dev", 1},
                                        {"m", 1000},
                                        {"cm", 10},
                                        {"mm", 1},
                                        {"himetric", 0.01},
                                        {"in", 25.4},
                                        {"pc", 25.4 / 6},
                                        {"pt", 25.4 / 72},
                                        {"px", 25.4 / 96},
                                        {"um", 0.001}}};
/// In ms.
constexpr std::array<Unit, 4> durations{{{"", 1}, {"dev", 1}, {"ms", 1}, {"s", 1000}}};

std::string_view value_of(pugi::xml_node element, const char* attribute) {
    return element.attribute(attribute).value();
}

/// What one step of a channel measures. A resolution, such as 1000 in "1/cm", divides its unit.
Result<double> step_of(pugi::xml_node channel, pugi::xml_node source, std::span<const Unit> units) {
    const std::string_view name = value_of(channel, "name");
    const pugi::xml_node resolution = child_named(source, "channelProperties").find_child([&](pugi::xml_node property) {
        return value_of(property, "channel") == name && value_of(property, "name") == "resolution";
    });
    const std::optional<double> steps = resolution ? number_in(resolution, "value") : 0;
    if (!steps || *steps < 0) {
        return fail("", fmt::format("the resolution of channel {} is not a positive number", name));
    }
    const std::string_view per_unit = value_of(resolution, "units");
    const std::string_view unit =
        *steps > 0 && per_unit.starts_with("1/") ? per_unit.substr(2) : value_of(channel, "units");
    const auto known = std::ranges::find(units, unit, &Unit::name);
    if (known == units.end()) {
        return fail("", fmt::format("channel {} has the unknown unit {}", name, quoted_briefly(unit)));
    }
    const double direction = value_of(channel, "orientation") == "-ve" ? -1 : 1;
    return direction * known->size / (*steps > 0 ? *steps : 1); // Office writes 0 for none
}

std::vector<pugi::xml_node> channels_in(pugi::xml_node parent) {
    std::vector<pugi::xml_node> channels;
    std::copy_if(parent.begin(), parent.end(), std::back_inserter(channels),
                 [](pugi::xml_node child) { return name_of(child) == "channel"; });
    return channels;
}

} // namespace

Result<TraceFormat> read_format(pugi::xml_node format, pugi::xml_node source) {
    if (!format) {
        return TraceFormat();
    }
    std::vector<pugi::xml_node> channels = channels_in(format);
    const std::size_t regular = channels.size();
    std::ranges::copy(channels_in(child_named(format, "intermittentChannels")), std::back_inserter(channels));
    if (channels.size() > max_channels) {
        return fail("", fmt::format("the trace format has more than {} channels", max_channels));
    }

    std::map<std::string_view, Channel> named;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        const std::string_view name = value_of(channels[i], "name");
        if (name == "X" || name == "Y" || name == "T") {
            const Result<double> step =
                name == "T" ? step_of(channels[i], source, durations) : step_of(channels[i], source, lengths);
            if (!step) {
                return fail(step.error());
            }
            named[name] = {i, name == "Y" ? -*step : *step};
        } else if (name == "F") {
            const double full = number_in(channels[i], "max").value_or(0);
            named[name] = {i, full > 0 ? 1 / full : 1};
        }
    }
    const auto find = [&](std::string_view name) {
        return named.contains(name) ? std::optional(named[name]) : std::nullopt;
    };
    if (!find("X") || !find("Y")) {
        return fail("", "the trace format needs the channels X and Y");
    }
    return TraceFormat{regular, channels.size() - regular, *find("X"), *find("Y"), find("T"), find("F")};
}

} // namespace trihedra::inkml
