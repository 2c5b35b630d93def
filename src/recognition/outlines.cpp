#include "recognition/outlines.hpp"

#include "recognition/hypothesis.hpp"

#include <set>

namespace trihedra {
namespace {

constexpr std::size_t max_outlines = 12;
constexpr std::size_t outline_points = 48;
/// Bounds the search for loops in ink that is all junctions.
constexpr int steps_per_start = 300;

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

Outline make_outline(const Drawing& drawing, const Loop& loop) {
    Outline outline{loop.chain, once_round(points_along(drawing, loop.chain), outline_points)};
    const Piece& first_piece = drawing.pieces[loop.chain.front().piece];
    const Piece& last_piece = drawing.pieces[loop.chain.back().piece];
    if (!first_piece.whole_stroke.empty() && last_piece.ends_stroke && same_stroke(first_piece, last_piece)) {
        outline.one_stroke = once_round(first_piece.whole_stroke, first_piece.whole_stroke.size());
    }
    outline.centre = mean_of<Vec3>(outline.points);
    for (const Vec3& first : outline.points) {
        for (const Vec3& second : outline.points) {
            outline.size = std::max(outline.size, (first - second).norm());
        }
    }
    outline.cost = loop.cost;
    return outline;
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
    LoopSearch search(drawing);
    for (std::size_t piece = 0; piece < drawing.pieces.size(); ++piece) {
        search.from(piece);
    }
    // A profile is nearly always drawn in one go, so a loop that picks its pieces from all over comes last.
    std::ranges::stable_sort(search.loops, {}, [](const Loop& loop) {
        const std::size_t skipped = latest_piece(loop.chain) + 1 - loop.chain.front().piece - loop.chain.size();
        return loop.cost + static_cast<double>(skipped) - static_cast<double>(loop.chain.size()) / 2;
    });
    std::vector<Outline> outlines;
    std::set<std::vector<std::size_t>> taken;
    for (const Loop& loop : search.loops) {
        std::vector<std::size_t> pieces = pieces_of(loop.chain);
        std::ranges::sort(pieces);
        if (outlines.size() < max_outlines && taken.insert(pieces).second) {
            outlines.push_back(make_outline(drawing, loop));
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

std::size_t latest_piece(const Chain& chain) {
    return std::ranges::max(chain, {}, &Link::piece).piece;
}

} // namespace trihedra
