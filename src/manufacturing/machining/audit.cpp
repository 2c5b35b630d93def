#include "manufacturing/machining/plan.hpp"

namespace trihedra::manufacturing {
namespace {

/// False if any cut fails the test. Otherwise nothing if a boolean failed, and true if none did.
std::optional<bool> holds_for_all(const Plan& plan, const std::function<bool(const Cut&)>& test) {
    std::optional<bool> verdict = true;
    for (const Cut& cut : plan.cuts) {
        try {
            if (!test(cut)) {
                return false;
            }
        } catch (const BooleanFailed&) {
            verdict.reset();
        } catch (const Standard_Failure&) {
            verdict.reset();
        }
    }
    return verdict;
}

} // namespace

Validity audit(Plan& plan, const Booleans& booleans) {
    Validity validity;
    // The audit repeats the cuts in order on fresh stock, independently of the planner's record of what is left.
    validity.missed = total_volume(plan.left);
    try {
        Solids left = booleans.minus(plan.stock, {plan.part});
        std::vector<Cut> needed;
        std::copy_if(plan.cuts.begin(), plan.cuts.end(), std::back_inserter(needed),
                     [&](const Cut& cut) { return booleans.take(left, cut.solid) > 0; });
        plan.cuts = std::move(needed);
        validity.missed = total_volume(left);
        validity.complete = left.empty();
    } catch (const BooleanFailed&) {
        validity.complete = plan.left.empty() ? std::nullopt : std::optional(false);
    }

    validity.non_intrusive =
        holds_for_all(plan, [&](const Cut& cut) { return !booleans.overlap(cut.solid, plan.part); });
    validity.accessible = holds_for_all(plan, [&](const Cut& cut) {
        return std::ranges::none_of(tool_path(cut.solid, cut.direction, plan.size()),
                                    [&](const Solid& path) { return booleans.overlap(path, plan.part); });
    });
    validity.present = holds_for_all(plan, [&](const Cut& cut) { return booleans.touch(cut.solid, plan.part); });
    return validity;
}

} // namespace trihedra::manufacturing
