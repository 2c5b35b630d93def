#include "document/expression.hpp"

#include "base/json_file.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace trihedra {
namespace {

constexpr std::size_t longest_text = 1000;
constexpr int deepest_nesting = 32;
constexpr double degrees_per_radian = 180 / std::numbers::pi;

/// Without the last bit's noise, so that sin(30) is a half and cos(90) is nothing.
double without_noise(double value) {
    return std::abs(value) > 1e3 ? value : std::round(value * 1e14) / 1e14;
}

/// Recursive descent. After the first fault it only unwinds.
class Parser {
public:
    Parser(std::string_view text, const NameLookup& lookup, Strictness strictness)
        : text_(text), rest_(text), lookup_(lookup), strictness_(strictness) {}

    Result<Measure> parse() {
        const Measure measure = sum();
        if (skip_spaces(rest_); !rest_.empty()) {
            refuse("expected an operator or a unit before " + quoted_briefly(rest_));
        }
        if (!std::isfinite(measure.value)) {
            refuse("the result is not a finite number");
        }
        return failure_ ? fail(*failure_) : Result<Measure>(measure);
    }

private:
    Measure refuse(std::string cause, std::string remedy = {}) {
        failure_ = failure_.value_or(Failure{"", std::move(cause), std::move(remedy)});
        rest_ = {};
        return {1};
    }

    Measure or_refuse(const Result<Measure>& result) {
        return result ? *result : refuse(result.error().cause, result.error().remedy);
    }

    /// For what only the check of dimensions objects to.
    void require(bool holds, const std::string& cause) {
        if (!holds && strictness_ == Strictness::strict) {
            refuse(cause);
        }
    }

    bool take(char symbol) {
        skip_spaces(rest_);
        const bool there = rest_.starts_with(symbol);
        rest_.remove_prefix(there ? 1 : 0);
        return there;
    }

    Measure sum() {
        Measure total = product();
        for (bool adds = false; (adds = take('+')) || take('-');) {
            Measure term = product();
            term.value *= adds ? 1 : -1;
            const std::optional<Measure> both = sum_of(total, term);
            require(both.has_value(),
                    dimension_name(total) + " and " + dimension_name(term) + " cannot be added or subtracted");
            total = both.value_or(Measure{total.value + term.value});
        }
        return total;
    }

    Measure product() {
        Measure total = factor();
        for (bool multiplies = false; (multiplies = take('*')) || take('/');) {
            skip_spaces(rest_);
            const bool is_written_out = leading_word(rest_).empty() && !rest_.starts_with('(');
            const Measure other = factor();
            total = multiplies ? product_of(total, other) : quotient(total, other, is_written_out);
        }
        return total;
    }

    Measure quotient(Measure above, const Measure& below, bool is_written_out) {
        if (below.value == 0) {
            return refuse("it divides by zero");
        }
        // 3*wall/2 in must not pass for a length on the grounds that both 3 and wall might be lengths.
        if (is_written_out && !below.length.allows(0) && above.length.allows(0)) {
            above.length.most = std::min(above.length.most, 1.0);
        }
        Measure result = below.is_plain ? above : product_of(above, power_of(below, -1));
        result.value = above.value / below.value;
        result.pi_power = above.pi_power - below.pi_power;
        return result;
    }

    Measure factor() {
        if (++depth_ > deepest_nesting) {
            return refuse(fmt::format("it is nested more than {} levels deep", deepest_nesting));
        }
        const bool is_negative = take('-');
        Measure measure = is_negative || take('+') ? factor() : power();
        measure.value *= is_negative ? -1 : 1;
        --depth_;
        return measure;
    }

    Measure power() {
        const Measure base = operand();
        if (!take('^')) {
            return base;
        }
        const Measure exponent = factor();
        require(exponent.may_be(Quantity::count), "an exponent must be a number, not " + dimension_name(exponent));
        return power_of(base, exponent.value);
    }

    Measure operand() {
        if (take('(')) {
            return with_unit(bracketed());
        }
        const std::string name(leading_word(rest_));
        if (name.empty()) {
            return or_refuse(take_number(rest_, text_.substr(0, text_.size() - rest_.size()), strictness_));
        }
        rest_.remove_prefix(name.size());
        if (take('(')) {
            return with_unit(call(name, bracketed()));
        }
        if (const std::optional<Result<Measure>> parameter = lookup_(name)) {
            Measure measure = or_refuse(*parameter);
            measure.is_plain = false;
            return measure;
        }
        return name == "pi" || name == "π" ? with_unit({.value = std::numbers::pi, .pi_power = 1})
                                           : refuse("there is no parameter " + quoted_briefly(name), "define it first");
    }

    Measure bracketed() {
        const Measure measure = sum();
        return take(')') ? measure : refuse("a bracket is not closed");
    }

    Measure with_unit(const Measure& measure) {
        std::optional<Measure> unit = take_unit(rest_);
        if (!unit) {
            return measure;
        }
        require(measure.may_be(Quantity::count), "a unit follows what is already " + dimension_name(measure));
        unit->value *= measure.value;
        return *unit;
    }

    Measure call(const std::string& name, const Measure& argument) {
        const double given = argument.value;
        if (name == "sqrt") {
            return given < 0 ? refuse("it takes the square root of a negative number") : power_of(argument, 0.5);
        }
        if (name == "sin" || name == "cos" || name == "tan") {
            require(argument.may_be(Quantity::angle) || argument.may_be(Quantity::count),
                    name + " takes an angle, not " + dimension_name(argument));
            const bool in_radians = argument.pi_power > 0 && argument.angle.allows(0);
            const double angle = in_radians ? given : std::fmod(given, 360) / degrees_per_radian;
            if (name == "tan" && without_noise(std::cos(angle)) == 0) {
                return refuse("the tangent of a right angle is not finite");
            }
            return {without_noise(name == "sin" ? std::sin(angle) : name == "cos" ? std::cos(angle) : std::tan(angle))};
        }
        if (name == "asin" || name == "acos" || name == "atan") {
            require(argument.may_be(Quantity::count), name + " takes a ratio, not " + dimension_name(argument));
            if (name != "atan" && std::abs(given) > 1) {
                return refuse(name + " takes a ratio from -1 to 1");
            }
            const double angle = name == "asin"   ? std::asin(given)
                                 : name == "acos" ? std::acos(given)
                                                  : std::atan(given);
            return Measure::of(without_noise(angle * degrees_per_radian), Quantity::angle);
        }
        return refuse("there is no function " + quoted_briefly(name),
                      "there are sqrt, sin, cos, tan, asin, acos and atan");
    }

    std::string_view text_, rest_;
    const NameLookup& lookup_;
    Strictness strictness_;
    std::optional<Failure> failure_;
    int depth_ = 0;
};

} // namespace

Result<Measure> evaluate(std::string_view text, const NameLookup& lookup, Strictness strictness) {
    if (text.size() > longest_text) {
        return fail("", fmt::format("the expression is longer than {} characters", longest_text));
    }
    return Parser(in_plain_signs(text), lookup, strictness).parse();
}

bool is_parameter_name(std::string_view name) {
    const bool like_an_id =
        name.size() > 1 && name.front() == 'f' && name.find_first_not_of("0123456789", 1) == std::string::npos;
    return !name.empty() && leading_word(name) == name && in_plain_signs(name) == name && !is_reserved_unit(name) &&
           !like_an_id;
}

} // namespace trihedra
