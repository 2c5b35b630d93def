#include "document/design.hpp"

#include "support/catch.hpp"

using namespace trihedra;

namespace {

Result<double> value_of(const std::string& text) {
    Design design;
    for (const auto& [name, expression] :
         Expressions{{"wall", "3"}, {"Höhe", "2*wall"}, {"hen", "egg"}, {"egg", "hen"}}) {
        design.apply(SetParameter{name, expression});
    }
    return design.evaluate(text);
}

} // namespace

TEST_CASE("expressions have units, names, fractions and either decimal mark") {
    const std::map<std::string, double> cases{
        {"2*wall", 6}, {"1/2 in", 12.7},   {"1 1/2\"", 38.1}, {"12,5 mm", 12.5},        {"0,125in", 3.175},
        {".5cm", 5},   {"1e-2 m", 10},     {"10 - 4 - 3", 3}, {"-(1 + 2) cm * -2", 60}, {"Höhe/4 + 1/4 in", 7.85},
        {"8/2/2", 2},  {"1 in / 2", 12.7}, {"90°", 90}};
    for (const auto& [text, expected] : cases) {
        CAPTURE(text);
        CHECK(value_of(text).value_or(-1) == Approx(expected));
    }
}

TEST_CASE("a wrong expression is refused with its cause") {
    const std::map<std::string, std::string> cases{
        {"", "expected a number or a name at the end"},
        {"2 *", "expected a number or a name at the end"},
        {"3 furlongs", R"(expected an operator or a unit before "furlongs")"},
        {"(1", "a bracket is not closed"},
        {"1/0", "it divides by zero"},
        {"1e999", "the result is not a finite number"},
        {"nan", R"(there is no parameter "nan")"},
        {"hen", R"("hen" depends on itself)"},
        {"1,250", "1,250 could be 1250 or 1.250"},
        {std::string(500, '('), "it is nested more than 32 levels deep"}};
    for (const auto& [text, cause] : cases) {
        const Result<double> value = value_of(text);
        CHECK((value ? "" : value.error().cause) == cause);
    }
}
