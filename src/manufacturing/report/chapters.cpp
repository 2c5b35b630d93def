#include "manufacturing/report/chapters.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

/// Far apart in hue, and clear of the red that marks a fault.
constexpr std::array<std::uint32_t, 11> colours{0x2f7ed8, 0xf29e2e, 0x2fa866, 0x9b5de5, 0x17b8c4, 0xe8c91c,
                                                0xe667af, 0x8bbd2d, 0xa9713c, 0x5a62d6, 0x4d908e};
/// By FaultKind.
constexpr std::array<std::uint32_t, 4> fault_colours{0xf29e2e, fault_colour, 0x9b5de5, 0x2f7ed8};

std::string counted(std::size_t count, std::string_view thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string stock_text(const Stock& stock) {
    if (stock.diameter > 0) {
        return fmt::format("Stock: a bar {} mm across and {} mm long.", number_text(stock.diameter),
                           number_text(stock.size.prod() / square(stock.diameter)));
    }
    return fmt::format("Stock: a block of {} × {} × {} mm.", number_text(stock.size.x()), number_text(stock.size.y()),
                       number_text(stock.size.z()));
}

std::string feature_list(const std::vector<int>& numbers) {
    return numbers.empty() ? "" : fmt::format("f{}", fmt::join(numbers, ", f"));
}

Chapter on_features(const Findings& findings) {
    const auto& [stock, features] = findings.recognition;
    Chapter chapter{Topic::features, "Machining features", {stock_text(stock)}};
    chapter.summary.push_back(features.empty() ? "Nothing is cut from it."
                                               : counted(features.size(), "feature") + ", in an order of cutting.");
    for (const MachiningFeature& feature : features) {
        Item item{std::string(type_name(feature.type)),
                  feature.thread.empty() ? feature.section : "tapped " + feature.thread, feature.dimensions,
                  feature.faces, feature.position};
        std::ranges::transform(feature.approaches, std::back_inserter(item.directions), &Approach::direction);
        std::vector<std::size_t> numbers;
        std::ranges::transform(feature.after, std::back_inserter(numbers), [](std::size_t i) { return i + 1; });
        std::vector<std::string> remarks{numbers.empty() ? "" : fmt::format("after {}", fmt::join(numbers, ", "))};
        if (feature.approaches.empty()) {
            remarks.emplace_back(feature.turned ? "cut from the side as it turns"
                                                : "no one direction reaches all of it");
        }
        std::erase(remarks, "");
        item.remark = fmt::to_string(fmt::join(remarks, "; "));
        item.colour = colours[chapter.items.size() % colours.size()];
        item.at = feature.centre;
        chapter.items.push_back(std::move(item));
    }
    for (const Flag& flag : findings.flags) {
        chapter.items.push_back({"cannot_be_made",
                                 feature_list({flag.feature}),
                                 {},
                                 flag.faces,
                                 flag.at,
                                 {},
                                 "no cutter can get here; open it to the outside, or split the part",
                                 fault_colour,
                                 flag.at});
    }
    return chapter;
}

std::string validity_text(const Validity& validity) {
    const auto say = [](const std::optional<bool>& verdict, std::string_view word) {
        return fmt::format("{}{}", !verdict ? "not known to be " : *verdict ? "" : "not ", word);
    };
    return fmt::format("Checked with booleans: {}, {}, {}, {}.", say(validity.complete, "complete"),
                       say(validity.non_intrusive, "clear of the part"), say(validity.present, "all touching it"),
                       say(validity.accessible, "accessible"));
}

Chapter on_machining(const Machining& machining) {
    Chapter chapter{Topic::machining, "Removal volumes", {stock_text(machining.stock)}};
    chapter.summary.push_back(fmt::format("{:.6g} mm³ to remove: {} in {}.", machining.to_remove,
                                          counted(machining.volumes.size(), "volume"),
                                          counted(machining.setups.size(), "set-up")));
    if (machining.validity) {
        chapter.summary.push_back(validity_text(*machining.validity));
    }
    if (machining.out_of_time) {
        chapter.summary.emplace_back("Planning stopped at its time limit.");
    }
    for (const RemovalVolume& volume : machining.volumes) {
        Item item{std::string(class_name(volume.kind)),
                  fmt::format("set-up {}", volume.setup + 1),
                  {{"depth", volume.depth}, {"volume", volume.lump.volume}}};
        for (const Measure& measure :
             {Measure{"islands", 1.0 * volume.islands}, Measure{"floor_radius", volume.floor_radius}}) {
            if (measure.value > 0) {
                item.measures.push_back(measure);
            }
        }
        item.position = item.at = volume.lump.centre;
        item.directions = {machining.setups[volume.setup]};
        item.remark = "for " + feature_list(volume.lump.features);
        item.colour = colours[chapter.items.size() % colours.size()];
        chapter.items.push_back(std::move(item));
    }
    for (const Leftover& left : machining.left) {
        chapter.items.push_back(
            {left.unreachable ? "out_of_reach" : "left_over",
             feature_list(left.lump.features),
             {{"volume", left.lump.volume}},
             left.faces,
             left.lump.centre,
             {},
             left.unreachable ? "no 3-axis tool can get to it" : "a tool can get to it, but no volume was made for it",
             fault_colour,
             left.lump.centre});
    }
    return chapter;
}

Chapter on_turning(const Findings& findings) {
    Chapter chapter{Topic::turning, "Turning"};
    if (!findings.turning) {
        chapter.summary = {findings.not_turned + "."};
        chapter.summary[0][0] = static_cast<char>(std::toupper(chapter.summary[0][0]));
        return chapter;
    }
    const Turning& turning = *findings.turning;
    chapter.summary = {fmt::format("Blank: {} mm across and {} mm long, along {}.", number_text(turning.diameter),
                                   number_text(turning.length), direction_text(turning.axis)),
                       fmt::format("Profile: {}. It sweeps out {:.6g} mm³.", turning.code, turning.volume)};
    const auto place = [&](const Vec2& point) -> Vec3 { return turning.origin + point.x() * turning.axis; };
    for (std::size_t i = 0; i < turning.profile.size(); ++i) {
        const ProfileEdge& edge = turning.profile[i];
        const Vec2 from = edge.points.front();
        const Vec2 to = edge.points.back();
        const auto feature = std::ranges::find(turning.features, i, &TurnedFeature::edge);
        Item item{std::string(edge.kind()),
                  "",
                  {{"diameter", 2 * from.y()}, {"end_diameter", 2 * to.y()}, {"length", std::abs(to.x() - from.x())}},
                  {},
                  place(from)};
        if (feature != turning.features.end()) {
            item.kind = feature->type;
            item.measures = feature->dimensions;
        } else if (edge.radius > 0) {
            item.measures.push_back({"radius", edge.radius});
        } else if (edge.is_line() && (edge.letter() - 'a') % 2 == 1) {
            item.kind = "taper";
        } else if (edge.is_line()) {
            continue;
        }
        chapter.items.push_back(std::move(item));
    }
    for (const Bore& bore : turning.bores) {
        chapter.items.push_back({"bore",
                                 bore.opens,
                                 bore.dimensions,
                                 {},
                                 place(bore.edges.front().points.front()),
                                 {},
                                 "profile " + bore.code});
    }
    if (!turning.other_faces.empty()) {
        chapter.items.push_back(
            {.kind = "not_turned",
             .faces = turning.other_faces,
             .remark = counted(turning.other_faces.size(), "face") + " to be milled or drilled afterwards",
             .colour = colours[1]});
    }
    return chapter;
}

Chapter on_moulding(const Moulding& moulding) {
    Chapter chapter{Topic::moulding,
                    "Moulding",
                    {fmt::format("Pulled along {}, with {:g}° of draft or more.", direction_text(moulding.rules.pull),
                                 moulding.rules.least_draft)}};
    if (moulding.wall_thickness > 0) {
        chapter.summary.push_back(fmt::format("Most walls are {:.3g} mm thick.", moulding.wall_thickness));
    }
    chapter.summary.push_back(moulding.faults.empty() ? "No faults." : counted(moulding.faults.size(), "fault") + ".");
    for (const MouldingFault& fault : moulding.faults) {
        chapter.items.push_back({std::string(fault_name(fault.kind)),
                                 "",
                                 fault.dimensions,
                                 fault.faces,
                                 fault.at,
                                 {},
                                 fault.advice,
                                 fault_colours[static_cast<std::size_t>(fault.kind)],
                                 fault.at});
    }
    return chapter;
}

Chapter on_specifications(const Findings& findings) {
    Chapter chapter{Topic::specifications, "Tolerances and finish"};
    for (const Specification& one : findings.specifications) {
        Item item{.kind = one.kind, .variant = one.target, .faces = one.faces, .remark = one.text};
        if (one.value) {
            item.measures = {{one.kind == "finish" ? "Ra" : "tolerance", *one.value}};
            item.remark.insert(0, one.text.empty() ? "" : "to ");
        }
        if (!one.problem.empty()) {
            item.remark += (item.remark.empty() ? "" : "; ") + one.problem;
        }
        chapter.items.push_back(std::move(item));
    }
    return chapter;
}

} // namespace

std::optional<Chapter> chapter_on(Topic topic, const Findings& findings) {
    const auto when = [](bool known, auto make) { return known ? std::optional(make()) : std::nullopt; };
    switch (topic) {
    case Topic::features:
        return when(!findings.recognition.stock.faces.empty(), [&] { return on_features(findings); });
    case Topic::machining:
        return when(findings.machining.has_value(), [&] { return on_machining(*findings.machining); });
    case Topic::turning:
        return when(findings.turning || !findings.not_turned.empty(), [&] { return on_turning(findings); });
    case Topic::moulding:
        return when(findings.moulding.has_value(), [&] { return on_moulding(*findings.moulding); });
    case Topic::specifications:
        break;
    }
    return when(!findings.specifications.empty(), [&] { return on_specifications(findings); });
}

std::vector<Chapter> chapters_of(const Findings& findings) {
    std::vector<Chapter> chapters;
    for (const Topic topic :
         {Topic::features, Topic::specifications, Topic::machining, Topic::turning, Topic::moulding}) {
        if (std::optional<Chapter> chapter = chapter_on(topic, findings)) {
            chapters.push_back(std::move(*chapter));
        }
    }
    return chapters;
}

} // namespace trihedra::manufacturing
