#include "strokes/tidy/flexible_curve.hpp"

#include "base/overloaded.hpp"
#include "strokes/measure.hpp"

#include <Eigen/Cholesky>

namespace trihedra::strokes {
namespace {

/// Points along a curve at which its movement is measured.
constexpr int probe_count = 7;
/// No probe may move against the others by more than this share of the curve's size. A line may so lose at most
/// half of its length, or turn by about 30°.
constexpr double most_distortion = 0.27;
/// Nor may the whole curve move by more than this share of the drawing.
constexpr double most_shift = 0.2;
/// Sizes count as no less than this share of the drawing, which keeps the weights of dots finite.
constexpr double least_size = 1e-6;

using Offsets = FlexibleCurve::Changes;

Eigen::Index parameter_count(const Curve& curve) {
    return std::visit(Overloaded{[](const Line&) { return 4; }, [](const Circle&) { return 3; },
                                 [](const Arc&) { return 5; }, [](const Ellipse&) { return 5; },
                                 [](const EllipticalArc&) { return 7; },
                                 [](const Spline& spline) { return spline.closed ? 2 : 4; }},
                      curve);
}

Curve with_offsets(Curve curve, const Offsets& by) {
    const auto offset_circle = [&](Circle& circle) { circle = {circle.centre + by.head<2>(), circle.radius + by[2]}; };
    const auto offset_ellipse = [&](Ellipse& ellipse) {
        ellipse = {ellipse.centre + by.head<2>(), ellipse.major + by[2], ellipse.minor + by[3],
                   ellipse.rotation + by[4]};
    };
    const auto offset_ends = [&](auto& arc) {
        arc.start += by.tail<2>().x();
        arc.sweep += by.tail<2>().y();
    };
    // A spline keeps its shape: its ends move, and the poles between them follow.
    const auto offset_spline = [&](Spline& spline) {
        for (std::size_t i = 0; i < spline.poles.size(); ++i) {
            const double share = static_cast<double>(i) / (spline.poles.size() - 1);
            spline.poles[i] += (1 - share) * by.head<2>() + share * by.tail<2>();
        }
    };
    std::visit(Overloaded{[&](Line& line) {
                              line = {line.from + by.head<2>(), line.to + by.tail<2>()};
                          },
                          offset_circle, offset_ellipse, offset_spline,
                          [&](Arc& arc) {
                              offset_circle(arc.circle);
                              offset_ends(arc);
                          },
                          [&](EllipticalArc& arc) {
                              offset_ellipse(arc.ellipse);
                              offset_ends(arc);
                          }},
               curve);
    return curve;
}

/// How one curve's probes lie from another's: their mean offset, and what remains of each.
struct Movement {
    Vec2 shift;
    Eigen::Matrix<double, 2, probe_count> distortion;
};

Movement movement(const Curve& from, const Curve& to) {
    Eigen::Matrix<double, 2, probe_count> offsets;
    for (int i = 0; i < probe_count; ++i) {
        const double t = i / (is_closed(from) ? probe_count : probe_count - 1.0);
        offsets.col(i) = point_at(to, t) - point_at(from, t);
    }
    const Vec2 shift = offsets.rowwise().mean();
    return {shift, offsets.colwise() - shift};
}

} // namespace

FlexibleCurve::FlexibleCurve(Curve drawn)
    : drawn_(std::move(drawn)), size_(std::max(extent(flatten(drawn_)), least_size)) {
    // Distortion shows more on a small curve, so that one would rather be carried along than stretched.
    const double distortion_weight = 1 / std::sqrt(size_ * probe_count);
    const Eigen::Index count = parameter_count(drawn_);
    Eigen::MatrixXd effects(2 + 2 * probe_count, count);
    for (Eigen::Index i = 0; i < count; ++i) {
        constexpr double nudge = 1e-6;
        const Movement moved = movement(drawn_, with_offsets(drawn_, nudge * Offsets::Unit(count, i)));
        effects.col(i) << moved.shift / nudge, moved.distortion.reshaped() * (distortion_weight / nudge);
    }
    // The parameters of a short arc can all but cancel each other; a little stiffness keeps them from running off.
    constexpr double stiffness = 1e-4;
    Eigen::MatrixXd metric = effects.transpose().lazyProduct(effects);
    metric.diagonal().array() += stiffness * size_;
    modes_ = metric.llt().matrixU().solve(Eigen::MatrixXd::Identity(count, count));
}

Curve FlexibleCurve::changed(const Changes& changes) const {
    return with_offsets(drawn_, modes_.lazyProduct(changes));
}

bool FlexibleCurve::resembles(const Curve& changed) const {
    const std::optional<Ellipse> ellipse = ellipse_of(changed);
    const Movement moved = movement(drawn_, changed);
    return (!ellipse || (ellipse->minor > 0 && ellipse->major >= ellipse->minor)) && moved.shift.norm() <= most_shift &&
           moved.distortion.colwise().norm().maxCoeff() <= most_distortion * size_;
}

} // namespace trihedra::strokes
