#include "strokes/stroke.hpp"

namespace trihedra {

std::vector<Vec2> project(const Stroke& stroke, const IsoView& view) {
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
