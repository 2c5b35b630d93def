#include "manufacturing/features/stock.hpp"
#include "manufacturing/machining/plan.hpp"
#include "manufacturing/machining/view_map.hpp"

#include <bit>

namespace trihedra::manufacturing {
namespace {

/// A slanted direction is worth a set-up if it sees this share of a piece of what is left.
constexpr double slanted_share = 0.9;
constexpr double glimpsed_share = 0.5;
/// Grains lie this share of their solid's size below its surface, if it is thick enough: deeper than facets stray.
constexpr double grain_depth = 0.01;
/// Flat layers come first from every direction, so that a slope is sculpted only where no set-up sees it square on.
/// A round may uncover work for the next. What is left after these is beyond the method.
constexpr std::array rounds{Reach::layers, Reach::layers, Reach::slopes, Reach::everything, Reach::everything};

double seen_share(const FaceGraph& part, const std::vector<Grain>& grains, const Vec3& direction) {
    double seen = 0;
    double all = 0;
    for (const Grain& grain : grains) {
        all += grain.weight;
        seen += part.rays.is_clear(grain.point, direction) ? grain.weight : 0;
    }
    return all > 0 ? seen / all : 0;
}

/// At first, a direction that only glimpses a piece leaves it to one that sees it all.
bool is_worth_trying(const FaceGraph& part, const Solid& piece, const Vec3& direction, const std::vector<Vec3>& all,
                     Reach reach) {
    const std::vector<Grain> grains = grains_of(piece.graph());
    const double share = seen_share(part, grains, direction);
    return share > 0 &&
           (share > glimpsed_share || reach == Reach::everything || std::ranges::none_of(all, [&](const Vec3& other) {
                return seen_share(part, grains, other) > slanted_share;
            }));
}

/// A small set of directions, in order, with at least one from each of `sights`. Of the `count` candidates, the first
/// `free` cost nothing; those from `plain` on are slanted, and are taken only where no other will do.
Faces fewest_covering(std::set<Faces> sights, std::size_t count, std::size_t free, std::size_t plain) {
    Faces chosen;
    const auto take = [&](std::size_t i) {
        if (std::erase_if(sights, [&](const Faces& sight) { return holds(sight, i); }) > 0) {
            chosen.push_back(i);
        }
    };
    sights.erase(Faces());
    for (std::size_t i = 0; i < count; ++i) {
        if (i < free || (i >= plain && std::ranges::any_of(sights, [&](const Faces& s) { return s.front() == i; }))) {
            take(i);
        }
    }
    // At most the stock's six are left, so every set of them can be tried. Lower bits are the more wanted.
    const auto covers = [&](unsigned set) {
        return std::ranges::all_of(sights, [&](const Faces& sight) {
            return std::ranges::any_of(sight, [&](std::size_t i) { return i < plain && (set >> (i - free) & 1) != 0; });
        });
    };
    unsigned best = (1U << (plain - free)) - 1;
    for (unsigned set = best; set-- > 0;) {
        best = std::popcount(set) <= std::popcount(best) && covers(set) ? set : best;
    }
    for (std::size_t i = free; i < plain; ++i) {
        add_faces(chosen, (best >> (i - free) & 1) != 0 ? Faces{i} : Faces());
    }
    std::ranges::sort(chosen);
    return chosen;
}

/// Takes the cut out of what is left. False if it takes nothing, or would take some of the part.
bool try_cut(Plan& plan, const Cut& cut, const Booleans& booleans) {
    try {
        Solids left = plan.left;
        const double taken = booleans.take(left, cut.solid);
        // A cut that is all in what was left cannot be in the part.
        if (taken == 0 || (!booleans.is_noise(cut.solid.volume - taken, cut.solid.volume) &&
                           booleans.overlap(cut.solid, plan.part))) {
            return false;
        }
        plan.left = std::move(left);
        return true;
    } catch (const BooleanFailed&) {
        return false;
    }
}

} // namespace

std::vector<Grain> grains_of(const FaceGraph& solid) {
    std::vector<Grain> grains;
    for (std::size_t face = 0; face < solid.nodes.size(); ++face) {
        const std::vector<SurfacePoint> points = spread_over(solid.mesh(face), solid[face].probes.size());
        for (const auto& [point, normal] : points) {
            if (const auto far_side = solid.rays.cast(point - solid.tolerance * normal, -normal)) {
                grains.push_back({point - std::min(far_side->distance / 2, grain_depth * solid.size) * normal,
                                  solid[face].area / static_cast<double>(points.size())});
            }
        }
    }
    return grains;
}

std::vector<Vec3> directions_for(const Plan& plan, const Target& target) {
    const FaceGraph& part = target.graph;
    const std::vector<Vec3> in_use = plan.directions();
    std::vector<Vec3> candidates = in_use;
    const Mat3& axes = plan.frame.axes;
    for (const Vec3& direction : stock_directions({.axes = {axes.col(0), axes.col(1), axes.col(2)}})) {
        add_direction(candidates, direction);
    }
    const std::size_t plain = candidates.size();
    for (const MachiningFeature& feature : target.recognition.features) {
        if (!feature.approaches.empty() && std::ranges::none_of(feature.approaches, [&](const Approach& approach) {
                return is_aligned(target.recognition.stock, approach.direction);
            })) {
            add_direction(candidates, feature.approaches.front().direction);
        }
    }
    std::vector<Grain> grains;
    for (const Solid& solid : plan.left) {
        const FaceGraph& left = solid.graph();
        const std::vector<Grain> own = grains_of(left);
        grains.insert(grains.end(), own.begin(), own.end());
        std::vector<Vec3> slanted;
        for (const Node& node : left.nodes) {
            if (!node.axis.isZero() && !is_aligned(target.recognition.stock, node.axis) &&
                node.area > left.size * left.tolerance) {
                add_direction(slanted, node.axis);
                add_direction(slanted, -node.axis);
            }
        }
        const auto sees_it = [&](const Vec3& direction) { return seen_share(part, own, direction) > slanted_share; };
        if (std::none_of(candidates.begin(), candidates.end(), sees_it) && !in_use.empty()) {
            if (const auto best = std::ranges::find_if(slanted, sees_it); best != slanted.end()) {
                add_direction(candidates, *best);
            }
        }
    }
    std::vector<std::vector<bool>> awkward;
    for (const Vec3& candidate : candidates) {
        awkward.emplace_back();
        for (std::size_t face = 0; face < part.nodes.size(); ++face) {
            awkward.back().push_back(is_awkward(part, face, candidate));
        }
    }
    // For each grain, the candidates that see it, and if any can, with no awkward face behind it.
    std::set<Faces> sights;
    for (const Grain& grain : grains) {
        Faces sight;
        Faces plain_sight;
        for (std::size_t i = 0; i < candidates.size(); ++i) {
            if (part.rays.is_clear(grain.point, candidates[i])) {
                sight.push_back(i);
                const auto ground = part.rays.cast(grain.point, -candidates[i]);
                if (!ground || !awkward[i][ground->face]) {
                    plain_sight.push_back(i);
                }
            }
        }
        sights.insert(plain_sight.empty() ? sight : plain_sight);
    }
    std::vector<Vec3> chosen;
    for (const std::size_t i : fewest_covering(std::move(sights), candidates.size(), in_use.size(), plain)) {
        chosen.push_back(candidates[i]);
    }
    return chosen;
}

void clear_left(Plan& plan, int feature, bool interact, const Booleans& booleans) {
    if (plan.left.empty()) {
        return;
    }
    const Target target(plan.part.shape);
    std::vector<std::tuple<TopoDS_Shape, Vec3, Reach>> tried;
    for (const Reach reach : rounds) {
        const std::vector<Vec3> directions = plan.left.empty() ? std::vector<Vec3>() : directions_for(plan, target);
        for (const Vec3& direction : directions) {
            // Each cut changes the list.
            for (const Solid& piece : Solids(plan.left)) {
                if (booleans.is_over()) {
                    return;
                }
                const std::tuple attempt(piece.shape, direction, reach);
                if (std::ranges::count(tried, attempt) > 0 ||
                    !is_worth_trying(target.graph, piece, direction, directions, reach)) {
                    continue;
                }
                tried.push_back(attempt);
                for (Cut& cut : cuts_from(piece, direction, reach, plan, target, booleans)) {
                    if (!try_cut(plan, cut, booleans)) {
                        continue;
                    }
                    cut.features = {feature};
                    if (interact) {
                        admit(plan, std::move(cut), booleans);
                    } else {
                        plan.cuts.push_back(std::move(cut));
                    }
                }
            }
        }
    }
}

void arrange(Plan& plan, const Booleans& booleans) {
    std::vector<Vec3> directions = plan.directions();
    for (std::size_t i = directions.size(); i-- > 0 && directions.size() > 1;) {
        std::vector<Vec3> others = directions;
        others.erase(others.begin() + i);
        std::vector<Cut> cuts = plan.cuts;
        const auto moves = [&](Cut& cut) {
            const auto fits = [&](const Vec3& other) {
                return (cut.edge_cut || levels_of(cut.solid, other, booleans.tolerance()).size() == 2) &&
                       is_accessible(cut.solid, other, plan.part, plan, booleans);
            };
            const auto other =
                same_way(cut.direction, directions[i]) ? std::ranges::find_if(others, fits) : others.end();
            cut.direction = other == others.end() ? cut.direction : *other;
            return !same_way(cut.direction, directions[i]);
        };
        if (std::all_of(cuts.begin(), cuts.end(), moves)) {
            plan.cuts = std::move(cuts);
            directions = std::move(others);
        }
    }
    std::vector<std::pair<std::tuple<std::ptrdiff_t, bool, double>, Cut>> ranked;
    for (Cut& cut : plan.cuts) {
        const auto setup = std::ranges::find_if(directions, [&](const Vec3& d) { return same_way(d, cut.direction); });
        const double top = bounds_in(cut.solid.shape, frame_along(cut.direction)).max().z();
        ranked.emplace_back(
            std::tuple(setup - directions.begin(), cut.edge_cut, -std::round(top / booleans.tolerance())),
            std::move(cut));
    }
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    std::ranges::transform(ranked, plan.cuts.begin(), [](auto& entry) { return std::move(entry.second); });
}

} // namespace trihedra::manufacturing
