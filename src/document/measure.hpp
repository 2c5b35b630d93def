#pragma once

#include "base/result.hpp"
#include "base/units.hpp"

#include <optional>

namespace trihedra {

/// The powers of a unit that a value may have. A number without a unit may be a length or a mere factor, so it has 0
/// to 1.
struct Powers {
    double least = 0, most = 1;

    bool allows(double power) const { return least <= power && power <= most; }
};

/// A value in mm and degrees, with what is known of its dimension.
struct Measure {
    double value = 0;
    Powers length, angle;
    bool is_plain = true; ///< made of numbers alone, so it takes the dimension of whatever it is added to
    double pi_power = 0;  ///< an angle that is a multiple of pi is meant in radians

    static Measure of(double value, Quantity quantity);
    bool may_be(Quantity quantity) const;
};

/// Nothing if their dimensions differ.
std::optional<Measure> sum_of(const Measure& first, const Measure& second);
Measure product_of(const Measure& first, const Measure& second);
Measure power_of(const Measure& base, double exponent);

/// "a length", "an area", "an angle", ...
std::string dimension_name(const Measure& measure);
/// Fails unless the measure can be that quantity.
Result<double> value_as(const Measure& measure, Quantity quantity);

} // namespace trihedra
