#include "strokes/tidy.hpp"

#include "strokes/measure.hpp"

namespace trihedra {
namespace {

/// A line this close to an axis is meant to follow it.
constexpr double axis_tolerance = radians(12);
/// Ends this close, as a share of the shorter line, are meant to meet.
constexpr double gap_tolerance = 0.15;
/// Each round aligns the lines and then joins their ends; the two converge on a drawing that has both.
constexpr int rounds = 100;

} // namespace

std::vector<Curve> tidy(std::span<const Curve> curves, std::span<const Vec2> axes) {
    std::vector<Curve> tidied(curves.begin(), curves.end());
    std::vector<std::pair<Line*, Vec2>> aligned;
    std::vector<std::pair<Vec2*, double>> ends;
    for (Curve& curve : tidied) {
        if (auto* line = std::get_if<Line>(&curve)) {
            const Vec2 run = line->to - line->from;
            const auto axis =
                std::ranges::min_element(axes, {}, [&](const Vec2& a) { return std::abs(cross(a, run)); });
            if (axis != axes.end() && std::abs(cross(*axis, run)) < std::sin(axis_tolerance) * run.norm()) {
                aligned.emplace_back(line, *axis);
            }
            ends.insert(ends.end(), {{&line->from, run.norm()}, {&line->to, run.norm()}});
        }
    }
    std::vector<std::pair<Vec2*, Vec2*>> joined;
    for (std::size_t j = 0; j < ends.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) {
            if ((*ends[i].first - *ends[j].first).norm() < gap_tolerance * std::min(ends[i].second, ends[j].second)) {
                joined.emplace_back(ends[i].first, ends[j].first);
            }
        }
    }
    for (int round = 0; round < rounds; ++round) {
        for (const auto& [line, axis] : aligned) {
            const Vec2 middle = (line->from + line->to) / 2;
            const Vec2 half = axis.dot(line->to - middle) * axis;
            *line = {middle - half, middle + half};
        }
        for (const auto& [a, b] : joined) {
            *a = *b = Vec2((*a + *b) / 2);
        }
    }
    return tidied;
}

} // namespace trihedra
