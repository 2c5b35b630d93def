#include "strokes/merge.hpp"

#include "strokes/measure.hpp"
#include "strokes/same_edge.hpp"

#include <map>
#include <utility>

namespace trihedra {
namespace {

using namespace strokes;

/// Points of ink kept for each segment, so that a slow pass counts for no more than a quick one.
constexpr std::size_t ink_per_segment = 48;
/// A third curve that ends within this share of the shorter line from where two lines meet makes that a vertex.
constexpr double vertex_reach = 0.15;
/// The ends of a wall's short edge lie within this share of its length from the long edges.
constexpr double bridge_reach = 0.4;

struct Group {
    InkedCurve inked;
    std::vector<SegmentId> sources; ///< empty once the group has been merged into another
};

std::vector<Group> one_group_per_segment(std::span<const FittedStroke> strokes, const UnitFrame& frame) {
    std::vector<Group> groups;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        for (std::size_t j = 0; j < strokes[i].segments.size(); ++j) {
            const Segment& segment = strokes[i].segments[j];
            const Curve curve = frame.to_unit(segment.curve);
            std::vector<Vec2> ink;
            ink.reserve(segment.samples.size());
            for (const std::size_t sample : segment.samples) {
                ink.push_back(frame.to_unit(strokes[i].points.at(sample)));
            }
            // A curve that was entered directly has no ink, and stands for itself.
            groups.push_back({{curve, resample(ink.size() > 2 ? ink : flatten(curve), ink_per_segment)}, {{i, j}}});
        }
    }
    return groups;
}

double distance(const Vec2& point, const InkedCurve& inked) {
    return (nearest_on_path(point, inked.path) - point).norm();
}

/// Whether `third` leads from one curve to the other, as the end of a thin wall does. Then they are two.
bool bridges(const InkedCurve& third, const InkedCurve& a, const InkedCurve& b) {
    const double reach = bridge_reach * chord_of(third.curve).norm();
    const auto only_on = [&](const Vec2& end, const InkedCurve& near, const InkedCurve& far) {
        return distance(end, near) < reach && distance(end, far) > reach;
    };
    const Vec2& from = third.path.front();
    const Vec2& to = third.path.back();
    return third.size < std::min(a.size, b.size) / 2 &&
           ((only_on(from, a, b) && only_on(to, b, a)) || (only_on(from, b, a) && only_on(to, a, b)));
}

/// Whether `third` leaves from where one line continues another. Then they are two edges that happen to be in line.
bool branches(const InkedCurve& third, const InkedCurve& a, const InkedCurve& b) {
    const auto [end_a, end_b] = nearest_ends(a.curve, b.curve);
    const Vec2 vertex = (point_at(a.curve, end_a) + point_at(b.curve, end_b)) / 2;
    const double reach = vertex_reach * std::min(a.size, b.size);
    const auto leaves = [&](const Vec2& near, const Vec2& far) {
        return (near - vertex).norm() < reach && std::min(distance(far, a), distance(far, b)) > reach;
    };
    return leaves(third.path.front(), third.path.back()) || leaves(third.path.back(), third.path.front());
}

bool share_a_stroke(const Group& a, const Group& b) {
    return std::ranges::find_first_of(a.sources, b.sources, {}, &SegmentId::stroke, &SegmentId::stroke) !=
           a.sources.end();
}

/// The common edge of two groups, unless the rest of the drawing shows that they are meant as two.
std::optional<CommonEdge> merger(std::span<const Group> groups, const Group& a, const Group& b) {
    // It takes three dashes to show a dashed line.
    const auto is_third_dash = [&](const Group& third) {
        return &third != &a && &third != &b && !third.sources.empty() &&
               (are_dashes(third.inked, a.inked) || are_dashes(third.inked, b.inked));
    };
    const bool dashed = are_dashes(a.inked, b.inked) &&
                        (a.sources.size() + b.sources.size() > 2 || std::ranges::any_of(groups, is_third_dash));
    std::optional<CommonEdge> edge = common_edge(a.inked, b.inked, dashed);
    // Where a stroke was split, its whole shape had been weighed already.
    if (!edge || (edge->sameness == Sameness::continued && share_a_stroke(a, b))) {
        return std::nullopt;
    }
    const bool in_line = edge->sameness == Sameness::continued && std::holds_alternative<Line>(edge->curve);
    const auto parts_them = [&](const Group& third) {
        return &third != &a && &third != &b && !third.sources.empty() &&
               (in_line ? branches(third.inked, a.inked, b.inked) : bridges(third.inked, a.inked, b.inked));
    };
    return std::ranges::any_of(groups, parts_them) ? std::nullopt : edge;
}

/// Merges the best pair first, so that half of a cylinder's top pairs with the other half rather than the base.
void merge_groups(std::vector<Group>& groups) {
    std::map<std::pair<std::size_t, std::size_t>, CommonEdge> mergers;
    const auto propose = [&](std::size_t i, std::size_t j) {
        if (i != j && !groups[i].sources.empty()) {
            const auto [earlier, later] = std::minmax(i, j);
            if (std::optional<CommonEdge> edge = merger(groups, groups[earlier], groups[later])) {
                mergers.emplace(std::pair(earlier, later), std::move(*edge));
            }
        }
    };
    for (std::size_t j = 0; j < groups.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) {
            propose(i, j);
        }
    }

    while (!mergers.empty()) {
        const auto best = std::ranges::min_element(mergers, {}, [](const auto& entry) { return entry.second.error; });
        const std::size_t kept = best->first.first;
        const std::size_t absorbed = best->first.second;
        std::vector<Vec2> ink = std::move(groups[kept].inked.ink);
        std::ranges::copy(groups[absorbed].inked.ink, std::back_inserter(ink));
        groups[kept].inked = {best->second.curve, std::move(ink)};
        std::ranges::copy(std::exchange(groups[absorbed].sources, {}), std::back_inserter(groups[kept].sources));

        std::erase_if(mergers, [&](const auto& entry) {
            const auto [i, j] = entry.first;
            return i == kept || j == kept || i == absorbed || j == absorbed;
        });
        for (std::size_t other = 0; other < groups.size(); ++other) {
            propose(other, kept);
        }
    }
}

} // namespace

std::vector<MergedCurve> merge_strokes(std::span<const FittedStroke> strokes) {
    std::vector<MergedCurve> merged;
    std::vector<Curve> curves;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        for (std::size_t j = 0; j < strokes[i].segments.size(); ++j) {
            curves.push_back(strokes[i].segments[j].curve);
            merged.push_back({curves.back(), {{i, j}}});
        }
    }
    const UnitFrame frame(curves);
    if (!frame.has_extent()) {
        return merged;
    }

    std::vector<Group> groups = one_group_per_segment(strokes, frame);
    merge_groups(groups);
    for (std::size_t i = 0; i < groups.size(); ++i) {
        if (groups[i].sources.size() > 1) {
            merged[i].curve = frame.from_unit(groups[i].inked.curve);
        }
        merged[i].sources = std::move(groups[i].sources);
        std::ranges::sort(merged[i].sources);
    }
    std::erase_if(merged, [](const MergedCurve& curve) { return curve.sources.empty(); });
    return merged;
}

} // namespace trihedra
