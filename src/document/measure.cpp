#include "document/measure.hpp"

#include <algorithm>
#include <cmath>

namespace trihedra {

Measure Measure::of(double value, Quantity quantity) {
    const auto exactly = [](bool one) { return one ? Powers{1, 1} : Powers{0, 0}; };
    return {value, exactly(quantity == Quantity::length), exactly(quantity == Quantity::angle), false};
}

bool Measure::may_be(Quantity quantity) const {
    return length.allows(quantity == Quantity::length ? 1 : 0) && angle.allows(quantity == Quantity::angle ? 1 : 0);
}

std::optional<Measure> sum_of(const Measure& first, const Measure& second) {
    const auto shared = [](const Powers& a, const Powers& b) {
        return Powers{std::max(a.least, b.least), std::min(a.most, b.most)};
    };
    Measure sum = first.is_plain ? second : first;
    if (!first.is_plain && !second.is_plain) {
        sum.length = shared(first.length, second.length);
        sum.angle = shared(first.angle, second.angle);
    }
    sum.value = first.value + second.value;
    sum.pi_power = std::max(first.pi_power, second.pi_power);
    return sum.length.least <= sum.length.most && sum.angle.least <= sum.angle.most ? std::optional(sum) : std::nullopt;
}

Measure product_of(const Measure& first, const Measure& second) {
    const auto both = [](const Powers& a, const Powers& b) { return Powers{a.least + b.least, a.most + b.most}; };
    Measure product{.value = first.value * second.value, .pi_power = first.pi_power + second.pi_power};
    if (!first.is_plain || !second.is_plain) {
        product.length = both(first.length, second.length);
        product.angle = both(first.angle, second.angle);
        product.is_plain = false;
    }
    return product;
}

Measure power_of(const Measure& base, double exponent) {
    const auto raised = [&](const Powers& powers) {
        const auto [least, most] = std::minmax({powers.least * exponent, powers.most * exponent});
        return base.is_plain ? powers : Powers{least, most};
    };
    return {std::pow(base.value, exponent), raised(base.length), raised(base.angle), base.is_plain,
            base.pi_power * exponent};
}

std::string dimension_name(const Measure& measure) {
    if (measure.angle.allows(0)) {
        const Powers& length = measure.length;
        return length.allows(0)   ? length.least < 0 ? "a number divided by a length" : "a number"
               : length.allows(1) ? "a length"
               : length.allows(2) ? "an area"
               : length.allows(3) ? "a volume"
                                  : "a power of a length";
    }
    return measure.may_be(Quantity::angle) ? "an angle" : "a product with an angle";
}

Result<double> value_as(const Measure& measure, Quantity quantity) {
    if (!measure.may_be(quantity)) {
        return fail("", "it is " + dimension_name(measure) + ", not " + dimension_name(Measure::of(0, quantity)),
                    measure.length.least < 0 ? "to give a quotient a unit, write (a/2) in" : "");
    }
    if (quantity == Quantity::angle && measure.pi_power > 0 && measure.angle.allows(0)) {
        return fail("", "an angle with pi in it could be in degrees or in radians", "write (pi/2) rad or 90 deg");
    }
    return measure.value;
}

} // namespace trihedra
