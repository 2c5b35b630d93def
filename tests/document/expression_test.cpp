#include "document/design.hpp"

#include "support/catch.hpp"

using namespace trihedra;

namespace {

Result<double> value_of(const std::string& text, std::optional<Quantity> quantity = {}) {
    Design design;
    for (const auto& [name, expression] : Expressions{
             {"wall", "3"}, {"Höhe", "2*wall"}, {"hen", "egg"}, {"egg", "hen"}, {"rod", "4 mm"}, {"tilt", "30 deg"}}) {
        design.apply(SetParameter{name, expression});
    }
    return design.evaluate(text, quantity);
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

TEST_CASE("lengths are read as workshops write them") {
    const std::map<std::string, double> inches{
        {"24-1/2\"", 24.5},   {"24-1/2 in", 24.5},    {"-24-1/2\"", -24.5}, {"24 1/2″", 24.5},   {"24½”", 24.5},
        {"24-½\"", 24.5},     {"1.5/2 in", 0.75},     {"3/1,5in", 2},       {"¾ in.", 0.75},     {"2''", 2},
        {"2 INCHES", 2},      {"1'6\"", 18},          {"1' 6\"", 18},       {"1'-6\"", 18},      {"1ft 6in", 18},
        {"1ft6in", 18},       {"1 ft. 6 in.", 18},    {"1′ 6″", 18},        {"-1' 6\"", -18},    {"1' 6 1/2\"", 18.5},
        {"1'-6-1/2\"", 18.5}, {"1' 1/2\"", 12.5},     {"1.5'", 18},         {"1 yd 1 foot", 48}, {"2*1'6\"", 36},
        {"1'6\"/2", 9},       {"1\" + 2-1/2\"", 3.5}, {"1 ft - 6 in", 6},   {"3'-1'", 24},       {"1\"-1/8\"", 0.875},
        {"(1 1/2) in", 1.5}};
    for (const auto& [text, expected] : inches) {
        CAPTURE(text);
        CHECK(value_of(text, Quantity::length).value_or(0) == Approx(25.4 * expected));
    }
    CHECK(value_of("1m 20cm", Quantity::length).value() == Approx(1200));
    CHECK(value_of("1m-20cm", Quantity::length).value() == Approx(800));
    CHECK(value_of("10-4/2", Quantity::length).value() == Approx(8));
}

TEST_CASE("what could be read in two ways is refused") {
    for (const char* text :
         {"24-1/2",   "24 - 1/2\"", "24 -1/2in",   "24-1/2 mm",    "24-3/2\"", "1 3/2\"", "wall-2-1/2\"", "2*3-1/2\"",
          "1' - 6\"", "1ft-6in",    "1'-6",        "1'6",          "1'-14\"",  "6\" 1'",  "1' 6 mm",      "1'000",
          "1 000",    "wall/2 in",  "3*wall/2 in", "(1 + 2)/2 in", "8/2/2 in", "8/½"}) {
        CAPTURE(text);
        CHECK_FALSE(value_of(text, Quantity::length));
    }
    CHECK(value_of("pi/2", Quantity::angle).error().cause ==
          "an angle with pi in it could be in degrees or in radians");
}

TEST_CASE("expressions have pi, powers, roots and trigonometry") {
    const std::map<std::string, double> lengths{{"pi*10", 10 * pi},       {"sqrt(wall^2 + rod^2)", 5},
                                                {"sqrt(2in*2in)", 50.8},  {"-2^2 + 2^3^2", 508},
                                                {"10*sin(30)", 5},        {"rod*cos(2*tilt)", 2},
                                                {"10*tan(45°)", 10},      {"10*cos(pi/3)", 5},
                                                {"10*sin(30*pi/180)", 5}, {"10*sin(0.5 rad)", 10 * std::sin(0.5)},
                                                {"100*(rod/8mm)", 50}};
    for (const auto& [text, expected] : lengths) {
        CAPTURE(text);
        CHECK(value_of(text, Quantity::length).value_or(0) == Approx(expected));
    }
    CHECK(value_of("atan(rod/4mm) + asin(0.5) + acos(0)", Quantity::angle).value() == Approx(165));
    CHECK(value_of("(pi/2) rad", Quantity::angle).value() == Approx(90));
    CHECK(value_of("8*sin(30) + 1in/12.7mm", Quantity::count).value() == 6);
    for (const char* text : {"sqrt(-1)", "tan(90)", "asin(2)", "log(2)", "(-1)^0.5"}) {
        CHECK_FALSE(value_of(text));
    }
}

TEST_CASE("dimensions are checked against each other") {
    const auto cause = [](const std::string& text, Quantity quantity = Quantity::length) {
        const Result<double> value = value_of(text, quantity);
        return value ? "" : value.error().cause;
    };
    CHECK(cause("2in * 2in") == "it is an area, not a length");
    CHECK(cause("3*rod*rod/2") == "it is an area, not a length");
    CHECK(cause("rod/2mm") == "it is a number, not a length");
    CHECK(cause("2*tilt") == "it is an angle, not a length");
    CHECK(cause("rod", Quantity::angle) == "it is a length, not an angle");
    CHECK(cause("2in/2", Quantity::count) == "it is a length, not a number");
    CHECK(cause("rod + tilt") == "a length and an angle cannot be added or subtracted");
    CHECK(cause("sin(rod)") == "sin takes an angle, not a length");
    CHECK(cause("(rod) in") == "a unit follows what is already a length");
    CHECK(cause("sqrt(rod)") == "it is a power of a length, not a length");
}

TEST_CASE("what an older document stored keeps its value") {
    Design design;
    design.apply(SetParameter{"pi", "3"});
    design.apply(SetParameter{"wall", "10-1/2"});
    design.apply(InsertFeature{
        {{{1}, "block", Box{1, 1, 1}}, {}, "", {{"length", "2*pi"}, {"width", "wall"}, {"height", "pi*2mm*2mm"}}}});
    CHECK(design.features().at(0).shape == Shape(Box{6, 9.5, 12}));
    CHECK_FALSE(design.resolve(*design.find({1})));
}
