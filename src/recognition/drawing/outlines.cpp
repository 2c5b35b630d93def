#include "recognition/drawing/outlines.hpp"

#include "recognition/drawing/movements.hpp"
#include "recognition/drawing/pieces.hpp"

#include <set>

namespace trihedra {
namespace {

/// Of those that are picked out of a picture, and how many of the latest pieces they are picked from.
constexpr std::size_t max_outlines = 6;
constexpr std::size_t pieces_searched = 24;
constexpr std::size_t outline_points = 48;
/// Bounds the search for loops in ink that is all junctions.
constexpr int steps_per_start = 100;

/// A loop of whole strokes whose gaps cost more than this each may be a loop and something else.
constexpr double doubtful_gaps_cost = 2;

/// A touch-up adds less to a loop than a side does, so that a mark beside it that means something else keeps its
/// meaning.
constexpr double retrace_cost = 4.5;

// In usual gaps.
constexpr double widest_joint = 3;
/// Strokes drawn one after the other are likelier to belong together, so their gap counts for this much less.
constexpr double in_order_allowance = 1.8;
/// The same for the two ends of one stroke, which people leave well open or run well past.
constexpr double same_stroke_allowance = 2.2;

const Vec3& start_of(const Drawing& drawing, const Link& link) {
    return drawing.pieces[link.piece].end(link.backwards);
}

const Vec3& end_of(const Drawing& drawing, const Link& link) {
    return drawing.pieces[link.piece].end(!link.backwards);
}

bool same_stroke(const Piece& first, const Piece& second) {
    return first.strokes.front() == second.strokes.front();
}

/// From the end of one link to the start of the next, in usual gaps.
double gap(const Drawing& drawing, const Link& from, const Link& to) {
    const Piece& first = drawing.pieces[from.piece];
    const Piece& second = drawing.pieces[to.piece];
    const bool in_order =
        from.backwards == to.backwards && (from.backwards ? from.piece == to.piece + 1 : to.piece == from.piece + 1);
    if (in_order && same_stroke(first, second)) {
        return 0;
    }
    const double allowance = same_stroke(first, second) ? same_stroke_allowance : in_order ? in_order_allowance : 1;
    return (end_of(drawing, from) - start_of(drawing, to)).norm() / (allowance * drawing.usual_gap(first, second));
}

struct Loop {
    Chain chain;
    double cost = 0;
};

class LoopSearch {
public:
    explicit LoopSearch(const Drawing& drawing) : drawing_(drawing) {}

    /// Each loop is found from its first piece, walked forwards, so only once.
    void from(std::size_t piece) {
        steps_ = 0;
        chain_ = {{piece}};
        if (drawing_.pieces[piece].closed) {
            loops.push_back({chain_});
        } else {
            extend(0);
        }
    }

    std::vector<Loop> loops;

private:
    void extend(double cost) {
        close(cost);
        std::vector<std::pair<double, Link>> options;
        for (std::size_t piece = chain_.front().piece + 1; piece < drawing_.pieces.size(); ++piece) {
            for (const bool backwards : {false, true}) {
                const double width = gap(drawing_, chain_.back(), {piece, backwards});
                if (width < widest_joint && !drawing_.pieces[piece].closed && !contains(chain_, piece)) {
                    options.push_back({width, {piece, backwards}});
                }
            }
        }
        std::ranges::stable_sort(options, {}, [](const auto& option) { return option.first; });
        for (const auto& [width, link] : options) {
            if (++steps_ > steps_per_start) {
                return;
            }
            chain_.push_back(link);
            extend(cost + square(width) / 4);
            chain_.pop_back();
        }
    }

    void close(double cost) {
        const bool curved =
            std::ranges::any_of(chain_, [&](const Link& link) { return drawing_.pieces[link.piece].is_curved(); });
        if (chain_.size() < 3 && !curved) {
            return;
        }
        // The errors of all the sides add up in the last joint.
        const double width =
            gap(drawing_, chain_.back(), chain_.front()) / (chain_.size() > 2 ? in_order_allowance : 1);
        double length = 0;
        for (const Link& link : chain_) {
            length += drawing_.pieces[link.piece].length;
        }
        const double opening = (end_of(drawing_, chain_.back()) - start_of(drawing_, chain_.front())).norm();
        if (width < widest_joint && opening < length / 6) {
            loops.push_back({chain_, cost + square(width) / 4});
        }
    }

    const Drawing& drawing_;
    Chain chain_;
    int steps_ = 0;
};

/// A loop that runs on past its start would otherwise cross itself and weigh that side twice.
Polyline3 once_round(Polyline3 points, std::size_t count) {
    const auto tail = points.end() - static_cast<std::ptrdiff_t>(points.size() / 3);
    const Vec3 start = points.front();
    points.erase(std::ranges::min_element(tail, points.end(), {}, [&](const Vec3& p) { return (p - start).norm(); }) +
                     1,
                 points.end());
    points.push_back(start);
    points = resample<Vec3>(points, count + 1);
    points.pop_back();
    return points;
}

Outline measured(Outline outline) {
    Polyline3 points;
    for (const OutlineInk& ink : outline.ink) {
        const auto start = points.insert(points.end(), ink.points.begin(), ink.points.end());
        std::reverse(start, ink.backwards ? points.end() : start);
    }
    outline.points = once_round(resample<Vec3>(points, 3 * outline_points), outline_points);
    outline.centre = mean_of<Vec3>(outline.points);
    outline.normal = twice_area_of(outline.points).normalized();
    outline.size = extent_of(outline.points);
    return outline;
}

Outline whole_outline(const Drawing& drawing, const RunLoop& loop) {
    Outline outline{.cost = loop.cost, .whole = true};
    for (const auto& [index, backwards] : loop.steps) {
        const Run& run = drawing.runs[index];
        outline.ink.push_back({run.source, run.ink, run.times, backwards});
        for (std::size_t i = 0; i < run.piece_count; ++i) {
            outline.chain.push_back({run.first_piece + (backwards ? run.piece_count - 1 - i : i), backwards});
        }
    }
    for (const std::size_t index : loop.retraces) {
        for (std::size_t i = 0; i < drawing.runs[index].piece_count; ++i) {
            outline.retraces.push_back(drawing.runs[index].first_piece + i);
        }
    }
    outline.cost += retrace_cost * static_cast<double>(outline.retraces.size());
    return measured(std::move(outline));
}

std::optional<Link> follower(const Drawing& drawing, const Chain& chain, const Chain& excluded) {
    std::optional<Link> best;
    double narrowest = widest_joint;
    for (std::size_t piece = 0; piece < drawing.pieces.size(); ++piece) {
        if (drawing.pieces[piece].closed || contains(chain, piece) || contains(excluded, piece)) {
            continue;
        }
        for (const bool backwards : {false, true}) {
            if (const double width = gap(drawing, chain.back(), {piece, backwards}); width < narrowest) {
                narrowest = width;
                best = {piece, backwards};
            }
        }
    }
    return best;
}

} // namespace

std::vector<Outline> find_outlines(const Drawing& drawing) {
    std::vector<Outline> outlines;
    std::vector<bool> settled(drawing.pieces.size()); // pieces of a loop that leaves no doubt
    for (const RunLoop& loop : drawing.loops) {
        const Outline& outline = outlines.emplace_back(whole_outline(drawing, loop));
        const bool is_sure = loop.cost < doubtful_gaps_cost * static_cast<double>(loop.steps.size());
        for (const std::size_t piece : outline.pieces()) {
            settled[piece] = settled[piece] || is_sure;
        }
    }
    LoopSearch search(drawing);
    const std::size_t count = drawing.pieces.size();
    if (!std::all_of(settled.end() - std::min(count, pieces_searched), settled.end(), std::identity())) {
        for (std::size_t piece = count - std::min(count, pieces_searched); piece < count; ++piece) {
            search.from(piece);
        }
    }
    // A profile is nearly always drawn in one go, so a loop that picks its pieces from all over comes last.
    std::ranges::stable_sort(search.loops, {}, [](const Loop& loop) {
        const std::size_t skipped = latest_piece(loop.chain) + 1 - loop.chain.front().piece - loop.chain.size();
        return loop.cost + static_cast<double>(skipped) - static_cast<double>(loop.chain.size()) / 2;
    });
    std::set<std::vector<std::size_t>> taken;
    const auto is_new = [&](const Chain& chain) {
        std::vector<std::size_t> pieces = pieces_of(chain);
        std::ranges::sort(pieces);
        return taken.insert(pieces).second;
    };
    for (const Outline& outline : outlines) {
        is_new(outline.chain);
    }
    for (const Loop& loop : search.loops) {
        const bool is_settled = std::ranges::all_of(loop.chain, [&](const Link& link) { return settled[link.piece]; });
        if (outlines.size() < drawing.loops.size() + max_outlines && !is_settled && is_new(loop.chain)) {
            outlines.push_back(
                measured({.chain = loop.chain, .ink = ink_along(drawing, loop.chain), .cost = loop.cost}));
        }
    }
    return outlines;
}

Chain chain_through(const Drawing& drawing, std::size_t piece, const Chain& excluded) {
    Chain chain{{piece}};
    for (int side = 0; side < 2; ++side) {
        while (const auto next = follower(drawing, chain, excluded)) {
            chain.push_back(*next);
        }
        chain = reversed(chain);
    }
    return chain;
}

Chain reversed(Chain chain) {
    std::ranges::reverse(chain);
    for (Link& link : chain) {
        link.backwards = !link.backwards;
    }
    return chain;
}

Polyline3 points_along(const Drawing& drawing, const Link& link) {
    Polyline3 points = drawing.pieces[link.piece].points;
    if (link.backwards) {
        std::ranges::reverse(points);
    }
    return points;
}

Polyline3 points_along(const Drawing& drawing, const Chain& chain) {
    Polyline3 points;
    for (const Link& link : chain) {
        const Polyline3 more = points_along(drawing, link);
        points.insert(points.end(), more.begin(), more.end());
    }
    return points;
}

std::vector<OutlineInk> ink_along(const Drawing& drawing, const Chain& chain) {
    std::vector<OutlineInk> inks;
    const Piece* before = nullptr;
    for (const auto& [index, backwards] : chain) {
        const Piece& piece = drawing.pieces[index];
        const bool runs_on = before && before->source == piece.source && inks.back().backwards == backwards &&
                             &piece == before + (backwards ? -1 : 1) && !before->ink.empty() && !piece.ink.empty();
        if (runs_on) {
            // The rounded corner between two pieces is ink too.
            OutlineInk& ink = inks.back();
            ink.points = {std::min(ink.points.data(), piece.ink.data()),
                          std::max(&ink.points.back(), &piece.ink.back()) + 1};
            ink.times = {std::min(ink.times.data(), piece.times.data()), ink.times.empty() ? 0 : ink.points.size()};
        } else {
            inks.push_back(
                {piece.source, piece.ink.empty() ? std::span(piece.points) : piece.ink, piece.times, backwards});
        }
        before = &piece;
    }
    return inks;
}

std::vector<std::size_t> Outline::pieces() const {
    std::vector<std::size_t> all = pieces_of(chain);
    all.insert(all.end(), retraces.begin(), retraces.end());
    return all;
}

std::vector<std::size_t> pieces_of(const Chain& chain) {
    std::vector<std::size_t> pieces;
    for (const Link& link : chain) {
        pieces.push_back(link.piece);
    }
    return pieces;
}

bool contains(const Chain& chain, std::size_t piece) {
    return std::ranges::find(chain, piece, &Link::piece) != chain.end();
}

bool share_pieces(const Chain& first, const Chain& second) {
    return std::ranges::any_of(first, [&](const Link& link) { return contains(second, link.piece); });
}

std::size_t earliest_piece(const Chain& chain) {
    return std::ranges::min(chain, {}, &Link::piece).piece;
}

std::size_t latest_piece(const Chain& chain) {
    return std::ranges::max(chain, {}, &Link::piece).piece;
}

} // namespace trihedra
