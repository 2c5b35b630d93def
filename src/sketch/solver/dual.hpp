#pragma once

#include "geometry/geometry.hpp"

#include <array>

namespace trihedra::solver {

/// A value with its exact gradient over the few unknowns that it depends on. Arithmetic applies the chain rule.
class Dual {
public:
    struct Term {
        int unknown;
        double slope;
    };

    Dual(double constant = 0) : value(constant) {}
    Dual(const Dual& other) : value(other.value), count_(other.count_) {
        std::copy_n(other.terms_.begin(), count_, terms_.begin());
    }
    Dual& operator=(const Dual& other) {
        if (this != &other) {
            value = other.value;
            count_ = other.count_;
            std::copy_n(other.terms_.begin(), count_, terms_.begin());
        }
        return *this;
    }
    ~Dual() = default;

    static Dual unknown(int index, double value);

    /// A function of `a` and `b` that has this value and these partial derivatives.
    static Dual of(double value, const Dual& a, double by_a, const Dual& b = {}, double by_b = 0);

    std::span<const Term> gradient() const { return {terms_.data(), count_}; }
    double gradient_norm() const;

    double value;

private:
    /// The largest equation compares two middles, each of two arcs with five unknowns.
    std::array<Term, 24> terms_;
    std::size_t count_ = 0;
};

inline Dual operator+(const Dual& a, const Dual& b) {
    return Dual::of(a.value + b.value, a, 1, b, 1);
}

inline Dual operator-(const Dual& a, const Dual& b) {
    return Dual::of(a.value - b.value, a, 1, b, -1);
}

inline Dual operator*(const Dual& a, const Dual& b) {
    return Dual::of(a.value * b.value, a, b.value, b, a.value);
}

inline Dual operator/(const Dual& a, const Dual& b) {
    return Dual::of(a.value / b.value, a, 1 / b.value, b, -a.value / square(b.value));
}

struct DualVec {
    Dual x, y;

    Dual along(const Vec2& way) const {
        return Dual::of(x.value * way.x() + y.value * way.y(), x, way.x(), y, way.y());
    }
    Dual norm() const;
    /// From +x, counter-clockwise.
    Dual heading() const;
    DualVec operator+(const DualVec& other) const { return {x + other.x, y + other.y}; }
    DualVec operator-(const DualVec& other) const { return {x - other.x, y - other.y}; }
};

} // namespace trihedra::solver
