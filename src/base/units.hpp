#pragma once

#include <string>

// Lengths as a designer reads them. The model is always in millimetres.
namespace trihedra {

enum class Unit { millimetre, inch };

/// What a value measures, and so its unit in a design: millimetres, degrees or none.
enum class Quantity { length, angle, count };

constexpr double millimetres_in(Unit unit) {
    return unit == Unit::inch ? 25.4 : 1;
}

/// As expressions spell it.
constexpr const char* symbol_of(Unit unit) {
    return unit == Unit::inch ? "in" : "mm";
}

/// With at most so many decimals, and none that are zero.
std::string number_text(double value, int decimals);

/// To about a micrometre, without the unit's symbol.
std::string length_text(double millimetres, Unit unit);

/// The round length nearest to one in mm: 1, 2 or 5 times a power of ten, or a power of two in inches.
double round_step(double millimetres, Unit unit);

} // namespace trihedra
