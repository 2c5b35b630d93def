#include "recognition/recognise.hpp"

#include "part/dimensions.hpp"
#include "part/facets.hpp"
#include "recognition/footprint.hpp"
#include "recognition/naming.hpp"
#include "recognition/profile/waiting.hpp"
#include "recognition/shapes/box_fit.hpp"
#include "recognition/snapping.hpp"
#include "recognition/weighing.hpp"

#include <map>

namespace trihedra {
namespace {

/// How many readings are wanted, and how far behind the best they may be.
struct Quota {
    std::size_t count = 0;
    double gap = 0;
};

/// A reading that is further behind is not worth stepping to.
constexpr Quota all_readings{6, 10};
constexpr Quota best_reading{1, 0};
/// Of taking the best shape away from the part, or keeping only what they share, when the ink did not say so.
constexpr double other_operation_cost = 10;

/// Readings of one name whose sizes are all within this share of each other would show as the same row.
constexpr double same_size_share = 0.03;

/// Where a face that gives the axes may be: under the first stroke's start, and under the middle of a profile.
std::vector<Vec3> anchor_probes(const Drawing& drawing, std::span<const Outline> outlines, int first_fresh) {
    std::vector<Vec3> probes;
    for (const Outline& outline : outlines.last(std::min<std::size_t>(outlines.size(), 2))) {
        probes.push_back(outline.centre);
    }
    const auto first =
        std::ranges::find_if(drawing.pieces, [&](const Piece& piece) { return piece.strokes.back() >= first_fresh; });
    if (first != drawing.pieces.end() && !first->closed) {
        probes.emplace_back((first->from + first->to) / 2);
    }
    return probes;
}

struct Candidate {
    const Weighed* weighed = nullptr;
    std::optional<Placement> placement;
    double score = 0;
};

bool can_be_built(const Feature& feature) {
    const Bounds bounds = local_bounds(feature.shape);
    return feature.frame.origin.allFinite() &&
           (bounds.isEmpty() || (bounds.sizes().allFinite() && bounds.sizes().minCoeff() > smallest_size));
}

/// Best first. Placing a hypothesis can only lower its score, so one that is over `gap` behind already is left out.
std::vector<Candidate> place_all(const Evidence& evidence, std::span<const Weighed> weighed, double gap) {
    std::map<const Weighed*, std::vector<Placement>> placed;
    const auto placements = [&](const Weighed& entry) -> const std::vector<Placement>& {
        const auto [known, is_new] = placed.try_emplace(&entry);
        return is_new ? known->second = place(*entry.hypothesis, evidence.drawing, evidence.context, gap)
                      : known->second;
    };
    // A profile no longer waits once some solid has taken it up along with more ink.
    const auto is_pulled = [&](const Weighed& profile) {
        return std::ranges::any_of(weighed, [&](const Weighed& solid) {
            const auto is_taken = [&](std::size_t piece) {
                return std::ranges::count(solid.account.pieces, piece) > 0;
            };
            const auto is_likely = [&](const Placement& placement) { return solid.account.score > placement.cost; };
            return solid.hypothesis && !solid.hypothesis->provisional &&
                   std::ranges::all_of(profile.account.pieces, is_taken) &&
                   std::ranges::any_of(placements(solid), is_likely);
        });
    };

    std::vector<Candidate> candidates;
    double best = 0;
    for (const Weighed& entry : weighed) {
        if (entry.account.score < best - gap) {
            continue;
        }
        if (entry.hypothesis) {
            for (const Placement& placement : placements(entry)) {
                if (const double score = entry.account.score - placement.cost;
                    score > 0 && can_be_built(placement.feature)) {
                    candidates.push_back({&entry, placement, score});
                    best = std::max(best, score);
                }
            }
        } else if (!is_pulled(entry)) {
            candidates.push_back({&entry, std::nullopt, entry.account.score});
        }
    }
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::score);
    return candidates;
}

/// Whether a designer stepping from one to the other would see no difference worth the step.
bool look_alike(const std::optional<Feature>& first, const std::optional<Feature>& second) {
    if (!first || !second) {
        return !first && !second;
    }
    if (shape_name(first->shape) != shape_name(second->shape) || first->operation != second->operation ||
        first->through != second->through) {
        return false;
    }
    const auto is_same_size = [](const Dimension& a, const Dimension& b) {
        return std::abs(a.value - b.value) <= same_size_share * a.value;
    };
    if (first->name == second->name && !first->name.empty() &&
        std::ranges::equal(dimensions_of(first->shape), dimensions_of(second->shape), is_same_size)) {
        return true;
    }
    if (changes_body(first->shape)) {
        return first->frame == second->frame;
    }
    const auto bounds = [](const Feature& feature) {
        return local_bounds(feature.shape)
            .transformed(Eigen::Translation3d(feature.frame.origin) * Eigen::Affine3d(feature.frame.axes));
    };
    const Bounds a = bounds(*first);
    const Bounds b = bounds(*second);
    return (a.min() - b.min()).norm() + (a.max() - b.max()).norm() < 0.25 * a.diagonal().norm();
}

/// Notes how the feature's parent stands now, so that the feature can follow it through edits.
void attach(Feature& feature, const Face* anchor, const BuiltPart& part) {
    if (const std::optional<FeatureId> parent = parent_of(feature)) {
        feature.parent_origin = std::ranges::find(part.features, *parent, &BuiltFeature::id)->origin;
    }
    feature.anchor_radius = anchor ? anchor->radius : 0;
}

/// Gives the reading its feature: snapped, named and attached.
void finish(Reading& reading, const Placement& placement, const Drawing& drawing, const Context& context) {
    if (!placement.reason.empty()) {
        reading.reasons.push_back(placement.reason);
    }
    Feature feature =
        context.snapping ? snapped(placement, drawing, context, reading.wobble, reading.reasons) : placement.feature;
    reading.feature =
        named(placement.standing_free ? upright_if_box(std::move(feature)) : feature, context.part, context.rules);
    attach(*reading.feature, placement.face, context.part);
}

Reading reading_of(const Candidate& candidate, const Evidence& evidence) {
    Reading reading{.strokes = candidate.weighed->strokes, .score = candidate.score, .provisional = true};
    if (!candidate.placement) {
        reading.reasons = {"a closed profile with no line leaving it"};
        reading.waiting = candidate.weighed->waiting;
        reading.wobble = candidate.weighed->wobble;
        return reading;
    }
    const Hypothesis& hypothesis = *candidate.weighed->hypothesis;
    reading.provisional = hypothesis.provisional;
    reading.off_isometric = hypothesis.off_isometric;
    reading.open_all_round = hypothesis.open_all_round;
    reading.wobble = hypothesis.wobble;
    reading.reasons = {hypothesis.reason};
    finish(reading, *candidate.placement, evidence.drawing, evidence.context);
    return reading;
}

std::vector<Reading> read_drawing(const Drawing& drawing, int first_fresh, const Context& context, const Quota& quota) {
    const std::vector<Outline> outlines = find_outlines(drawing);
    const std::vector<Mat3> axes = axes_under(anchor_probes(drawing, outlines, first_fresh), drawing, context);
    const Evidence evidence{drawing, outlines, axes, context, first_fresh};
    Hypotheses hypotheses;
    // Square on, a line out of the plane cannot be drawn, so there are only profiles.
    for (const auto propose : std::span(shape_rules).first(drawing.square_on ? 0 : shape_rules.size())) {
        propose(evidence, hypotheses);
    }
    const std::vector<Weighed> weighed = weigh(evidence, hypotheses);

    std::vector<Reading> readings;
    std::vector<std::optional<Feature>> shown;
    for (const Candidate& candidate : place_all(evidence, weighed, quota.gap)) {
        if (readings.size() == quota.count ||
            (!readings.empty() && candidate.score < readings.front().score - quota.gap)) {
            break;
        }
        const auto feature = candidate.placement ? std::optional(candidate.placement->feature) : std::nullopt;
        if (std::ranges::none_of(shown, [&](const auto& other) { return look_alike(other, feature); })) {
            shown.push_back(feature);
            readings.push_back(reading_of(candidate, evidence));
        }
    }
    return readings;
}

void add_other_operations(std::vector<Reading>& readings, const Context& context) {
    const Reading best = readings.front();
    if (!best.feature || best.provisional || context.part.solids == 0) {
        return;
    }
    const bool apart = !best.feature->anchor && best.feature->operation == Operation::add;
    for (const Operation operation : {Operation::cut, Operation::intersect}) {
        const bool overlaps = best.feature->operation == Operation::cut ||
                              (apart && facet_bounds(*best.feature, context.part).intersects(context.part.bounds));
        if (overlaps && operation != best.feature->operation && best.score > other_operation_cost) {
            readings.push_back(with_operation(best, operation, context));
            readings.back().score -= other_operation_cost;
        }
    }
    std::ranges::stable_sort(readings, std::greater(), &Reading::score);
}

} // namespace

Reading with_operation(Reading reading, Operation operation, const Context& context) {
    reading.feature->operation = operation;
    reading.feature->through = reading.feature->through && operation != Operation::add;
    reading.feature = named(*reading.feature, context.part, context.rules);
    reading.reasons.push_back("chosen to " + std::string(operation_name(operation)));
    return reading;
}

std::optional<Reading> pull_waiting(std::span<const InkPtr> ink, double length, const Context& context) {
    const std::vector<Drawing> drawings = make_drawings(ink, context, true);
    if (drawings.empty()) {
        return std::nullopt;
    }
    const Drawing& drawing = drawings.front();
    const std::vector<Outline> outlines = find_outlines(drawing);
    const std::vector<Mat3> axes = axes_under(anchor_probes(drawing, outlines, 0), drawing, context);
    std::optional<WaitingProfile> profile;
    for (const bool whole : {true, false}) {
        for (std::size_t i = 0; i < outlines.size() && !profile; ++i) {
            const Outline& outline = outlines[whole ? outlines.size() - 1 - i : i];
            profile = outline.whole == whole ? waiting_profile({drawing, outlines, axes, context}, outline, true)
                                             : std::nullopt;
        }
    }
    if (!profile) {
        return std::nullopt;
    }
    std::ranges::sort(profile->layout.pieces);
    Reading reading{.strokes = strokes_of(drawing, profile->layout.pieces),
                    .score = piece_reward * static_cast<double>(profile->layout.pieces.size()),
                    .reasons = {"closed loops, pulled by a given length"},
                    .wobble = profile->layout.wobble};
    const auto is_entered = [&](std::size_t piece) { return drawing.pieces[piece].stated; };
    Context pulling = context;
    pulling.snapping = context.snapping && !std::ranges::all_of(profile->layout.pieces, is_entered);
    finish(reading, place_pulled(*profile, length, drawing, context), drawing, pulling);
    return reading;
}

std::vector<Reading> recognise(std::span<const InkPtr> ink, int first_fresh, const Context& context, Wanted wanted) {
    const Quota& quota = wanted == Wanted::all ? all_readings : best_reading;
    std::vector<Reading> found;
    for (const Drawing& drawing : make_drawings(ink, context)) {
        std::ranges::move(read_drawing(drawing, first_fresh, context, quota), std::back_inserter(found));
    }
    // Merging takes a pull that lies along a side for more of that side.
    std::vector<std::vector<int>> pulled;
    for (const Reading& reading : found) {
        if (!reading.provisional) {
            pulled.push_back(reading.strokes);
        }
    }
    std::erase_if(found, [&](const Reading& profile) {
        return !profile.feature && std::ranges::any_of(pulled, [&](const std::vector<int>& strokes) {
            return std::ranges::includes(strokes, profile.strokes);
        });
    });
    std::ranges::stable_sort(found, std::greater(), &Reading::score);
    const double best = found.empty() ? 0 : found.front().score;
    std::vector<Reading> readings;
    for (Reading& reading : found) {
        const auto repeats = [&](const Reading& kept) { return look_alike(kept.feature, reading.feature); };
        if (readings.size() < quota.count && reading.score >= best - quota.gap &&
            std::ranges::none_of(readings, repeats)) {
            readings.push_back(std::move(reading));
        }
    }
    if (!readings.empty() && wanted == Wanted::all) {
        add_other_operations(readings, context);
    }
    return readings;
}

} // namespace trihedra
