#include "sketch/inference/hunches.hpp"

namespace trihedra::inference {
namespace {

/// Something that has a place along one axis: a line across that axis, a centre or a corner.
struct Station {
    Entity entity;
    Vec2 at;
    double half_length = 0; ///< of a line
    double detail = 0;      ///< the size of what it belongs to
    std::size_t chain = 0;
};

double size_of(const Curve& curve) {
    return exact_bounds(curve).sizes().maxCoeff();
}

bool lies_across(const Curve& curve, int axis) {
    const auto* line = std::get_if<Line>(&curve);
    return line && std::abs(line->to[axis] - line->from[axis]) < 1e-6;
}

std::vector<Station> stations_along(const Sketch& sketch, int axis) {
    std::vector<Station> stations;
    for (std::size_t index = 0; index < sketch.chains.size(); ++index) {
        const std::vector<SketchCurve>& curves = sketch.chains[index].curves;
        const std::size_t count = curves.size();
        for (std::size_t i = 0; i < count; ++i) {
            const Curve& curve = curves[i].curve;
            const Curve& before = curves[(i + count - 1) % count].curve;
            const double size = size_of(curve);
            if (lies_across(curve, axis)) {
                const double beside = std::min(size_of(before), size_of(curves[(i + 1) % count].curve));
                stations.push_back({{curves[i].id}, place_of(curve, Entity::Part::whole), size / 2, 2 * beside, index});
            } else if (count > 1 && !lies_across(before, axis)) {
                stations.push_back({{curves[i].id, Entity::Part::from},
                                    point_at(curve, 0),
                                    0,
                                    std::min(size, size_of(before)),
                                    index});
            }
            if (const Circle* circle = circle_of(curve)) {
                stations.push_back({{curves[i].id, Entity::Part::centre}, circle->centre, 0, 2 * size, index});
            }
        }
    }
    std::ranges::stable_sort(stations, {}, [&](const Station& station) { return std::round(station.at[axis] * 1e6); });
    return stations;
}

/// Two that are side by side were drawn apart on purpose, however little.
bool are_side_by_side(const Station& one, const Station& other, int axis) {
    const double gap = std::abs(one.at[axis] - other.at[axis]);
    const bool has_centre = one.entity.part == Entity::Part::centre || other.entity.part == Entity::Part::centre;
    return !has_centre && gap > 1e-6 &&
           std::abs(one.at[1 - axis] - other.at[1 - axis]) < one.half_length + other.half_length + 3 * gap;
}

/// The station that is the mirror image of one, and how far it is off.
std::pair<const Station*, double> mirror_image(std::span<const Station> stations, const Station& of, int axis,
                                               double middle) {
    Vec2 image = of.at;
    image[axis] = 2 * middle - image[axis];
    std::pair<const Station*, double> best{nullptr, std::numeric_limits<double>::infinity()};
    for (const Station& other : stations) {
        const double off = (other.at - image).norm() + std::abs(other.half_length - of.half_length);
        best = other.entity.part == of.entity.part && off < best.second ? std::pair(&other, off) : best;
    }
    return best;
}

} // namespace

void offer_alignments(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    // The steps of a shaft are sized one by one, even where two are drawn alike.
    for (int axis = sketch.anchor == Sketch::Anchor::axis ? 1 : 0; axis < 2; ++axis) {
        const std::vector<Station> stations = stations_along(sketch, axis);
        for (std::size_t i = 1; i < stations.size(); ++i) {
            const Station& one = stations[i - 1];
            const Station& other = stations[i];
            // A corner between slanting curves is seldom put in line with anything.
            const bool has_corner = one.entity.part == Entity::Part::from || other.entity.part == Entity::Part::from;
            if (!are_side_by_side(one, other, axis)) {
                candidates.offer({Relation::aligned, {one.entity}, {other.entity}, Vec2::Unit(axis)},
                                 aligned_belief - (has_corner ? 0.03 : 0), other.at[axis] - one.at[axis],
                                 leeway.of(has_corner ? 2 : 3, std::min(one.detail, other.detail)));
            }
        }
    }
}

void offer_symmetries(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    Bounds2 bounds;
    for (const Chain& chain : sketch.chains) {
        bounds.extend(exact_bounds(path_of(chain)));
    }
    for (int axis = 0; axis < 2 && sketch.anchor != Sketch::Anchor::axis; ++axis) {
        const std::vector<Station> stations = stations_along(sketch, axis);
        const double tolerance = leeway.of(6, bounds.sizes()[axis] / 2);
        // A loop counts only if all of it has its image.
        std::vector<double> worst(sketch.chains.size(), 0);
        std::vector<std::pair<const Station*, double>> images;
        for (const Station& station : stations) {
            images.push_back(mirror_image(stations, station, axis, bounds.center()[axis]));
            worst[station.chain] = std::max(worst[station.chain], images.back().second);
        }
        for (std::size_t i = 0; i < stations.size(); ++i) {
            const Station& one = stations[i];
            const Station* other = images[i].first;
            if (other >= &one && std::max(worst[one.chain], worst[other->chain]) <= tolerance) {
                const std::vector<Entity> pair =
                    other == &one ? std::vector{one.entity} : std::vector{one.entity, other->entity};
                candidates.offer({Relation::centred, pair, {}, Vec2::Unit(axis)}, symmetry_belief, images[i].second,
                                 tolerance);
                if (other != &one && one.half_length == 0) {
                    candidates.offer({Relation::aligned, {one.entity}, {other->entity}, Vec2::Unit(1 - axis)},
                                     symmetry_belief, images[i].second, tolerance);
                }
            }
        }
    }
}

} // namespace trihedra::inference
