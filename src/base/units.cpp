#include "base/units.hpp"

#include <fmt/format.h>

#include <cmath>

namespace trihedra {

std::string number_text(double value, int decimals) {
    const double scale = std::pow(10.0, decimals);
    return fmt::format("{}", std::round(value * scale) / scale + 0.0); // adding zero takes the sign off -0
}

std::string length_text(double millimetres, Unit unit) {
    return number_text(millimetres / millimetres_in(unit), unit == Unit::inch ? 4 : 3);
}

double round_step(double millimetres, Unit unit) {
    if (unit == Unit::inch) {
        return millimetres_in(unit) * std::exp2(std::round(std::log2(millimetres / millimetres_in(unit))));
    }
    const double decade = std::pow(10.0, std::floor(std::log10(millimetres)));
    const double lead = millimetres / decade;
    return decade * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10);
}

} // namespace trihedra
