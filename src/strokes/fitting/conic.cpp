#include "strokes/fitting/conic.hpp"

#include "strokes/measure.hpp"

#include <Eigen/Cholesky>

namespace trihedra::strokes {

std::optional<Ellipse> estimate_ellipse(std::span<const Vec2> points) {
    // The conic is (1 + a) x² + 2 b xy + (1 - a) y² + 2 d x + 2 e y + f = 0. Fixing the trace keeps the problem
    // linear, and the answer the same at any rotation.
    using Vec5 = Eigen::Matrix<double, 5, 1>;
    Eigen::Matrix<double, 5, 5> normal = Eigen::Matrix<double, 5, 5>::Zero();
    Vec5 target = Vec5::Zero();
    const Vec2 origin = centroid(points);
    for (const Vec2& point : points) {
        const Vec2 p = point - origin;
        const Vec5 row(square(p.x()) - square(p.y()), 2 * p.x() * p.y(), 2 * p.x(), 2 * p.y(), 1);
        normal.noalias() += row * row.transpose();
        target -= p.squaredNorm() * row;
    }
    const Vec5 conic = normal.ldlt().solve(target);

    const Vec2 skew = conic.head<2>();
    const Vec2 linear = conic.segment<2>(2);
    const double determinant = 1 - skew.squaredNorm();
    const Vec2 centre =
        Vec2(skew.y() * linear.y() - (1 - skew.x()) * linear.x(), skew.y() * linear.x() - (1 + skew.x()) * linear.y()) /
        determinant;
    const double level = -conic[4] - linear.dot(centre);
    if (determinant <= 0 || level <= 0 || !std::isfinite(level)) {
        return std::nullopt;
    }
    return Ellipse{origin + centre, std::sqrt(level / (1 - skew.norm())), std::sqrt(level / (1 + skew.norm())),
                   angle_of(-skew) / 2};
}

} // namespace trihedra::strokes
