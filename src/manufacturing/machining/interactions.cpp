#include "manufacturing/machining/plan.hpp"

namespace trihedra::manufacturing {
namespace {

/// Lee and Kim's tests for cuts that meet. The cut being tested is not yet in the plan.
class Meeting {
public:
    Meeting(Plan& plan, const Booleans& booleans) : plan_(plan), booleans_(booleans) {}

    void admit(Cut cut) {
        while (merge(cut)) {
            plan_.note("merge");
        }
        std::vector<Cut> crossing;
        for (Cut& other : take_overlapping(cut)) {
            if (reduce(other, cut) || reduce(cut, other)) {
                plan_.note("reduce");
                plan_.cuts.push_back(std::move(other));
            } else {
                crossing.push_back(std::move(other));
            }
        }
        crossing.push_back(std::move(cut));
        slice(crossing);
        drop_covered(crossing);
        std::ranges::move(crossing, std::back_inserter(plan_.cuts));
    }

private:
    bool is_sweep(const Solid& solid, const Vec3& direction) const {
        return levels_of(solid, direction, booleans_.tolerance()).size() == 2;
    }

    /// Two are one if either holds the other, or if together they are still one profile swept.
    bool merge(Cut& cut) {
        for (auto other = plan_.cuts.begin(); other != plan_.cuts.end(); ++other) {
            if (!cut.solid.may_touch(other->solid)) {
                continue;
            }
            const bool alike = same_way(cut.direction, other->direction) && is_sweep(cut.solid, cut.direction) &&
                               is_sweep(other->solid, cut.direction);
            if (!alike && !cut.solid.may_overlap(other->solid)) {
                continue;
            }
            const Solids both = booleans_.fused({cut.solid, other->solid});
            if (both.size() != 1) {
                continue;
            }
            std::set<int> features = cut.features;
            features.insert(other->features.begin(), other->features.end());
            if (booleans_.is_noise(both[0].volume - other->solid.volume, cut.solid.volume)) {
                cut = *other;
            } else if (alike && is_sweep(both[0], cut.direction)) {
                cut.solid = tidied(both[0], cut.direction, booleans_);
            } else if (!booleans_.is_noise(both[0].volume - cut.solid.volume, other->solid.volume)) {
                continue;
            }
            cut.features = std::move(features);
            plan_.cuts.erase(other);
            return true;
        }
        return false;
    }

    std::vector<Cut> take_overlapping(const Cut& cut) {
        std::vector<Cut> taken;
        std::erase_if(plan_.cuts, [&](const Cut& other) {
            const bool overlaps = booleans_.overlap(other.solid, cut.solid);
            if (overlaps) {
                taken.push_back(other);
            }
            return overlaps;
        });
        return taken;
    }

    /// If `first` is cut first, `cut` may be left the same profile over a shorter depth.
    bool reduce(Cut& cut, const Cut& first) const {
        const std::vector<double> before = levels_of(cut.solid, cut.direction, booleans_.tolerance());
        const Solids rest = before.size() == 2 ? booleans_.minus(cut.solid, {first.solid}) : Solids();
        const std::vector<double> after =
            rest.size() == 1 ? levels_of(rest[0], cut.direction, booleans_.tolerance()) : std::vector<double>();
        if (after.size() != 2 ||
            !booleans_.is_noise(rest[0].volume - cut.solid.volume * (after[1] - after[0]) / (before[1] - before[0]),
                                cut.solid.volume) ||
            !booleans_.touch(rest[0], plan_.part)) {
            return false;
        }
        cut.solid = tidied(rest[0], cut.direction, booleans_);
        return true;
    }

    /// Cuts in the same direction as the last are united, and split again into layers.
    void slice(std::vector<Cut>& cuts) {
        Cut layer{.direction = cuts.back().direction};
        const auto is_stacked = [&](const Cut& cut) {
            return same_way(cut.direction, layer.direction) && is_sweep(cut.solid, layer.direction);
        };
        Solids stacked;
        for (const Cut& cut : cuts) {
            if (is_stacked(cut)) {
                stacked.push_back(cut.solid);
                layer.features.insert(cut.features.begin(), cut.features.end());
            }
        }
        Solids slices;
        for (const Solid& whole : stacked.size() > 1 && is_stacked(cuts.back()) ? booleans_.fused(stacked) : Solids()) {
            std::ranges::move(slices_of(whole, layer.direction, plan_, booleans_), std::back_inserter(slices));
        }
        if (slices.empty() ||
            !std::ranges::all_of(slices, [&](const Solid& s) { return booleans_.touch(s, plan_.part); })) {
            return;
        }
        plan_.note("slice");
        std::erase_if(cuts, is_stacked);
        for (Solid& solid : slices) {
            layer.solid = std::move(solid);
            cuts.push_back(layer);
        }
    }

    /// One that several others remove between them is not needed.
    void drop_covered(std::vector<Cut>& cuts) const {
        for (std::size_t i = 0; i < cuts.size() && cuts.size() > 1;) {
            Solids others;
            for (const std::vector<Cut>* list : {&cuts, &plan_.cuts}) {
                for (const Cut& other : *list) {
                    if (&other != &cuts[i]) {
                        others.push_back(other.solid);
                    }
                }
            }
            if (booleans_.minus(cuts[i].solid, others).empty()) {
                cuts.erase(cuts.begin() + i);
            } else {
                ++i;
            }
        }
    }

    Plan& plan_;
    const Booleans& booleans_;
};

} // namespace

std::vector<Vec3> Plan::directions() const {
    std::vector<Vec3> found;
    for (const Vec3& direction : used) {
        if (std::ranges::any_of(cuts, [&](const Cut& cut) { return same_way(cut.direction, direction); })) {
            found.push_back(direction);
        }
    }
    for (const Cut& cut : cuts) {
        add_direction(found, cut.direction);
    }
    return found;
}

void Plan::note(const std::string& rule) {
    if (std::vector<std::string>& rules = updates.back().rules; std::ranges::find(rules, rule) == rules.end()) {
        rules.push_back(rule);
    }
}

bool is_accessible(const Solid& solid, const Vec3& direction, const Solid& obstacle, const Plan& plan,
                   const Booleans& booleans) {
    try {
        return std::ranges::none_of(tool_path(solid, direction, plan.size()),
                                    [&](const Solid& path) { return booleans.overlap(path, obstacle); });
    } catch (const BooleanFailed&) {
        return false;
    }
}

void admit(Plan& plan, Cut cut, const Booleans& booleans) {
    const std::vector<Cut> before = plan.cuts;
    plan.used = plan.directions();
    try {
        Meeting(plan, booleans).admit(cut);
    } catch (const BooleanFailed&) {
        // Cuts that overlap are still valid.
        plan.cuts = before;
        plan.cuts.push_back(std::move(cut));
    }
}

Solids slices_of(const Solid& solid, const Vec3& direction, const Plan& plan, const Booleans& booleans) {
    const std::vector<double> levels = levels_of(solid, direction, booleans.tolerance());
    if (levels.size() <= 2) {
        return levels.size() == 2 ? Solids{tidied(solid, direction, booleans)} : Solids();
    }
    const Frame frame = frame_along(direction, Vec3::Zero(), across(solid.bounds.center(), direction));
    const double reach = 2 * plan.size();
    const double level = levels[levels.size() - 2];
    const Solid above = box_solid(frame, {Vec3(-reach, -reach, level), Vec3(reach, reach, level + reach)});
    Solids slices = booleans.common(solid, above);
    for (Solid& slice : slices) {
        slice = tidied(slice, direction, booleans);
    }
    for (const Solid& below : booleans.minus(solid, {above})) {
        std::ranges::move(slices_of(below, direction, plan, booleans), std::back_inserter(slices));
    }
    if (!booleans.is_noise(total_volume(slices) - solid.volume, solid.volume)) {
        throw BooleanFailed();
    }
    return slices;
}

} // namespace trihedra::manufacturing
