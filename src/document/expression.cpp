#include "document/expression.hpp"

#include "base/json_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

namespace trihedra {
namespace {

constexpr std::size_t longest_text = 1000;
constexpr int deepest_nesting = 32;

struct Unit {
    std::string_view name;
    double factor;
};

constexpr std::array<Unit, 12> units{{{"mm", 1},
                                      {"cm", 10},
                                      {"m", 1000},
                                      {"um", 1e-3},
                                      {"µm", 1e-3},
                                      {"in", 25.4},
                                      {"inch", 25.4},
                                      {"\"", 25.4},
                                      {"ft", 304.8},
                                      {"thou", 0.0254},
                                      {"deg", 1},
                                      {"°", 1}}};

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Bytes beyond ASCII count, so that names may be in any language.
bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

std::string_view leading_word(std::string_view text) {
    if (text.empty() || !is_letter(text.front())) {
        return text.substr(0, text.starts_with('"') ? 1 : 0);
    }
    return {text.begin(), std::ranges::find_if(text, [](char c) { return !is_letter(c) && !is_digit(c); })};
}

const Unit* find_unit(std::string_view word) {
    const auto* unit = std::ranges::find(units, word, &Unit::name);
    return unit == units.end() ? nullptr : unit;
}

/// Recursive descent. After the first fault it only unwinds.
class Parser {
public:
    Parser(std::string_view text, const NameLookup& lookup) : rest_(text), lookup_(lookup) {}

    Result<double> parse() {
        const double value = sum();
        if (skip_spaces(); !rest_.empty()) {
            refuse("expected an operator or a unit before " + quoted_briefly(rest_));
        }
        if (!std::isfinite(value)) {
            refuse("the result is not a finite number");
        }
        return failure_ ? fail(*failure_) : Result<double>(value);
    }

private:
    double refuse(std::string cause, std::string remedy = {}) {
        failure_ = failure_.value_or(Failure{"", std::move(cause), std::move(remedy)});
        rest_ = {};
        return 1;
    }

    void skip_spaces() { rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t"))); }

    bool take(char symbol) {
        skip_spaces();
        const bool there = rest_.starts_with(symbol);
        rest_.remove_prefix(there ? 1 : 0);
        return there;
    }

    std::string_view take_digits() {
        const std::string_view digits(rest_.begin(), std::ranges::find_if_not(rest_, is_digit));
        rest_.remove_prefix(digits.size());
        return digits;
    }

    std::optional<double> take_unit() {
        skip_spaces();
        const Unit* unit = find_unit(leading_word(rest_));
        rest_.remove_prefix(unit ? unit->name.size() : 0);
        return unit ? std::optional(unit->factor) : std::nullopt;
    }

    double sum() {
        double value = product();
        while (true) {
            if (take('+')) {
                value += product();
            } else if (take('-')) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    double product() {
        double value = factor();
        while (true) {
            if (take('*')) {
                value *= factor();
            } else if (take('/')) {
                const double divisor = factor();
                value = divisor == 0 ? refuse("it divides by zero") : value / divisor;
            } else {
                return value;
            }
        }
    }

    double factor() {
        if (++depth_ > deepest_nesting) {
            return refuse(fmt::format("it is nested more than {} levels deep", deepest_nesting));
        }
        const double value = take('-') ? -factor() : take('+') ? factor() : operand();
        --depth_;
        return value;
    }

    double operand() {
        if (take('(')) {
            const double value = sum();
            return take(')') ? value * take_unit().value_or(1) : refuse("a bracket is not closed");
        }
        if (const std::string name(leading_word(rest_)); !name.empty()) {
            rest_.remove_prefix(name.size());
            const Result<double> value = lookup_(name);
            return value ? *value : refuse(value.error().cause, value.error().remedy);
        }
        if (const std::optional<double> value = fraction_with_unit()) {
            return *value;
        }
        const double value = number();
        return value * take_unit().value_or(1);
    }

    /// `1/2 in` and `1 1/2 in` are each one length, not a division by two inches.
    std::optional<double> fraction_with_unit() {
        const std::string_view start = rest_;
        std::string_view whole = "0";
        std::string_view above = take_digits();
        if (skip_spaces(); !above.empty() && !rest_.empty() && is_digit(rest_.front())) {
            whole = std::exchange(above, take_digits());
        }
        if (!above.empty() && take('/')) {
            skip_spaces();
            const double below = value_of(take_digits());
            if (const std::optional<double> unit = take_unit(); unit && below > 0) {
                return (value_of(whole) + value_of(above) / below) * *unit;
            }
        }
        rest_ = start;
        return std::nullopt;
    }

    double number() {
        const std::string_view whole = take_digits();
        std::string text(whole);
        if (rest_.starts_with('.') || rest_.starts_with(',')) {
            const bool comma = rest_.starts_with(',');
            rest_.remove_prefix(1);
            const std::string_view decimals = take_digits();
            if (comma && decimals.size() == 3 && whole.size() <= 3 && value_of(whole) > 0) {
                return refuse(fmt::format("{0},{1} could be {0}{1} or {0}.{1}", whole, decimals), "write one of those");
            }
            text += decimals.empty() ? "" : "." + std::string(decimals);
        }
        if (text.empty()) {
            return refuse("expected a number or a name " +
                          (rest_.empty() ? "at the end" : "before " + quoted_briefly(rest_)));
        }
        const std::size_t sign = rest_.size() > 2 && (rest_[1] == '-' || rest_[1] == '+') ? 1 : 0;
        if (rest_.size() > 1 && (rest_[0] == 'e' || rest_[0] == 'E') && is_digit(rest_[1 + sign])) {
            text += rest_.substr(0, 1 + sign);
            rest_.remove_prefix(1 + sign);
            text += take_digits();
        }
        return value_of(text);
    }

    /// Whatever the locale. Not a number if it is out of range.
    static double value_of(std::string_view text) {
        double value = std::nan("");
        std::from_chars(text.data(), text.data() + text.size(), value);
        return value;
    }

    std::string_view rest_;
    const NameLookup& lookup_;
    std::optional<Failure> failure_;
    int depth_ = 0;
};

} // namespace

Result<double> evaluate(std::string_view text, const NameLookup& lookup) {
    if (text.size() > longest_text) {
        return fail("", fmt::format("the expression is longer than {} characters", longest_text));
    }
    return Parser(text, lookup).parse();
}

bool is_parameter_name(std::string_view name) {
    const bool like_an_id = name.size() > 1 && name.front() == 'f' && std::ranges::all_of(name.substr(1), is_digit);
    return !name.empty() && leading_word(name) == name && !find_unit(name) && !like_an_id;
}

} // namespace trihedra
