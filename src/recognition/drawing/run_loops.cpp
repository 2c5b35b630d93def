#include "recognition/drawing/run_loops.hpp"

#include "recognition/drawing/movements.hpp"
#include "recognition/hypothesis.hpp"

#include <algorithm>

namespace trihedra {
namespace {

using LoopStep = RunLoop::Step;

/// Leaving off a hook counts as a gap of this share of its length.
constexpr double hook_gap_share = 0.3;
/// The widest gap between two runs, as a share of the larger; and between two dashes of one line.
constexpr double widest_gap = 0.33;
constexpr double widest_dash_gap = 1.6;
constexpr double dash_angle = radians(25);
/// The usual gap at a joint, and the widest at the last one, as shares of the loop's size.
constexpr double usual_joint_gap = 0.06;
constexpr double widest_closing = 0.3;
/// A gap is no closing if it is this many times as wide as the joint with other ink.
constexpr double passing_ratio = 6;
/// A gap to the run that was drawn just before or after counts for this share.
constexpr double next_in_time_share = 0.5;
/// The next run round a loop is looked for among those drawn within so many of this one.
constexpr std::size_t runs_searched = 24;
/// A run is no side of a loop if the gap that it would leave is under this share of the two that it makes.
constexpr double needless_share = 0.9;
/// A touch-up stays within this share of the loop's size from it, and within this share of its own size.
constexpr double retrace_reach = 0.045;
constexpr double retrace_slant = 0.3;
/// A run this small, against the loop, is a dot wherever it points.
constexpr double dot_share = 0.018;
/// A loop that encloses less, as a share of its size squared, is a line drawn there and back.
constexpr double least_loop_area = 0.01;

bool is_straight(const Run& run) {
    constexpr double most_detour = 1.1;
    return run.length < most_detour * run.size;
}

bool are_dashes(const Run& first, bool first_last, const Run& second, bool second_last) {
    const Vec3 leaving = first.ends[first_last][0] - first.ends[!first_last][0];
    const Vec3 arriving = second.ends[!second_last][0] - second.ends[second_last][0];
    const Vec3 gap = second.ends[second_last][0] - first.ends[first_last][0];
    const auto follows = [&](const Run& dash, const Vec3& chord, double angle) {
        return is_straight(dash) && chord.dot(gap) > std::cos(angle) * chord.norm() * gap.norm();
    };
    // The last dash of a side may stop short of the corner, where the next side's first one turns off.
    return gap.norm() < widest_dash_gap * std::min(first.size, second.size) &&
           ((follows(first, leaving, dash_angle) && follows(second, arriving, pi / 2 + dash_angle)) ||
            (follows(first, leaving, pi / 2 + dash_angle) && follows(second, arriving, dash_angle)) ||
            (follows(first, leaving, 2 * dash_angle) && follows(second, arriving, 2 * dash_angle)));
}

bool are_within_reach(const Run& first, const Run& second) {
    const double reach =
        std::max(widest_gap * std::max(first.size, second.size), widest_dash_gap * std::min(first.size, second.size));
    return !first.sealed && !second.sealed && first.bounds.squaredExteriorDistance(second.bounds) < square(reach);
}

/// The gap at a joint; infinite if it is too wide to be one.
double joint_gap(const Run& first, bool first_last, const Run& second, bool second_last) {
    const double gap = gap_between(first, first_last, second, second_last);
    return gap < widest_gap * std::max(first.size, second.size) || are_dashes(first, first_last, second, second_last)
               ? gap
               : std::numeric_limits<double>::infinity();
}

class RunWalker {
public:
    explicit RunWalker(std::span<const Run> runs) : runs_(runs), walked_(runs.size()) {}

    /// The loop that a run closes with earlier ones, found by always going on to the nearest end.
    std::optional<RunLoop> close_with(std::size_t latest, bool backwards) {
        RunLoop loop{.steps = {{latest, backwards}}};
        if (!runs_[latest].sealed && !nearest_after({latest, !backwards}, latest)) {
            return std::nullopt; // its other end is free
        }
        Bounds bounds = runs_[latest].bounds;
        std::size_t best_count = 0;
        double least_gap = std::numeric_limits<double>::infinity();
        for (;;) {
            const LoopStep at = loop.steps.back();
            walked_[at.run] = true;
            const auto next = nearest_after(at, latest);
            const double closing = gap(at, loop.steps.front());
            // Ink that runs straight on into more is only passing by its start.
            const double widest = widest_closing * bounds.diagonal().norm();
            const bool passes_by = next && closing > passing_ratio * next->second && closing > widest / passing_ratio;
            if (loop.steps.size() > 1 && closing < std::min(least_gap, widest) && !passes_by) {
                best_count = loop.steps.size();
                least_gap = closing;
                if (!next || closing <= next->second) {
                    break;
                }
            }
            if (!next) {
                break;
            }
            loop.steps.push_back(next->first);
            bounds.extend(runs_[next->first.run].bounds);
        }
        std::ranges::for_each(loop.steps, [&](const LoopStep& step) { walked_[step.run] = false; });
        loop.steps.resize(best_count);
        return best_count > 0 ? finished(std::move(loop)) : std::nullopt;
    }

    std::optional<RunLoop> finished(RunLoop loop) const {
        measure(loop);
        if (loop.steps.size() > 1) {
            take_in_skipped_runs(loop);
            drop_needless_runs(loop);
            measure(loop);
        }
        Polyline3 points;
        for (const auto& [run, backwards] : loop.steps) {
            const auto start = points.insert(points.end(), runs_[run].ink.begin(), runs_[run].ink.end());
            std::reverse(start, backwards ? points.end() : start);
        }
        const Run& first = runs_[loop.first];
        if (twice_area_of(points).norm() < 2 * least_loop_area * square(loop.size) ||
            (loop.steps.size() == 1 && !first.opening) ||
            (loop.steps.size() == 2 && is_straight(first) && is_straight(runs_[loop.last]))) {
            return std::nullopt;
        }
        for (std::size_t i = 0; i < loop.steps.size(); ++i) {
            const double width = loop.steps.size() == 1 ? *first.opening / 2 : gap(loop.steps[i], after(loop, i));
            loop.cost += surprise(width / (usual_joint_gap * loop.size)) / 2;
        }
        // Touch-ups come before the loop's strokes, among them or after them.
        const auto retraces = [&](std::size_t run) {
            return !has(loop, run) && lies_along(runs_[run], points, loop.size);
        };
        std::size_t from = loop.first;
        while (from > 0 && retraces(from - 1)) {
            --from;
        }
        for (std::size_t run = from; run < runs_.size(); ++run) {
            if (retraces(run)) {
                loop.retraces.push_back(run);
            } else if (run > loop.last) {
                break;
            }
        }
        return loop;
    }

private:
    static bool has(const RunLoop& loop, std::size_t run) {
        return std::ranges::find(loop.steps, run, &LoopStep::run) != loop.steps.end();
    }

    static const LoopStep& after(const RunLoop& loop, std::size_t index) {
        return loop.steps[(index + 1) % loop.steps.size()];
    }

    static bool lies_along(const Run& run, const Polyline3& loop, double size) {
        if (run.opening && run.size > dot_share * size) {
            return false; // a small hole may lie close to a side
        }
        const double reach = std::clamp(retrace_slant * run.size, 2 * dot_share * size, retrace_reach * size);
        const std::size_t stride = run.ink.size() / 8 + 1;
        for (std::size_t i = 0; i < run.ink.size(); i += stride) {
            if (distance_to_polyline<Vec3>(loop, run.ink[i]) > reach) {
                return false;
            }
        }
        return distance_to_polyline<Vec3>(loop, run.ink.back()) <= reach;
    }

    double gap(const LoopStep& from, const LoopStep& to) const {
        return gap_between(runs_[from.run], !from.backwards, runs_[to.run], to.backwards);
    }

    void measure(RunLoop& loop) const {
        Bounds bounds;
        std::ranges::for_each(loop.steps, [&](const LoopStep& step) { bounds.extend(runs_[step.run].bounds); });
        loop.size = bounds.diagonal().norm();
        loop.first = std::ranges::min(loop.steps, {}, &LoopStep::run).run;
        loop.last = std::ranges::max(loop.steps, {}, &LoopStep::run).run;
    }

    /// The likeliest step after this one, among the runs before `end`, and the weighted gap to it.
    std::optional<std::pair<LoopStep, double>> nearest_after(const LoopStep& at, std::size_t end) const {
        std::optional<std::pair<LoopStep, double>> best;
        const Run& from = runs_[at.run];
        const auto consider = [&](std::size_t run) {
            if (walked_[run] || !are_within_reach(from, runs_[run])) {
                return;
            }
            const double share = run + 1 == at.run || run == at.run + 1 ? next_in_time_share : 1;
            for (const bool backwards : {false, true}) {
                const double width = share * joint_gap(from, !at.backwards, runs_[run], backwards);
                if (width < (best ? best->second : std::numeric_limits<double>::infinity())) {
                    best = {{run, backwards}, width};
                }
            }
        };
        for (std::size_t run = at.run - std::min(at.run, runs_searched); run < std::min(end, at.run + runs_searched);
             ++run) {
            consider(run);
        }
        // A long loop ends where it began, many runs before.
        const bool may_be_long = at.run == end && end > 0 && are_within_reach(from, runs_[end - 1]);
        for (std::size_t run = 0; may_be_long && !best && run + runs_searched < end; ++run) {
            consider(run);
        }
        return best;
    }

    /// A short side is easily passed over, or walked the wrong way, between the hooks of two long ones.
    void take_in_skipped_runs(RunLoop& loop) const {
        for (std::size_t run = loop.first - std::min<std::size_t>(loop.first, 1); run < loop.last; ++run) {
            if (has(loop, run) || runs_[run].sealed) {
                continue;
            }
            std::optional<std::pair<std::size_t, LoopStep>> best;
            double most_gained = 0;
            for (std::size_t i = 0; i < loop.steps.size(); ++i) {
                for (const LoopStep step : {LoopStep{run, false}, LoopStep{run, true}}) {
                    const double gained = gap(loop.steps[i], after(loop, i)) -
                                          needless_share * (gap(loop.steps[i], step) + gap(step, after(loop, i)));
                    if (gained > most_gained) {
                        most_gained = gained;
                        best = {i + 1, step};
                    }
                }
            }
            if (best) {
                loop.steps.insert(loop.steps.begin() + best->first, best->second);
            }
        }
    }

    void drop_needless_runs(RunLoop& loop) const {
        for (std::size_t i = 0; i < loop.steps.size() && loop.steps.size() > 1;) {
            LoopStep& step = loop.steps[i];
            const LoopStep& before = loop.steps[(i + loop.steps.size() - 1) % loop.steps.size()];
            const LoopStep turned{step.run, !step.backwards};
            const auto gaps = [&](const LoopStep& way) { return gap(before, way) + gap(way, after(loop, i)); };
            step = gaps(turned) < gaps(step) ? turned : step;
            const double size = runs_[step.run].size;
            if (size < dot_share * loop.size ||
                (gap(before, after(loop, i)) < needless_share * gaps(step) && runs_[step.run].length < 2 * size)) {
                loop.steps.erase(loop.steps.begin() + i);
            } else {
                ++i;
            }
        }
    }

    std::span<const Run> runs_;
    std::vector<bool> walked_;
};

/// Whether every step of one loop is a step of the other.
bool is_within(const RunLoop& inner, const RunLoop& outer) {
    return inner.first >= outer.first && inner.last <= outer.last &&
           std::ranges::all_of(inner.steps, [&](const LoopStep& step) {
               return std::ranges::find(outer.steps, step.run, &LoopStep::run) != outer.steps.end();
           });
}

} // namespace

double gap_between(const Run& first, bool first_last, const Run& second, bool second_last) {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < Run::end_reaches.size(); ++i) {
        for (std::size_t j = 0; j < Run::end_reaches.size(); ++j) {
            const double hooks = Run::end_reaches[i] * first.size + Run::end_reaches[j] * second.size;
            least = std::min(least,
                             (first.ends[first_last][i] - second.ends[second_last][j]).norm() + hook_gap_share * hooks);
        }
    }
    return least;
}

bool may_join(const Run& first, const Run& second) {
    const auto joins = [&](bool first_last) {
        return std::isfinite(
            std::min(joint_gap(first, first_last, second, false), joint_gap(first, first_last, second, true)));
    };
    return are_within_reach(first, second) && (joins(false) || joins(true));
}

std::vector<RunLoop> find_run_loops(std::span<const Run> runs, std::size_t patience) {
    RunWalker walker(runs);
    std::vector<RunLoop> loops;
    const auto offer = [&](std::optional<RunLoop> loop) {
        if (loop && std::ranges::none_of(loops, [&](const RunLoop& known) { return is_within(*loop, known); })) {
            std::erase_if(loops, [&](const RunLoop& known) { return is_within(known, *loop); });
            loops.push_back(std::move(*loop));
        }
    };
    // From the last, so that a loop is found before the parts of it that nearly closed on the way.
    std::vector<bool> within_loop(runs.size());
    std::size_t oldest = runs.size();
    for (std::size_t run = runs.size(); run-- > 0;) {
        oldest = loops.empty() ? oldest : std::min(oldest, loops.back().first);
        if (oldest > run && oldest - run > patience) {
            break;
        }
        if (within_loop[run]) {
            continue;
        }
        if (runs[run].opening) {
            offer(walker.finished({.steps = {{run}}}));
        }
        if (runs[run].sealed) {
            continue;
        }
        std::optional<RunLoop> loop = walker.close_with(run, false);
        if (std::optional<RunLoop> other = walker.close_with(run, true); other && (!loop || other->cost < loop->cost)) {
            loop = std::move(other);
        }
        // A pull can close a false loop with some of its profile's sides, so those of the last but one are tried too.
        for (std::size_t i = 0; loop && i < loop->steps.size(); ++i) {
            within_loop[loop->steps[i].run] = loop->steps[i].run + 2 < run;
        }
        offer(std::move(loop));
    }
    std::ranges::stable_sort(loops, {}, &RunLoop::last);
    return loops;
}

} // namespace trihedra
