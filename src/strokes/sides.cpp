#include "strokes/sides.hpp"

#include "strokes/corners.hpp"
#include "strokes/curve_fit.hpp"
#include "strokes/measure.hpp"

#include <numeric>

namespace trihedra::strokes {
namespace {

/// A pass back along a line strays from it by less than this share of its length on average. The arms of a V of 6°
/// are this far apart.
constexpr double retrace_spread = 0.05;
/// When an outline comes back to a side it misses it by up to this, in stroke extents, sideways and along it.
constexpr double return_offset = 0.12;
constexpr double return_gap = 0.25;
/// It also misses the side's direction by up to this.
constexpr double return_angle = radians(28);
/// The share of those tolerances that is left to exact ink.
constexpr double exact_share = 0.35;

void append(Side& side, const Side& more) {
    side.ink.insert(side.ink.end(), more.ink.begin(), more.ink.end());
    side.samples.insert(side.samples.end(), more.samples.begin(), more.samples.end());
}

/// The samples from one place to another. A sample at a corner belongs to both of its sides.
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

std::vector<Side> sides_of(const Trace& trace, std::span<const Piece> pieces, bool exact) {
    std::vector<Side> sides;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        const int before = i > 0 ? pieces[i - 1].last : piece.first;
        const int after = i + 1 < pieces.size() ? pieces[i + 1].first : piece.last;
        // The step at either end may cut across a corner, but a hand's short side has none to spare.
        const int margin = piece.last - piece.first > (exact ? 2 : 4) ? 1 : 0;
        const std::span<const Vec2> ink = trace.between(piece.first + margin, piece.last - margin);
        sides.push_back({piece.form,
                         {ink.begin(), ink.end()},
                         trace.points[(before + piece.first + 1) / 2],
                         trace.points[(piece.last + after) / 2],
                         samples_between(trace, (before + piece.first) / 2.0, (piece.last + after) / 2.0)});
    }
    return sides;
}

/// Whether `pass`, which starts where the pen left `side`, stays on it.
bool retraces(const Side& side, const Side& pass) {
    if ((side.form == Form::line) != (pass.form == Form::line) || side.form == Form::loop || pass.form == Form::loop) {
        return false;
    }
    const bool pass_is_shorter = (pass.to - pass.from).norm() < (side.to - side.from).norm();
    const Side& shorter = pass_is_shorter ? pass : side;
    const Side& longer = pass_is_shorter ? side : pass;
    const std::array<Vec2, 2> chord{longer.from, longer.to};
    const std::span<const Vec2> path = longer.form == Form::line ? std::span<const Vec2>(chord) : longer.ink;
    double spread = 0;
    for (const Vec2& point : shorter.ink) {
        spread += (nearest_on_path(point, path) - point).norm() / shorter.ink.size();
    }
    return spread < retrace_spread * extent(shorter.ink);
}

/// Adds a pass to a side, which keeps its direction and reaches as far as either did.
void overlay(Side& side, const Side& pass) {
    if (side.form != Form::line) {
        // Curves are fitted to ink in order, so the longer pass stands for both.
        if (pass.ink.size() > side.ink.size() && side.form == pass.form) {
            const bool backwards = (pass.to - pass.from).dot(side.to - side.from) < 0;
            side.ink = backwards ? std::vector(pass.ink.rbegin(), pass.ink.rend()) : pass.ink;
            std::tie(side.from, side.to) = backwards ? std::tie(pass.to, pass.from) : std::tie(pass.from, pass.to);
        }
        side.samples.insert(side.samples.end(), pass.samples.begin(), pass.samples.end());
        return;
    }
    const Vec2 along = side.to - side.from;
    const auto [from, to] = std::ranges::minmax({side.from, side.to, pass.from, pass.to}, {},
                                                [&](const Vec2& end) { return along.dot(end); });
    side.from = from;
    side.to = to;
    append(side, pass);
}

std::vector<Side> without_retraces(std::vector<Side> sides) {
    std::vector<Side> kept;
    for (Side& side : sides) {
        if (!kept.empty() && retraces(kept.back(), side)) {
            overlay(kept.back(), side);
        } else {
            kept.push_back(std::move(side));
        }
    }
    return kept;
}

/// Whether a line runs on, or up to, an earlier one in the same direction.
bool returns_to_line(const Side& earlier, const Side& later, double slack) {
    const Vec2 a = earlier.ink.back() - earlier.ink.front();
    const Vec2 b = later.ink.back() - later.ink.front();
    const Vec2 along = (a + b).normalized();
    const Vec2 gap = earlier.from - later.to;
    return earlier.form == Form::line && later.form == Form::line &&
           std::abs(wrapped(angle_of(a) - angle_of(b))) < slack * return_angle &&
           std::abs(cross(along, gap)) < slack * return_offset * std::min(1.0, 2 * (a + b).norm()) &&
           along.dot(gap) < slack * return_gap && along.dot(earlier.to - later.from) > 0;
}

/// The lap, in sides, after which every line repeats an earlier one; or the number of sides if there is none.
std::size_t lap_length(std::span<const Side> sides, double slack) {
    for (std::size_t lap = 2; lap < sides.size(); ++lap) {
        const auto repeats = [&](const Side& a, const Side& b) { return returns_to_line(a, b, slack); };
        if (std::equal(sides.begin(), sides.end() - lap, sides.begin() + lap, repeats)) {
            return lap;
        }
    }
    return sides.size();
}

/// The form in which a curve that ends a stroke and the curve that began it are one, if they are.
std::optional<Form> common_form(const Side& last, const Side& first, double slack) {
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
    // A stub of an arc reads as a line; but a long line that runs into an arc is a side of its own.
    const auto is_long_line = [&](const Side& side) {
        return side.form == Form::line && 3 * side.ink.size() > ink.size();
    };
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

void close_outline(std::vector<Side>& sides, double slack) {
    const std::size_t lap = lap_length(sides, slack);
    if (lap < sides.size()) {
        for (std::size_t i = lap; i < sides.size(); ++i) {
            overlay(sides[i % lap], sides[i]);
        }
        // The side in which the outline was begun starts with the samples that came back to it.
        std::vector<std::size_t>& samples = sides.front().samples;
        std::rotate(samples.begin(), samples.end() - sides[(sides.size() - 1) / lap * lap].samples.size(),
                    samples.end());
        sides.resize(lap);
    } else if (const auto form = sides.size() > 1 ? common_form(sides.back(), sides.front(), slack) : std::nullopt) {
        append(sides.back(), sides.front());
        sides.back().to = sides.front().to;
        sides.back().form = *form;
        sides.front() = std::move(sides.back());
        sides.pop_back();
    }
}

void drop_repeated_samples(Side& side, std::size_t sample_count) {
    std::vector<bool> seen(sample_count);
    std::vector<std::size_t> samples;
    for (const std::size_t sample : side.samples) {
        if (!seen[sample]) {
            seen[sample] = true;
            samples.push_back(sample);
        }
    }
    side.samples = std::move(samples);
}

} // namespace

std::vector<Side> gather_sides(const Trace& trace, const Segmentation& segmentation) {
    std::vector<Side> sides =
        without_retraces(sides_of(trace, with_free_curves_whole(trace, segmentation.pieces), segmentation.exact));
    close_outline(sides, segmentation.exact ? exact_share : 1);
    for (Side& side : sides) {
        drop_repeated_samples(side, trace.places.size());
    }
    return sides;
}

} // namespace trihedra::strokes
