#include "strokes/stroke.hpp"

namespace trihedra {

std::optional<Projection> Projection::from(const Vec3& towards_eye, const Vec3& up) {
    const Vec3 eye = towards_eye.stableNormalized();
    const Vec3 right = up.stableNormalized().cross(eye);
    if (!(right.norm() > 1e-6)) {
        return std::nullopt;
    }
    Projection projection;
    projection.right_ = right.normalized();
    projection.up_ = eye.cross(projection.right_);
    return projection;
}

std::vector<Vec2> project(const Stroke& stroke, const Projection& view) {
    std::vector<Vec2> points;
    points.reserve(stroke.samples.size());
    for (const InkSample& sample : stroke.samples) {
        points.push_back(view.project(sample.at));
    }
    return points;
}

std::vector<double> sample_times(const Stroke& stroke) {
    std::vector<double> times;
    for (const InkSample& sample : stroke.samples) {
        if (!sample.time) {
            return {};
        }
        times.push_back(*sample.time);
    }
    return times;
}

} // namespace trihedra
