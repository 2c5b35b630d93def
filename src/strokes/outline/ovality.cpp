#include "strokes/outline/ovality.hpp"

#include "geometry/polyline.hpp"

namespace trihedra {

Ovality ovality_of(std::span<const Vec2> loop) {
    // The second moments of the enclosed area, which for an ellipse give its axes exactly.
    const Vec2 middle = mean_of<Vec2>(loop);
    double area = 0;
    Vec2 first = Vec2::Zero();
    Eigen::Matrix2d second = Eigen::Matrix2d::Zero();
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const Vec2 a = loop[i] - middle;
        const Vec2 b = loop[(i + 1) % loop.size()] - middle;
        const double wedge = cross(a, b) / 2;
        area += wedge;
        first += wedge * (a + b) / 3;
        second += wedge * (a * a.transpose() + b * b.transpose() + (a + b) * (a + b).transpose()) / 12;
    }
    const Vec2 centre = first / area;
    const Eigen::Matrix2d spread = second / area - centre * centre.transpose();
    if (!(spread.determinant() > 0) || spread.trace() <= 0) {
        return {1e-3, Vec2::UnitX(), 1, middle};
    }
    const double half_gap = std::hypot((spread(0, 0) - spread(1, 1)) / 2, spread(0, 1));
    const double angle = std::atan2(2 * spread(0, 1), spread(0, 0) - spread(1, 1)) / 2;
    const Eigen::Matrix2d inverse = spread.inverse();
    double scatter = 0;
    for (const Vec2& point : loop) {
        const Vec2 radius = point - middle - centre;
        scatter += square(std::sqrt(radius.dot(inverse * radius)) / 2 - 1);
    }
    return {std::sqrt(std::max(1e-6, (spread.trace() / 2 - half_gap) / (spread.trace() / 2 + half_gap))),
            {std::cos(angle), std::sin(angle)},
            std::sqrt(scatter / static_cast<double>(loop.size())),
            middle + centre,
            std::sqrt(std::abs(area) / pi)};
}

} // namespace trihedra
