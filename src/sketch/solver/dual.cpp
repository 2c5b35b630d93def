#include "sketch/solver/dual.hpp"

namespace trihedra::solver {

Dual Dual::unknown(int index, double value) {
    Dual variable(value);
    variable.terms_[variable.count_++] = {index, 1};
    return variable;
}

Dual Dual::of(double value, const Dual& a, double by_a, const Dual& b, double by_b) {
    Dual result(value);
    for (std::size_t i = 0; i < a.count_ && by_a != 0; ++i) {
        result.terms_[result.count_++] = {a.terms_[i].unknown, a.terms_[i].slope * by_a};
    }
    const std::size_t from_a = result.count_;
    for (std::size_t i = 0; i < b.count_ && by_b != 0; ++i) {
        std::size_t slot = 0;
        while (slot < from_a && result.terms_[slot].unknown != b.terms_[i].unknown) {
            ++slot;
        }
        if (slot < from_a) {
            result.terms_[slot].slope += b.terms_[i].slope * by_b;
        } else {
            result.terms_.at(result.count_++) = {b.terms_[i].unknown, b.terms_[i].slope * by_b};
        }
    }
    return result;
}

double Dual::gradient_norm() const {
    double sum = 0;
    for (const Term& term : gradient()) {
        sum += square(term.slope);
    }
    return std::sqrt(sum);
}

Dual DualVec::norm() const {
    const double length = std::sqrt(square(x.value) + square(y.value));
    return length > 0 ? Dual::of(length, x, x.value / length, y, y.value / length) : Dual::of(0, x, 1);
}

Dual DualVec::heading() const {
    const double squared = std::max(square(x.value) + square(y.value), 1e-30);
    return Dual::of(std::atan2(y.value, x.value), x, -y.value / squared, y, x.value / squared);
}

} // namespace trihedra::solver
