#include "strokes/scribble.hpp"

#include "geometry/profile.hpp"
#include "strokes/measure.hpp"

#include <optional>

namespace trihedra {
namespace {

using namespace strokes;

/// A pass has ended once the pen has come back by this share of it.
constexpr double turning_back = 0.25;
/// In stroke extents: shorter passes are tremor.
constexpr double shortest_pass = 0.04;
/// A scribble turns sharply at least this often. An N or a W, however narrow, does not.
constexpr std::size_t fewest_reversals = 5;
/// Passes that part by less than this are dense. The points of a star have 36°, and a screw thread 60°.
constexpr double widest_reversal = radians(28);
/// The share of a scribble's turns that are dense; the others lead in and out.
constexpr double dense_share = 0.7;
/// Its passes spread sideways over at least this share of their length, or else they trace one edge.
constexpr double least_spread = 0.15;
/// The share of a curve that has to lie under a scribble. Curves that merely cross it have less.
constexpr double least_cover = 0.5;
/// In stroke extents: a stroke that closes to within the gap and encloses the area is a profile, such as a comb's.
constexpr double outline_opening = 0.08;
constexpr double outline_area = 0.04;

/// The stroke's start, the points at which it turns back, and the farthest point of its last pass.
std::vector<Vec2> turning_points(std::span<const Vec2> points) {
    std::vector<Vec2> turns{points.front()};
    Vec2 farthest = points.front();
    for (const Vec2& point : points) {
        const Vec2 pass = farthest - turns.back();
        if (pass.norm() > shortest_pass && (farthest - point).dot(pass) > turning_back * pass.squaredNorm()) {
            turns.push_back(farthest);
            farthest = point;
        } else if ((point - turns.back()).norm() > pass.norm()) {
            farthest = point;
        }
    }
    turns.push_back(farthest);
    return turns;
}

/// If points of unit extent are a scribble, how far from its ink a thing can be and still lie between two passes.
std::optional<double> scribble_reach(std::span<const Vec2> points) {
    if ((points.back() - points.front()).norm() < outline_opening && std::abs(signed_area(points)) > outline_area) {
        return std::nullopt;
    }
    const std::vector<Vec2> turns = turning_points(points);
    std::vector<Vec2> middles; // of the passes between two dense reversals; a loop's are all at its centre
    Vec2 passes = Vec2::Zero();
    double pitches = 0;
    std::size_t reversals = 0;
    for (std::size_t i = 1; i + 1 < turns.size(); ++i) {
        const Vec2 back = turns[i - 1] - turns[i];
        const Vec2 forth = turns[i + 1] - turns[i];
        if (back.normalized().dot(forth.normalized()) > std::cos(widest_reversal)) {
            ++reversals;
            passes += passes.dot(forth) < 0 ? Vec2(-forth) : forth;
            pitches += std::abs(cross(back.normalized(), forth));
            if (i > 1 && i + 2 < turns.size()) {
                middles.emplace_back(turns[i] + forth / 2);
            }
        }
    }
    if (reversals < fewest_reversals || reversals < dense_share * (turns.size() - 2)) {
        return std::nullopt;
    }
    const auto sideways = [along = passes.normalized()](const Vec2& point) { return cross(along, point); };
    const auto [low, high] = std::ranges::minmax(middles, {}, sideways);
    const double pass_length = passes.norm() / reversals;
    if (sideways(high - low) < least_spread * pass_length) {
        return std::nullopt;
    }
    return std::max(pitches / reversals, least_spread * pass_length) / 2;
}

} // namespace

bool is_scribble(std::span<const Vec2> points) {
    const UnitFrame frame(points);
    return frame.has_extent() && scribble_reach(frame.to_unit(points));
}

bool scribble_covers(std::span<const Vec2> scribble, std::span<const Vec2> polyline) {
    const UnitFrame frame(scribble);
    if (!frame.has_extent() || polyline.empty()) {
        return false;
    }
    const std::vector<Vec2> ink = frame.to_unit(scribble);
    const std::optional<double> reach = scribble_reach(ink);
    const auto is_covered = [&](const Vec2& probe) { return (nearest_on_path(probe, ink) - probe).norm() <= *reach; };
    constexpr std::size_t probe_count = 64;
    return reach && std::ranges::count_if(resample(frame.to_unit(polyline), probe_count), is_covered) >=
                        least_cover * probe_count;
}

} // namespace trihedra
