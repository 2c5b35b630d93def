#include "strokes/segments/legs.hpp"

#include "strokes/fitting/curve_fit.hpp"
#include "strokes/measure.hpp"
#include "strokes/segments/corners.hpp"

#include <numeric>

namespace trihedra::strokes {
namespace {

/// A pass back along a line strays from it by less than this share of its length on average. The arms of a V of 6°
/// are this far apart.
constexpr double retrace_spread = 0.05;
/// When an outline comes back to a leg it misses it by up to this, in stroke extents, sideways and along it.
constexpr double return_offset = 0.12;
constexpr double return_gap = 0.25;
/// It also misses the leg's direction by up to this.
constexpr double return_angle = radians(28);
/// The share of those tolerances that is left to exact ink.
constexpr double exact_share = 0.35;

void append(Leg& leg, const Leg& more) {
    leg.ink.insert(leg.ink.end(), more.ink.begin(), more.ink.end());
    leg.samples.insert(leg.samples.end(), more.samples.begin(), more.samples.end());
}

/// The samples from one place to another. A sample at a corner belongs to both of its legs.
std::vector<std::size_t> samples_between(const Trace& trace, double from, double to) {
    const auto first = std::ranges::lower_bound(trace.places, from - 1);
    const auto end = std::ranges::upper_bound(trace.places, to + 1);
    std::vector<std::size_t> samples(end - first);
    std::iota(samples.begin(), samples.end(), first - trace.places.begin());
    return samples;
}

std::vector<Piece> with_free_curves_whole(const Trace& trace, std::span<const Piece> pieces) {
    std::vector<Piece> whole;
    for (Piece piece : pieces) {
        while (!whole.empty() && runs_smoothly(trace, whole.back().last, piece.first) && piece.form != Form::line &&
               whole.back().form != Form::line && (piece.form == Form::free || whole.back().form == Form::free)) {
            piece = {Form::free, whole.back().first, piece.last};
            whole.pop_back();
        }
        whole.push_back(piece);
    }
    return whole;
}

std::vector<Leg> sides_of(const Trace& trace, std::span<const Piece> pieces, bool exact) {
    std::vector<Leg> legs;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        const int before = i > 0 ? pieces[i - 1].last : piece.first;
        const int after = i + 1 < pieces.size() ? pieces[i + 1].first : piece.last;
        // The step at either end may cut across a corner, but a hand's short leg has none to spare.
        const int margin = piece.last - piece.first > (exact ? 2 : 4) ? 1 : 0;
        const std::span<const Vec2> ink = trace.between(piece.first + margin, piece.last - margin);
        legs.push_back({piece.form,
                        {ink.begin(), ink.end()},
                        trace.points[(before + piece.first + 1) / 2],
                        trace.points[(piece.last + after) / 2],
                        samples_between(trace, (before + piece.first) / 2.0, (piece.last + after) / 2.0)});
    }
    return legs;
}

/// Whether `pass`, which starts where the pen left `leg`, stays on it.
bool retraces(const Leg& leg, const Leg& pass) {
    if ((leg.form == Form::line) != (pass.form == Form::line) || leg.form == Form::loop || pass.form == Form::loop) {
        return false;
    }
    const bool pass_is_shorter = (pass.to - pass.from).norm() < (leg.to - leg.from).norm();
    const Leg& shorter = pass_is_shorter ? pass : leg;
    const Leg& longer = pass_is_shorter ? leg : pass;
    const std::array<Vec2, 2> chord{longer.from, longer.to};
    const std::span<const Vec2> path = longer.form == Form::line ? std::span<const Vec2>(chord) : longer.ink;
    double spread = 0;
    for (const Vec2& point : shorter.ink) {
        spread += (nearest_on_path(point, path) - point).norm() / shorter.ink.size();
    }
    return spread < retrace_spread * extent(shorter.ink);
}

/// Adds a pass to a leg, which keeps its direction and reaches as far as either did.
void overlay(Leg& leg, const Leg& pass) {
    if (leg.form != Form::line) {
        // Curves are fitted to ink in order, so the longer pass stands for both.
        if (pass.ink.size() > leg.ink.size() && leg.form == pass.form) {
            const bool backwards = (pass.to - pass.from).dot(leg.to - leg.from) < 0;
            leg.ink = backwards ? std::vector(pass.ink.rbegin(), pass.ink.rend()) : pass.ink;
            std::tie(leg.from, leg.to) = backwards ? std::tie(pass.to, pass.from) : std::tie(pass.from, pass.to);
        }
        leg.samples.insert(leg.samples.end(), pass.samples.begin(), pass.samples.end());
        return;
    }
    const Vec2 along = leg.to - leg.from;
    const auto [from, to] = std::ranges::minmax({leg.from, leg.to, pass.from, pass.to}, {},
                                                [&](const Vec2& end) { return along.dot(end); });
    leg.from = from;
    leg.to = to;
    append(leg, pass);
}

std::vector<Leg> without_retraces(std::vector<Leg> legs) {
    std::vector<Leg> kept;
    for (Leg& leg : legs) {
        if (!kept.empty() && retraces(kept.back(), leg)) {
            overlay(kept.back(), leg);
        } else {
            kept.push_back(std::move(leg));
        }
    }
    return kept;
}

/// Whether a line runs on, or up to, an earlier one in the same direction.
bool returns_to_line(const Leg& earlier, const Leg& later, double slack) {
    const Vec2 a = earlier.ink.back() - earlier.ink.front();
    const Vec2 b = later.ink.back() - later.ink.front();
    const Vec2 along = (a + b).normalized();
    const Vec2 gap = earlier.from - later.to;
    return earlier.form == Form::line && later.form == Form::line &&
           std::abs(wrapped(angle_of(a) - angle_of(b))) < slack * return_angle &&
           std::abs(cross(along, gap)) < slack * return_offset * std::min(1.0, 2 * (a + b).norm()) &&
           along.dot(gap) < slack * return_gap && along.dot(earlier.to - later.from) > 0;
}

/// The lap, in legs, after which every line repeats an earlier one; or the number of legs if there is none.
std::size_t lap_length(std::span<const Leg> legs, double slack) {
    for (std::size_t lap = 2; lap < legs.size(); ++lap) {
        const auto repeats = [&](const Leg& a, const Leg& b) { return returns_to_line(a, b, slack); };
        if (std::equal(legs.begin(), legs.end() - lap, legs.begin() + lap, repeats)) {
            return lap;
        }
    }
    return legs.size();
}

/// The form in which a curve that ends a stroke and the curve that began it are one, if they are.
std::optional<Form> common_form(const Leg& last, const Leg& first, double slack) {
    constexpr double most_error = 0.02; // RMS, as a share of the extent of the two together
    const auto end_direction = [](const Vec2& a, const Vec2& b) { return angle_of(b - a); };
    const double kink = wrapped(end_direction(first.ink[0], first.ink[1]) -
                                end_direction(last.ink[last.ink.size() - 2], last.ink.back()));
    if ((last.form == Form::line && first.form == Form::line) || (first.from - last.to).norm() > slack * return_gap ||
        std::abs(kink) > 2 * return_angle) {
        return std::nullopt;
    }
    if (last.form == Form::free && first.form == Form::free) {
        return Form::free;
    }
    std::vector<Vec2> ink = last.ink;
    ink.insert(ink.end(), first.ink.begin(), first.ink.end());
    const auto fits = [&](const auto& curve) {
        return curve && rms_distance(ink, *curve) < slack * most_error * extent(ink);
    };
    // A stub of an arc reads as a line; but a long line that runs into an arc is a leg of its own.
    const auto is_long_line = [&](const Leg& leg) { return leg.form == Form::line && 3 * leg.ink.size() > ink.size(); };
    if (is_long_line(last) || is_long_line(first)) {
        return std::nullopt;
    }
    if (fits(fit_circle(ink))) {
        return Form::arc;
    }
    if (last.form != Form::line && first.form != Form::line && fits(fit_ellipse(ink))) {
        return Form::elliptical_arc;
    }
    return std::nullopt;
}

void close_outline(std::vector<Leg>& legs, double slack) {
    const std::size_t lap = lap_length(legs, slack);
    if (lap < legs.size()) {
        for (std::size_t i = lap; i < legs.size(); ++i) {
            overlay(legs[i % lap], legs[i]);
        }
        // The leg in which the outline was begun starts with the samples that came back to it.
        std::vector<std::size_t>& samples = legs.front().samples;
        std::rotate(samples.begin(), samples.end() - legs[(legs.size() - 1) / lap * lap].samples.size(), samples.end());
        legs.resize(lap);
    } else if (const auto form = legs.size() > 1 ? common_form(legs.back(), legs.front(), slack) : std::nullopt) {
        append(legs.back(), legs.front());
        legs.back().to = legs.front().to;
        legs.back().form = *form;
        legs.front() = std::move(legs.back());
        legs.pop_back();
    }
}

void drop_repeated_samples(Leg& leg, std::size_t sample_count) {
    std::vector<bool> seen(sample_count);
    std::vector<std::size_t> samples;
    for (const std::size_t sample : leg.samples) {
        if (!seen[sample]) {
            seen[sample] = true;
            samples.push_back(sample);
        }
    }
    leg.samples = std::move(samples);
}

} // namespace

std::vector<Leg> gather_legs(const Trace& trace, const Segmentation& segmentation) {
    std::vector<Leg> legs =
        without_retraces(sides_of(trace, with_free_curves_whole(trace, segmentation.pieces), segmentation.exact));
    close_outline(legs, segmentation.exact ? exact_share : 1);
    for (Leg& leg : legs) {
        drop_repeated_samples(leg, trace.places.size());
    }
    return legs;
}

} // namespace trihedra::strokes
