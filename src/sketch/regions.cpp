#include "sketch/regions.hpp"

#include <numeric>

namespace trihedra {
namespace {

struct Polygon {
    explicit Polygon(const Chain& chain) : points(flatten(path_of(chain))), bounds(bounds_of(points)) {}

    bool crosses(const Polygon& other) const {
        return bounds.intersects(other.bounds) && polygons_cross(points, other.points);
    }
    bool holds(const Polygon& other) const {
        return bounds.contains(other.bounds) && encloses(points, other.points.front()) && !crosses(other);
    }
    bool overlaps(const Polygon& other) const { return crosses(other) || holds(other) || other.holds(*this); }

    std::vector<Vec2> points;
    Bounds2 bounds;
};

} // namespace

std::vector<Chain> nested(std::vector<Chain> loops) {
    const std::vector<Polygon> polygons(loops.begin(), loops.end());
    std::vector<std::size_t> by_size(loops.size());
    std::iota(by_size.begin(), by_size.end(), 0);
    std::ranges::stable_sort(by_size, std::greater(), [&](std::size_t i) { return polygons[i].bounds.volume(); });
    std::vector<std::size_t> outline_of(loops.size());
    for (auto inner = by_size.begin(); inner != by_size.end(); ++inner) {
        const auto around = std::find_if(std::make_reverse_iterator(inner), by_size.rend(),
                                         [&](std::size_t i) { return polygons[i].holds(polygons[*inner]); });
        const bool is_hole = around != by_size.rend() && loops[*around].use == Chain::Use::outline;
        loops[*inner].use = is_hole ? Chain::Use::hole : Chain::Use::outline;
        outline_of[*inner] = is_hole ? *around : *inner;
    }
    std::ranges::sort(by_size, {}, [&](std::size_t i) { return std::tuple(outline_of[i], outline_of[i] != i, i); });
    std::vector<Chain> ordered;
    std::ranges::transform(by_size, std::back_inserter(ordered), [&](std::size_t i) { return std::move(loops[i]); });
    return ordered;
}

LayoutChange layout_change(std::span<const Chain> before, std::span<const Chain> after) {
    const std::vector<Polygon> now(after.begin(), after.end());
    LayoutChange change = LayoutChange::none;
    std::size_t outline = 0;
    for (std::size_t i = 0; i < after.size(); ++i) {
        if (after[i].use == Chain::Use::open) {
            continue;
        }
        if (after[i].curves.size() > 1 && before[i] != after[i]) {
            const Polygon was(before[i]);
            if (signed_area(now[i].points) * signed_area(was.points) <= 0 ||
                (crosses_itself(now[i].points) && !crosses_itself(was.points))) {
                return LayoutChange::folded;
            }
        }
        outline = after[i].use == Chain::Use::outline ? i : outline;
        for (std::size_t other = outline; other < i && change == LayoutChange::none; ++other) {
            const auto is_clear = [&](const Polygon& one, const Polygon& hole) {
                return other == outline ? one.holds(hole) : !one.overlaps(hole);
            };
            const bool moved = before[i] != after[i] || before[other] != after[other];
            if (moved && !is_clear(now[other], now[i]) && is_clear(Polygon(before[other]), Polygon(before[i]))) {
                change = LayoutChange::loops_meet;
            }
        }
    }
    return change;
}

} // namespace trihedra
