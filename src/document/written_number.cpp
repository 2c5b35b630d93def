#include "document/written_number.hpp"

#include "base/json_file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace trihedra {
namespace {

enum class UnitSystem { metric, imperial, angular };

struct WrittenUnit {
    std::string_view name;
    double factor;
    UnitSystem system;
    bool is_reserved = false; ///< the others may also name parameters, which documents may have from before

    Measure measure(double amount) const {
        return Measure::of(amount * factor, system == UnitSystem::angular ? Quantity::angle : Quantity::length);
    }
};

constexpr double inch = 25.4;
constexpr double foot = 304.8;

constexpr auto written_units = [] {
    using enum UnitSystem;
    return std::to_array<WrittenUnit>({{"mm", 1, metric, true},
                                       {"cm", 10, metric, true},
                                       {"m", 1000, metric, true},
                                       {"um", 1e-3, metric, true},
                                       {"µm", 1e-3, metric, true},
                                       {"μm", 1e-3, metric},
                                       {"in", inch, imperial, true},
                                       {"inch", inch, imperial, true},
                                       {"inches", inch, imperial},
                                       {"\"", inch, imperial, true},
                                       {"ft", foot, imperial, true},
                                       {"foot", foot, imperial},
                                       {"feet", foot, imperial},
                                       {"'", foot, imperial, true},
                                       {"yd", 3 * foot, imperial},
                                       {"thou", 0.0254, imperial, true},
                                       {"deg", 1, angular, true},
                                       {"°", 1, angular, true},
                                       {"rad", 180 / std::numbers::pi, angular}});
}();

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Bytes beyond ASCII count, so that names may be in any language.
bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

bool take_char(std::string_view& text, char wanted) {
    const bool there = text.starts_with(wanted);
    text.remove_prefix(there ? 1 : 0);
    return there;
}

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
    text.remove_prefix(digits.size());
    return digits;
}

/// Whatever the locale. Not a number if it is out of range.
double decimal_value(std::string_view text) {
    double value = std::nan("");
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

/// A digit may follow a unit at once, as in 1ft6in.
const WrittenUnit* take_written_unit(std::string_view& text) {
    std::string_view rest = text;
    skip_spaces(rest);
    const std::string_view whole = leading_word(rest);
    std::string word(whole.begin(), std::ranges::find_if(whole, is_digit));
    rest.remove_prefix(word.size());
    if (word.size() > 1) {
        std::ranges::transform(word, word.begin(),
                               [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    }
    const auto* unit = std::ranges::find(written_units, word, &WrittenUnit::name);
    if (unit == written_units.end()) {
        return nullptr;
    }
    if ((word == "in" || word == "ft") && rest.starts_with('.') && (rest.size() == 1 || !is_digit(rest[1]))) {
        rest.remove_prefix(1);
    }
    text = rest;
    return unit;
}

Result<double> take_decimal(std::string_view& rest) {
    const std::string_view whole = take_digits(rest);
    std::string text(whole);
    if (const bool comma = take_char(rest, ','); comma || take_char(rest, '.')) {
        const std::string_view decimals = take_digits(rest);
        if (comma && decimals.size() == 3 && whole.size() <= 3 && decimal_value(whole) > 0) {
            return fail("", fmt::format("{0},{1} could be {0}{1} or {0}.{1}", whole, decimals), "write one of those");
        }
        text += decimals.empty() ? "" : "." + std::string(decimals);
    }
    if (text.empty()) {
        return fail("",
                    "expected a number or a name " + (rest.empty() ? "at the end" : "before " + quoted_briefly(rest)));
    }
    const std::size_t sign = rest.size() > 2 && (rest[1] == '-' || rest[1] == '+') ? 1 : 0;
    if (rest.size() > 1 && (rest[0] == 'e' || rest[0] == 'E') && is_digit(rest[1 + sign])) {
        text += rest.substr(0, 1 + sign);
        rest.remove_prefix(1 + sign);
        text += take_digits(rest);
    }
    return decimal_value(text);
}

struct Amount {
    double value = 0;
    const WrittenUnit* unit = nullptr;
};

/// A whole number and a fraction of whole numbers, with whatever stands between them.
struct MixedNumber {
    std::string_view whole, joint, above, below;
    const WrittenUnit* unit = nullptr;
    std::string_view rest;

    bool is_proper() const { return decimal_value(above) < decimal_value(below); }
    double value() const { return decimal_value(whole) + decimal_value(above) / decimal_value(below); }
};

std::optional<MixedNumber> leading_mixed_number(std::string_view text) {
    MixedNumber mixed{take_digits(text)};
    mixed.joint = text.substr(0, text.find_first_not_of(" \t+-"));
    text.remove_prefix(mixed.joint.size());
    mixed.above = take_digits(text);
    skip_spaces(text);
    if (mixed.whole.empty() || mixed.above.empty() || !take_char(text, '/')) {
        return std::nullopt;
    }
    skip_spaces(text);
    mixed.below = take_digits(text);
    if (!(decimal_value(mixed.below) > 0) || text.starts_with('.') || text.starts_with(',')) {
        return std::nullopt;
    }
    mixed.unit = take_written_unit(text);
    mixed.rest = text;
    return mixed;
}

/// Reads the amounts that make up one length.
class NumberReader {
public:
    NumberReader(std::string_view before, Strictness strictness) : is_strict_(strictness == Strictness::strict) {
        const auto last_sign = [](std::string_view text) {
            const std::size_t at = text.find_last_not_of(" \t");
            return at == std::string::npos ? '(' : text[at];
        };
        operator_ = last_sign(before);
        const bool is_sign = operator_ != '(' && last_sign(before.substr(0, before.rfind(operator_))) == '(';
        follows_operator_closely_ = operator_ != '(' && !is_sign && before.ends_with(operator_);
    }

    Result<Measure> read(std::string_view& rest) {
        const std::string_view start = rest;
        const Result<Amount> first = take_amount(rest);
        if (!first || !first->unit) {
            return first.map([](const Amount& plain) { return Measure{plain.value}; });
        }
        follows_operator_closely_ = false;
        operator_ = '(';
        Measure total = first->unit->measure(first->value);
        // Ever smaller units of one system add up, as in 1 ft 6 in.
        for (const WrittenUnit* unit = first->unit;;) {
            std::string_view ahead = rest;
            const std::string_view joint = ahead.substr(0, ahead.find_first_not_of(" \t-"));
            const bool has_dash = joint.find('-') != std::string::npos;
            ahead.remove_prefix(joint.size());
            const Result<Amount> next = has_dash && unit->factor != foot ? fail("", "") : take_amount(ahead);
            const bool is_smaller =
                next && next->unit && next->unit->system == unit->system && next->unit->factor < unit->factor;
            const bool is_architectural =
                is_smaller && joint == "-" && unit->name == "'" && next->unit->factor == inch && next->value < 12;
            if (has_dash && !is_architectural) {
                const bool is_arithmetic = !next || (next->unit && (!is_smaller || next->unit->factor != inch)) ||
                                           (joint != "-" && unit->name != "'");
                return is_arithmetic || !is_strict_
                           ? Result<Measure>(total)
                           : fail("",
                                  quoted_briefly(start.substr(0, start.size() - ahead.size())) +
                                      " could be feet and inches, or a subtraction",
                                  R"(write 1' 6" or 1 ft - 6 in)");
            }
            if (!is_smaller) {
                return total;
            }
            total.value += next->value * next->unit->factor;
            unit = next->unit;
            rest = ahead;
        }
    }

private:
    Result<Amount> take_amount(std::string_view& rest) const {
        if (const std::optional<MixedNumber> mixed = leading_mixed_number(rest)) {
            const bool is_spaced = mixed->joint.find_first_of("+-") == std::string::npos;
            const bool is_imperial = mixed->unit && mixed->unit->system == UnitSystem::imperial;
            const bool is_hyphenated = mixed->joint == "-";
            if (is_spaced ? mixed->is_proper() || !is_strict_
                          : is_hyphenated && is_imperial && mixed->is_proper() && !follows_operator_closely_) {
                rest = mixed->rest;
                return Amount{mixed->value(), mixed->unit};
            }
            const bool is_factor = operator_ == '*' || operator_ == '/' || operator_ == '^';
            if (is_strict_ && (is_hyphenated ? mixed->unit || (mixed->is_proper() && !is_factor)
                                             : is_spaced || (is_imperial && !is_factor))) {
                return fail(
                    "", quoted_briefly(rest.substr(0, rest.size() - mixed->rest.size())) + " could be read in two ways",
                    "write a mixed number as 24 1/2 in, and arithmetic with brackets, as 24 mm - (1/2 in)");
            }
        }
        const Result<double> above = take_decimal(rest);
        if (!above) {
            return fail(above.error());
        }
        // `1/2 in` is one length, not a division by two inches.
        std::string_view ahead = rest;
        if (skip_spaces(ahead); take_char(ahead, '/')) {
            skip_spaces(ahead);
            const double below = take_decimal(ahead).value_or(0);
            if (const WrittenUnit* unit = take_written_unit(ahead); unit && below > 0) {
                if (is_strict_ && (operator_ == '/' || operator_ == '^')) {
                    return fail("", "a fraction with a unit is ambiguous after " + std::string(1, operator_),
                                "put it in brackets");
                }
                rest = ahead;
                return Amount{*above / below, unit};
            }
        }
        return Amount{*above, take_written_unit(rest)};
    }

    bool is_strict_;
    char operator_; ///< before the number; an opening bracket at the start
    bool follows_operator_closely_;
};

} // namespace

std::string in_plain_signs(std::string_view text) {
    using Sign = std::pair<std::string_view, std::string_view>;
    constexpr auto signs = std::to_array<Sign>({{"''", "\""},
                                                {"′′", "\""},
                                                {"’’", "\""},
                                                {"″", "\""},
                                                {"”", "\""},
                                                {"“", "\""},
                                                {"′", "'"},
                                                {"’", "'"},
                                                {"‘", "'"},
                                                {"−", "-"},
                                                {"–", "-"},
                                                {"×", "*"},
                                                {"÷", "/"},
                                                {"⁄", "/"},
                                                {"\u00a0", " "},
                                                {"\u202f", " "},
                                                {"\u2009", " "}});
    constexpr auto fractions = std::to_array<Sign>({{"½", "1/2"},
                                                    {"¼", "1/4"},
                                                    {"¾", "3/4"},
                                                    {"⅛", "1/8"},
                                                    {"⅜", "3/8"},
                                                    {"⅝", "5/8"},
                                                    {"⅞", "7/8"},
                                                    {"⅓", "1/3"},
                                                    {"⅔", "2/3"}});
    std::string plain;
    while (!text.empty()) {
        const auto is_next = [&](const Sign& sign) { return text.starts_with(sign.first); };
        Sign found{text.substr(0, 1), text.substr(0, 1)};
        const std::size_t last = plain.find_last_not_of(" \t");
        if (const auto* sign = std::ranges::find_if(signs, is_next); sign != signs.end()) {
            found = *sign;
        } else if (const auto* fraction = std::ranges::find_if(fractions, is_next);
                   fraction != fractions.end() &&
                   (last == std::string::npos || (plain[last] != '/' && plain[last] != '^'))) {
            plain += !plain.empty() && is_digit(plain.back()) ? " " : "";
            found = *fraction;
        }
        plain += found.second;
        text.remove_prefix(found.first.size());
    }
    return plain;
}

std::string_view leading_word(std::string_view text) {
    if (text.empty() || !is_letter(text.front())) {
        return text.substr(0, text.starts_with('"') || text.starts_with('\'') ? 1 : 0);
    }
    return {text.begin(), std::ranges::find_if(text, [](char c) { return !is_letter(c) && !is_digit(c); })};
}

void skip_spaces(std::string_view& text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
}

std::optional<Measure> take_unit(std::string_view& text) {
    const WrittenUnit* unit = take_written_unit(text);
    return unit ? std::optional(unit->measure(1)) : std::nullopt;
}

bool is_reserved_unit(std::string_view word) {
    return std::ranges::any_of(written_units,
                               [&](const WrittenUnit& unit) { return unit.is_reserved && unit.name == word; });
}

Result<Measure> take_number(std::string_view& rest, std::string_view before, Strictness strictness) {
    return NumberReader(before, strictness).read(rest);
}

} // namespace trihedra
