#include "strokes/outline/description.hpp"

#include "strokes/measure.hpp"

#include <algorithm>

namespace trihedra::outline {
namespace {

using strokes::ramp;

constexpr double never = std::numeric_limits<double>::infinity();
/// No curve is worth a misfit of this price, and no corner a rounding of it.
constexpr double hopeless_misfit = 25;
constexpr double hopeless_rounding = 7;
/// A longer arc is a whole circle.
constexpr double widest_arc = radians(340);

/// What a description may use. The third finds the plainest polygon, which may earn refunds that no one side does.
enum class Repertoire { lines_and_arcs, lines, few_lines };
constexpr double few_lines_surcharge = 7;

/// How well a line and an arc follow the course from one waypoint to a later one.
struct Stretch {
    double heading = 0, sweep = 0;
    double chord = 0;
    double line_misfit = 0, arc_misfit = never; ///< radians² × extents
    double slant = 0;                           ///< of the chord, from the nearer of x and y
};

class Describer {
public:
    explicit Describer(const Course& course) : course_(course), count_(course.count()), stretches_(count_) {
        for (int i = 0; i < 2 * count_; ++i) {
            distances_.push_back(i == 0 ? 0 : distances_.back() + course[i - 1].length);
        }
        for (int first = 0; first < count_; ++first) {
            measure_from(first);
        }
    }

    Description cheapest(const Hand& hand, Repertoire repertoire) const {
        if (!course_.closed) {
            return cheapest_from(0, hand, repertoire, nullptr);
        }
        // A loop is cut open where a curve most surely ends. The first pass finds such a place, and what precedes it.
        const Description trial = cheapest_from(sharpest_waypoint(), hand, repertoire, nullptr);
        if (trial.sides.size() < 2) {
            return {};
        }
        const std::size_t middle = trial.sides.size() / 2;
        Description description =
            cheapest_from(trial.sides[middle].first % count_, hand, repertoire, &trial.sides[middle - 1]);
        return description.sides.size() < 2 ? Description() : description;
    }

private:
    /// The cheapest description up to the end of a side.
    struct End {
        double price = never;
        Side side;
        const End* previous = nullptr;
    };
    /// The cheapest description up to the start of a side.
    struct Start {
        double price = never;
        const End* previous = nullptr;
    };
    /// After a line, and after an arc.
    using Ends = std::array<End, 2>;
    using Starts = std::array<Start, 2>;

    void measure_from(int first) {
        const double loosest = hopeless_misfit * square(hands.back().wobble) / course_.errors_per_length() / 2;
        const int end = course_.closed ? first + count_ - 1 : count_ - 1;
        int middle = first + 1;
        for (int last = first + 1; last <= end; ++last) {
            const Vec2 chord = course_[last].at - course_[first].at;
            Stretch stretch{.heading = strokes::angle_of(chord), .chord = chord.norm()};
            stretch.slant = std::abs(std::remainder(stretch.heading, pi / 2));
            const double length = distances_[last] - distances_[first];
            while (middle + 1 < last && distances_[middle] + distances_[middle + 1] < 2 * distances_[first] + length) {
                ++middle;
            }
            if (middle < last) {
                // An arc turns twice as far as the path does from the chord of one part to that of the other.
                const double second = strokes::angle_of(course_[last].at - course_[middle].at);
                stretch.sweep = 2 * folded(second - stretches_[first][middle - first - 1].heading);
            }
            measure_misfits(first, last, stretch);
            stretches_[first].push_back(stretch);
            if (std::min(stretch.line_misfit, stretch.arc_misfit) > loosest) {
                break;
            }
        }
    }

    void measure_misfits(int first, int last, Stretch& stretch) const {
        const double length = distances_[last] - distances_[first];
        const double curvature = length > 0 ? stretch.sweep / length : 0;
        double line = 0;
        double arc = 0;
        double straightness = 0;
        for (int i = first; i < last; ++i) {
            const Waypoint& step = course_[i];
            const double along = distances_[i] + step.length / 2 - distances_[first] - length / 2;
            line += step_misfit(step, stretch.heading);
            arc += step_misfit(step, stretch.heading + curvature * along);
            // An arc would have strayed from a step that it turns too far in.
            const double excess = std::abs(curvature) * step.length - 7 * step.slack;
            straightness += step.sampled && excess > 0 ? step.weight * square(excess) / 12 : 0;
        }
        const double scale = length > 0 ? 1 + short_curve_allowance / length : 1;
        const double share = std::min(1.0, bow_share + square(stretch.sweep / widest_bow));
        stretch.line_misfit = scale * std::min(line, arc + share * (line - arc));
        if (last - first > 1 && stretch.sweep != 0 && std::abs(stretch.sweep) < widest_arc) {
            stretch.arc_misfit = scale * (arc + straightness);
        }
    }

    int sharpest_waypoint() const {
        int best = 0;
        double most = -never;
        for (int i = 0; i < count_; ++i) {
            const Waypoint& before = course_[i + count_ - 1];
            const double turn = std::abs(folded(course_[i].heading - before.heading)) - before.slack - course_[i].slack;
            const double worth = course_[i].refund + (before.weight > 0 ? 2 * std::clamp(turn, 0.0, pi / 2) : 0);
            if (worth > most && course_[i].weight > 0) {
                most = worth;
                best = i;
            }
        }
        return best;
    }

    static double join_price(const Side& before, const Side& after) {
        const double turn = std::abs(turn_between(before, after));
        if (turn > sharpest_turn) {
            return std::abs(before.sweep) + std::abs(after.sweep) < deep_sweep
                       ? hopeless_misfit
                       : overshoot_price * ramp(std::min(before.length, after.length), longest_jog, 0);
        }
        if (before.is_line() && after.is_line()) {
            return slight_turn_price * ramp(turn, clear_turn, slight_turn);
        }
        const double smooth = ramp(turn, kinked_turn, tangent_turn);
        if (before.is_line() || after.is_line()) {
            const auto& [line, arc] = before.is_line() ? std::tie(before, after) : std::tie(after, before);
            const double radii = line.length * std::abs(arc.sweep) / arc.length;
            return smooth * (flat_spot_price * ramp(radii, flat_spot, 0) - tangent_refund);
        }
        return before.sweep * after.sweep > 0 ? compound_arc_price * smooth : 0;
    }

    /// The ways to reach a waypoint from a side that ends at it, or a little before it.
    Starts starts_at(int at, int origin, std::span<const Ends> ends, const Hand& hand) const {
        Starts starts;
        double rounding = 0; // in lengths that cost 1
        double ink = 0;
        double refund = 0;
        int lifts = 0;
        double winding = 0;
        double turned = 0;
        const Waypoint* later = &course_[at];
        for (int end = at; end >= origin; --end) {
            const Waypoint& waypoint = course_[end];
            if (end < at) {
                ink += waypoint.weight;
                rounding += waypoint.weight / std::max(hand.rounding, usual_hook * waypoint.hook);
            }
            if (end < at && waypoint.weight > 0 && ink > longest_hook * waypoint.hook) {
                const double turn = folded(later->heading - waypoint.heading);
                winding += std::max(0.0, std::abs(turn) - waypoint.slack);
                turned += turn;
                later = &waypoint;
            }
            const double skipping =
                rounding_price(rounding * (1 + std::max(0.0, winding - std::abs(turned)) / usual_winding));
            if (skipping > hopeless_rounding) {
                break;
            }
            refund = std::max(refund, waypoint.refund);
            // Ink that is passed over must not come cheaper than ink that fits as usual.
            lifts += end < at && waypoint.weight == 0 ? 1 : 0;
            const double price =
                skipping + (lifts > 1 ? skipped_stroke_price : 0) + course_.errors_per_length() * ink - refund;
            for (std::size_t kind = 0; kind < starts.size(); ++kind) {
                if (const End& before = ends[end - origin][kind]; before.price + price < starts[kind].price) {
                    starts[kind] = {before.price + price, &before};
                }
            }
        }
        return starts;
    }

    void offer_sides(int first, const Starts& starts, std::span<Ends> ahead, const Hand& hand,
                     Repertoire repertoire) const {
        const double per_misfit = course_.errors_per_length() / square(hand.wobble);
        const double telling = std::pow(hands[2].wobble / hand.wobble, bend_exponent);
        const double surcharge = repertoire == Repertoire::few_lines ? few_lines_surcharge : 0;
        const auto offer = [&](const Side& side, double price) {
            End& end = ahead[side.last - first][side.is_line() ? 0 : 1];
            for (const Start& start : starts) {
                if (start.price + price - tangent_refund >= end.price) {
                    continue;
                }
                const Side& before = start.previous->side;
                const double total = start.price + price + (before.last > before.first ? join_price(before, side) : 0);
                if (total < end.price) {
                    end = {total, side, start.previous};
                }
            }
        };
        const std::vector<Stretch>& stretches = stretches_[first % count_];
        // A side begins and ends in ink, not in a gap.
        for (int steps = 1; steps <= std::ssize(stretches) && steps < std::ssize(ahead); ++steps) {
            const Stretch& stretch = stretches[steps - 1];
            if (course_[first].weight == 0 || course_[first + steps - 1].weight == 0) {
                continue;
            }
            const double length = distances_[first % count_ + steps] - distances_[first % count_];
            const double tiny = tiny_side_price * ramp(length, course_.closed ? tiny_side : tiny_step, 0);
            if (const double misfit = per_misfit * stretch.line_misfit; misfit < hopeless_misfit && stretch.chord > 0) {
                const double aim = square(aim_per_wobble * hand.wobble) +
                                   square(std::min(worst_short_aim, corner_miss / stretch.chord));
                const double slant = square(stretch.slant) / aim;
                offer({first, first + steps, stretch.heading, 0, length, slant < slant_price},
                      line_price + surcharge + tiny + misfit +
                          std::min(slant, slant_price + jog_price * ramp(length, longest_jog, 0)));
            }
            if (const double misfit = per_misfit * stretch.arc_misfit;
                repertoire == Repertoire::lines_and_arcs && misfit < hopeless_misfit) {
                offer({first, first + steps, stretch.heading, stretch.sweep, length},
                      arc_price + tiny + misfit +
                          shallow_arc_price * ramp(std::abs(stretch.sweep) * telling, deep_sweep, shallow_sweep));
            }
        }
    }

    /// By dynamic programming over the waypoints at which sides end. `before` is the side that the first one follows.
    Description cheapest_from(int origin, const Hand& hand, Repertoire repertoire, const Side* before) const {
        const int steps = course_.closed ? count_ : count_ - 1;
        std::vector<Ends> ends(steps + 1);
        ends[0][0] = {0, before ? *before : Side()};
        if (course_.closed) {
            offer_sides(origin, {{{0, ends[0].data()}}}, ends, hand, repertoire);
            ends[0][0].price = never; // the rounding before the first side is paid for after the last
        }
        for (int i = course_.closed ? 1 : 0; i < steps; ++i) {
            offer_sides(origin + i, starts_at(origin + i, origin, ends, hand), std::span(ends).subspan(i), hand,
                        repertoire);
        }
        const Start last = std::ranges::min(starts_at(origin + steps, origin, ends, hand), {}, &Start::price);
        Description description{.price = last.price + hand_price(course_, hand), .hand = hand};
        for (const End* end = last.previous; end && end->previous; end = end->previous) {
            description.sides.push_back(end->side);
        }
        std::ranges::reverse(description.sides);
        if (repertoire == Repertoire::few_lines) {
            description.price -= few_lines_surcharge * static_cast<double>(description.sides.size());
        }
        if (before && !description.sides.empty()) {
            const Side& first = description.sides.front();
            description.price += join_price(description.sides.back(), first) - join_price(*before, first);
        }
        return description;
    }

    const Course& course_;
    int count_;
    std::vector<double> distances_;               ///< along the course, for two laps
    std::vector<std::vector<Stretch>> stretches_; ///< by the first waypoint, then by the steps less one
};

} // namespace

double turn_between(const Side& before, const Side& after) {
    return folded(folded(after.start_heading() - before.end_heading()));
}

bool Description::is_rectangle() const {
    return sides.size() == 4 && std::ranges::all_of(sides, &Side::squared);
}

double hand_price(const Course& course, const Hand& hand) {
    return 2 * course.errors_per_length() * course.length * std::log(hand.wobble);
}

std::vector<Description> describe(const Course& course) {
    const Describer describer(course);
    std::vector<Description> descriptions;
    for (const Hand& hand : hands) {
        const auto add = [&](Repertoire repertoire) {
            Description description = describer.cheapest(hand, repertoire);
            const bool has_arcs = !std::ranges::all_of(description.sides, &Side::is_line);
            if (!description.sides.empty()) {
                descriptions.push_back(std::move(description));
            }
            return has_arcs;
        };
        if (add(Repertoire::lines_and_arcs)) {
            add(Repertoire::lines);
        }
        if (course.closed && hand.wobble > hands[2].wobble && !descriptions.empty() &&
            descriptions.back().sides.size() > 3) {
            add(Repertoire::few_lines);
        }
    }
    return descriptions;
}

} // namespace trihedra::outline
