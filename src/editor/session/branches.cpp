// Which of a stroke session's branches are kept, and which one a pull takes its loops from.

#include "editor/session/stroke_session.hpp"

namespace trihedra {
namespace {

/// A branch this far behind has missed a whole feature, and will not catch up.
constexpr double hopeless_lag = 40;
constexpr std::size_t max_branches = 8;
/// Once an unfinished profile has so many strokes, only so many other branches are read beside it.
constexpr std::size_t long_profile_strokes = 7;
constexpr std::size_t branches_beside_profile = 2;

/// The ink that a branch has had since its last feature closed.
std::span<const InkPtr> fresh_in(const auto& branch) {
    return {
        std::ranges::lower_bound(branch.ink, branch.first_fresh, {}, [](const InkPtr& stroke) { return stroke->id; }),
        branch.ink.end()};
}

} // namespace

Result<> StrokeSession::pull(double length, const std::function<Result<Feature>(const Reading&)>& reshape) {
    rebuild_parts();
    state_.branches[state_.current].part = model_.part();
    std::optional<Reading> best;
    std::size_t best_branch = state_.current;
    // The first loops of a profile may have closed as something else, such as a sphere, while the others were drawn.
    for (std::size_t index = 0; index < state_.branches.size(); ++index) {
        const Branch& candidate = state_.branches[index];
        if (index != state_.current && (!candidate.part || !may_become_profile(fresh_in(candidate)))) {
            continue;
        }
        const std::vector<Feature> features = features_of(candidate);
        std::optional<Reading> pulled = pull_waiting(candidate.ink, length, context(candidate, features));
        if (pulled && (!best || pulled->strokes.size() > best->strokes.size())) {
            best = std::move(pulled);
            best_branch = index;
        }
    }
    if (!best) {
        return fail("", "no closed loop waits to be pulled", "draw a closed profile first");
    }
    if (reshape) {
        Result<Feature> reshaped = reshape(*best);
        if (!reshaped) {
            return fail(reshaped.error());
        }
        best->feature = std::move(*reshaped);
    }
    switch_to(best_branch);
    state_.readings = {std::move(*best)};
    state_.chosen = 0;
    state_.closed_from.reset();
    relate_chosen();
    close(true);
    return {};
}

void StrokeSession::prune(std::span<const double> totals) {
    std::vector<Branch> kept;
    const std::size_t current = state_.current;
    // A profile of many strokes scores nothing until it closes, while its sides pass for walls and ribs. So its branch
    // is kept however far behind, and few others are read beside it.
    const auto profile = std::ranges::find_if(state_.branches, [](const Branch& candidate) {
        const std::span<const InkPtr> fresh = fresh_in(candidate);
        return fresh.size() > 1 && may_become_profile(fresh);
    });
    const bool is_long = profile != state_.branches.end() && fresh_in(*profile).size() >= long_profile_strokes;
    const std::size_t latest = is_long ? branches_beside_profile : max_branches;
    for (std::size_t index = 0; index < totals.size(); ++index) {
        if (index == current) {
            state_.current = kept.size();
        }
        if (index == current || state_.branches.begin() + index == profile ||
            (totals[index] > totals[current] - hopeless_lag && index + latest >= totals.size())) {
            kept.push_back(std::move(state_.branches[index]));
        }
    }
    state_.branches = std::move(kept);
}

} // namespace trihedra
