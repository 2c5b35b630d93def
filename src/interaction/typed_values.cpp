#include "interaction/typed_values.hpp"

#include "document/design.hpp"

#include <algorithm>
#include <sstream>

namespace trihedra {
namespace {

Result<double> number_of(const std::string& text, Unit unit, Quantity quantity = Quantity::length) {
    return Design().evaluate(as_expression(quantity, text, unit), quantity);
}

Argument numbers_of(const std::string& text, Unit unit) {
    std::string spaced = text;
    std::ranges::replace(spaced, ';', ' ');
    std::vector<double> numbers;
    std::istringstream words(spaced);
    for (std::string word; words >> word;) {
        const Result<double> number = number_of(word.ends_with(',') ? word.substr(0, word.size() - 1) : word, unit);
        if (!number) {
            return text;
        }
        numbers.push_back(*number);
    }
    return numbers;
}

} // namespace

std::string label_of(std::string_view name) {
    std::string label(name);
    std::ranges::replace(label, '_', ' ');
    label.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(label.front())));
    return label;
}

std::string field_text(const DimensionValue& value, Unit unit) {
    if (!value.number) {
        return value.expression;
    }
    return value.quantity == Quantity::length ? length_text(*value.number, unit) : number_text(*value.number, 3);
}

std::string as_expression(Quantity quantity, const std::string& text, Unit unit) {
    const bool all_numbers = text.find_first_not_of("0123456789.,+-*/() ") == std::string::npos;
    if (unit != Unit::inch || quantity != Quantity::length || !all_numbers || text.empty()) {
        return text;
    }
    // 24-1/2 is a mixed number only with its unit right behind it.
    const std::string bracketed = "(" + text + ") in";
    const bool is_one_number = text.find_first_of("+*()") == std::string::npos && std::ranges::count(text, '-') == 1;
    return is_one_number && !Design().evaluate(bracketed) ? text + " in" : bracketed;
}

std::string placeholder(const ArgumentInfo& argument, Unit unit) {
    const auto form = [&] {
        switch (argument.kind) {
        case ArgumentKind::index:
            return "a whole number";
        case ArgumentKind::text:
            return argument.name == "name" ? "wall, or f1.height" : "text";
        case ArgumentKind::value:
            return "12,5 or 1/2 in or 2*wall";
        case ArgumentKind::angle:
            return "degrees";
        case ArgumentKind::point2:
            return "x y";
        case ArgumentKind::point3:
            return "x y z";
        case ArgumentKind::points2:
            return "x y; x y; x y";
        case ArgumentKind::choice:
        case ArgumentKind::flag:
            return "choose";
        default:
            return symbol_of(unit);
        }
    };
    return std::string(form()) + (argument.required ? "" : " (optional)");
}

std::optional<Argument> parse_argument(const ArgumentInfo& argument, const std::string& text, Unit unit) {
    if (argument.kind == ArgumentKind::value && argument.required) {
        return text; // an empty one removes a parameter
    }
    if (text.find_first_not_of(' ') == std::string::npos) {
        return std::nullopt;
    }
    switch (argument.kind) {
    case ArgumentKind::flag:
        return text == "yes";
    case ArgumentKind::choice:
    case ArgumentKind::text:
    case ArgumentKind::value:
        return text;
    case ArgumentKind::length:
        return as_expression(Quantity::length, text, unit);
    case ArgumentKind::point2:
    case ArgumentKind::point3:
    case ArgumentKind::points2:
        return numbers_of(text, unit);
    default:
        const bool is_size = argument.kind == ArgumentKind::size || argument.kind == ArgumentKind::extent;
        const Result<double> number = number_of(text, unit,
                                                is_size                                ? Quantity::length
                                                : argument.kind == ArgumentKind::angle ? Quantity::angle
                                                                                       : Quantity::count);
        return number ? Argument(*number) : Argument(text);
    }
}

bool needs_form(const ActionInfo& action) {
    return action.action == Action::datum || action.group == ActionGroup::operation ||
           std::ranges::any_of(action.arguments, &ArgumentInfo::required);
}

} // namespace trihedra
