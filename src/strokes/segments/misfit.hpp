#pragma once

#include "strokes/trace.hpp"

#include <array>
#include <optional>

// How badly each kind of curve explains the stretch of a trace between two of its points.
//
// A misfit is the squared error in heading, summed along the stretch (radians² × stroke extents). Heading tells
// shapes apart better than position does: a line is a constant, an arc a ramp and a corner a jump, at any size.
namespace trihedra::strokes {

/// Misfits of lines and arcs, each in constant time.
class SimpleMisfits {
public:
    explicit SimpleMisfits(const Trace& trace);

    struct Stretch {
        double line, arc;
        double bend; ///< the angle through which the best arc turns
    };

    /// The stretch has at least two steps.
    Stretch between(int first, int last) const {
        const int count = last - first;
        const double sum = sums_[last].heading - sums_[first].heading;
        const double trend = sums_[last].moment - sums_[first].moment - sum * (first + last - 1) / 2;
        const double line = sums_[last].squared - sums_[first].squared - sum * sum * weights_[count].mean;
        const double turn_per_step = trend * weights_[count].trend;
        return {step_ * line, step_ * (line - trend * turn_per_step), count * turn_per_step};
    }

private:
    struct Sums {
        double heading = 0, squared = 0, moment = 0;
    };
    struct Weights {
        double mean = 0, trend = 0;
    };
    double step_;
    std::vector<Sums> sums_;       ///< over the steps before each point
    std::vector<Weights> weights_; ///< of a linear regression on each number of steps
};

/// A free curve's heading is a polynomial in its length. One that needs a higher degree is read as several.
inline constexpr int highest_degree = 11;

/// The misfit of the best free curve of each degree.
std::array<double, highest_degree + 1> free_misfits(const Trace& trace, int first, int last);

struct EllipseMisfit {
    double misfit = 0; ///< includes drift from the ellipse, which is all that tells a spiral from an overdrawn loop
    double sweep = 0;  ///< unsigned
};

/// Nothing if the stretch is no telling part of an ellipse.
std::optional<EllipseMisfit> ellipse_misfit(const Trace& trace, int first, int last);

} // namespace trihedra::strokes
