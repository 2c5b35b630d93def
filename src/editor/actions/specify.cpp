#include "editor/actions/specify.hpp"

#include "base/json_file.hpp"
#include "base/text.hpp"
#include "editor/actions/direct_entry.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr const char* topic = "making";
constexpr std::string_view whole_feature = "feature:";
/// These say how a face lies to others, so they mean nothing without a datum.
constexpr std::array<std::string_view, 6> relative_kinds{"parallelism",   "perpendicularity", "angularity",
                                                         "concentricity", "symmetry",         "runout"};
constexpr std::size_t most_datums = 3;
/// µm Ra: rougher than any saw cut.
constexpr double roughest_finish = 1000;
constexpr std::size_t longest_words = 200;

Result<std::string> target_of(const Design& design, const BuiltPart& part, const Arguments& arguments) {
    const std::string last = design.records().empty() ? "" : design.records().rbegin()->first.text();
    const std::string target = argument_or(arguments, "target", argument_or(arguments, "feature", last));
    const bool widens = target.starts_with(whole_feature);
    const std::string name = target.substr(widens ? whole_feature.size() : 0);
    const auto stock_sides = info(Action::stock).arguments.back().choices.subspan(1);
    const auto is_side = [&](std::string_view side) { return target == fmt::format("stock.{}", side); };
    if (target == "stock" || std::ranges::any_of(stock_sides, is_side) ||
        std::ranges::any_of(part.faces, [&](const Face& face) { return face.name.text() == name; }) ||
        std::ranges::any_of(design.records(), [&](const auto& record) { return record.first.text() == target; })) {
        return target;
    }
    return fail("",
                target.empty() ? "there is no feature yet" : "there is no face or feature " + quoted_briefly(target),
                "name one such as f2, f2.end, stock or stock.top");
}

/// As single capitals with a space between them.
Result<std::string> datum_letters(const std::string& typed, std::size_t most) {
    std::vector<char> letters;
    for (const char c : typed) {
        const char capital = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        if (c != ' ' && c != ',' && c != '|') {
            letters.push_back(capital);
        }
    }
    if (letters.size() > most || std::ranges::any_of(letters, [](char c) { return c < 'A' || c > 'Z'; })) {
        return fail("", quoted_briefly(typed) + (most == 1 ? " is not one letter" : " is not up to three letters"));
    }
    return fmt::to_string(fmt::join(letters, " "));
}

SetNote note(const std::string& target, std::string_view kind, const std::string& text) {
    return {topic, fmt::format("{}/{}", target, kind), text.empty() ? std::nullopt : std::optional(text)};
}

Result<Commands> tolerance(const std::string& target, const Arguments& arguments) {
    const auto kind = std::get<std::string>(arguments.at("kind"));
    const double value = std::get<double>(arguments.at("value"));
    return datum_letters(argument_or<std::string>(arguments, "datums", ""), most_datums)
        .and_then([&](const std::string& letters) -> Result<Commands> {
            if (value > 0 && letters.empty() && std::ranges::count(relative_kinds, kind) > 0) {
                return fail("", kind + " needs a datum", R"(give "datums", such as "A")");
            }
            return Commands{
                note(target, kind, value > 0 ? fmt::format("{}{}{}", value, letters.empty() ? "" : " ", letters) : "")};
        });
}

/// A letter names one datum, so it leaves the face that had it.
Result<Commands> datum_letter(const Design& design, const std::string& target, const Arguments& arguments) {
    return datum_letters(std::get<std::string>(arguments.at("letter")), 1).map([&](const std::string& letter) {
        Commands commands;
        if (const auto notes = design.notes().find(topic); notes != design.notes().end()) {
            for (const auto& [key, text] : notes->second) {
                if (key.ends_with("/datum") && text == letter) {
                    commands.emplace_back(SetNote{topic, key});
                }
            }
        }
        commands.emplace_back(note(target, "datum", letter));
        return commands;
    });
}

Result<Commands> finish(const Design& design, const std::string& target, const Arguments& arguments) {
    const Argument& given = arguments.at("ra");
    const auto* text = std::get_if<std::string>(&given);
    const auto* number = std::get_if<double>(&given);
    const double ra = number ? *number : text ? design.evaluate(*text).value_or(-1) : -1;
    if (ra < 0 || ra > roughest_finish) {
        return fail("", fmt::format(R"("ra" must be a roughness from 0 to {} µm)", roughest_finish));
    }
    return Commands{note(target, "finish", ra > 0 ? fmt::format("{}", ra) : "")};
}

Result<Commands> stock(const Arguments& arguments) {
    const std::string side = argument_or<std::string>(arguments, "side", "all");
    Commands commands;
    for (const std::string_view kind : {"material", "condition"}) {
        const std::u32string words = printable_characters(argument_or<std::string>(arguments, kind, ""));
        if (words.size() > longest_words) {
            return fail("", fmt::format(R"("{}" is longer than {} characters)", kind, longest_words));
        }
        if (arguments.contains(kind)) {
            commands.emplace_back(
                note(kind == "material" || side == "all" ? "stock" : "stock." + side, kind, to_utf8(words)));
        }
    }
    return commands.empty() ? fail("", R"("stock" needs "material" or "condition")") : Result<Commands>(commands);
}

} // namespace

Result<Commands> specify(const Design& design, const BuiltPart& part, Action action, const Arguments& arguments) {
    if (action == Action::stock) {
        return stock(arguments);
    }
    return target_of(design, part, arguments).and_then([&](const std::string& target) {
        return action == Action::tolerance ? tolerance(target, arguments)
               : action == Action::finish  ? finish(design, target, arguments)
                                           : datum_letter(design, target, arguments);
    });
}

} // namespace trihedra
