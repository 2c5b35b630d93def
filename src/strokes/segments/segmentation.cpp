#include "strokes/segments/segmentation.hpp"

#include "strokes/measure.hpp"
#include "strokes/segments/corners.hpp"
#include "strokes/segments/misfit.hpp"
#include "strokes/segments/prices.hpp"

#include <ranges>

namespace trihedra::strokes {
namespace {

/// The fewest steps that a line, an arc and any other curve can be told from.
constexpr int shortest_line = 2;
constexpr int shortest_arc = 4;
constexpr int shortest_curve = 10;
/// Ellipses and free curves take time to try, so they start and end at no more than this many points.
constexpr int most_landmarks = 20;
/// No line or arc is worth a misfit of this price, so longer ones are not tried.
constexpr double hopeless_price = 8;
/// In stroke extents. Ink that runs on for longer, or reaches further, is part of the shape, like the inner turn of a
/// spiral.
constexpr double most_hook_ink = 0.9;
constexpr double most_hook_reach = 0.42;
/// In stroke extents: a stroke that ends this close to its start is an outline.
constexpr double outline_gap = 0.15;
/// The end of a slot turns half a circle; an arc that turns much more is not there to join two lines.
constexpr double widest_fillet = radians(200);
/// The most steps in which any hand takes a corner.
constexpr int most_rounding = 10;

constexpr double never = std::numeric_limits<double>::infinity();

/// How well a stroke may have been drawn. Several are tried, so that a slight bend is wobble in a loose stroke but an
/// arc in an exact one.
struct Hand {
    double wobble = 0;
    int rounding = 0;   ///< the most steps in which it takes a corner
    bool exact = false; ///< it makes no hooks to speak of, and its lines do not bow
};

/// Pieces that are alike in how they join others. A fillet is a round piece between two lines.
enum Family : std::size_t { straight, round, fillet, free, family_count };

/// The price of each family following each other one: the one before, then the one after.
using JoinPrices = std::array<std::array<double, family_count>, family_count>;

JoinPrices join_prices(double corner) {
    const double vertex = std::lerp(smooth_join_price, vertex_join_price, corner);
    const double plain = std::lerp(smooth_join_price, corner_join_price, corner);
    const double tangent = std::lerp(fillet_join_price, corner_join_price, corner);
    return {{{vertex, plain, tangent, plain},
             {plain, plain, never, plain},
             {tangent, never, never, never},
             {plain, plain, never, plain}}};
}

/// The price of leaving out all the points before each one.
std::vector<double> hook_prices(std::span<const Vec2> points, double step) {
    std::vector<double> prices(points.size(), never);
    double reach = 0;
    for (std::size_t i = 0; i < points.size() && i * step < most_hook_ink; ++i) {
        reach = std::max(reach, (points[i] - points.front()).norm());
        if (reach > most_hook_reach) {
            break;
        }
        prices[i] = line_price * std::pow(std::lerp(reach, i * step, hook_ink_share) / longest_hook, slip_exponent);
        const double gap = (points.front() - points.back()).norm();
        if ((points[i] - points.back()).norm() > 2 * gap + step) {
            prices[i] *= closing_hook_factor;
        }
    }
    return prices;
}

struct Description {
    std::vector<Piece> pieces;
    double price = never;
};

/// Finds the cheapest description of one trace, by dynamic programming over the points at which pieces end.
class Describer {
public:
    explicit Describer(const Trace& trace)
        : trace_(trace), misfits_(trace), corners_(corner_evidence(trace)),
          opening_hooks_(hook_prices(trace.points, trace.step)),
          closing_hooks_(hook_prices(std::vector(trace.points.rbegin(), trace.points.rend()), trace.step)),
          candidates_(trace.points.size()),
          outline_((trace.points.front() - trace.points.back()).norm() < outline_gap) {
        std::ranges::reverse(closing_hooks_);
        for (int steps = 0; steps <= most_rounding; ++steps) {
            rounding_prices_[steps] = line_price * std::pow(steps * trace.step / longest_rounding, slip_exponent);
        }
        for (int twice = 0; twice <= 2 * trace.steps(); ++twice) {
            joins_.push_back(join_prices((corners_[twice / 2] + corners_[(twice + 1) / 2]) / 2));
        }
    }

    /// Lets later descriptions use ellipses and free curves that begin and end where some of these pieces do.
    void add_curves_along(std::span<const Piece> pieces) {
        const std::vector<int> points = landmarks(pieces);
        for (std::size_t j = 1; j < points.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                add_curves(points[i], points[j]);
            }
        }
    }

    Description describe(const Hand& hand) const {
        Description chain = cheapest_chain(hand);
        Description lone = hand.exact ? Description{} : cheapest_lone_piece(hand);
        return lone.price < chain.price ? std::move(lone) : std::move(chain);
    }

private:
    /// An ellipse or a free curve that a description may use.
    struct Candidate {
        Piece piece;
        double price = 0;
        double misfit = 0;
    };

    /// The cheapest description up to a point at which a piece ends.
    struct End {
        double price = never;
        Piece piece;
        const End* previous = nullptr;
    };
    /// The cheapest description up to a point at which a piece starts.
    struct Start {
        double price = never;
        const End* previous = nullptr;
    };
    using Ends = std::array<End, family_count>;
    using Starts = std::array<Start, family_count>;

    /// Where pieces begin and end, thinned to the most telling points.
    std::vector<int> landmarks(std::span<const Piece> pieces) const {
        std::vector<int> points{0, trace_.steps()};
        for (const Piece& piece : pieces) {
            points.insert(points.end(), {piece.first, piece.last});
        }
        std::ranges::sort(points);
        points.erase(std::unique(points.begin(), points.end()), points.end());
        for (int count = static_cast<int>(points.size()); count > most_landmarks; --count) {
            const auto worth = [&](int i) {
                constexpr double corner_worth = 4; // times that of a smooth join with as much room
                const bool may_end_hook = i == 1 || i + 2 == count;
                return (points[i + 1] - points[i - 1]) *
                       std::lerp(1, corner_worth, may_end_hook ? 1 : corners_[points[i]]);
            };
            points.erase(points.begin() + std::ranges::min(std::views::iota(1, count - 1), {}, worth));
        }
        return points;
    }

    void add_curves(int first, int last) {
        if (last - first < shortest_curve) {
            return;
        }
        std::vector<Candidate>& candidates = candidates_[last];
        const auto misfits = free_misfits(trace_, first, last);
        constexpr int steps_per_degree = 3; // with fewer, a polynomial could follow a corner
        for (int degree = 2; degree <= highest_degree && steps_per_degree * degree < last - first; ++degree) {
            candidates.push_back({{Form::free, first, last},
                                  (free_price + degree_price * (degree - 1)) * (outline_ ? outline_free_factor : 1),
                                  misfits[degree]});
        }
        if (const auto ellipse = ellipse_misfit(trace_, first, last)) {
            if (ellipse->sweep > 2 * pi - loop_gap) {
                candidates.push_back({{Form::loop, first, last}, loop_price, ellipse->misfit});
            } else {
                candidates.push_back({{Form::elliptical_arc, first, last}, elliptical_arc_price, ellipse->misfit});
            }
        }
    }

    static double line_misfit(const SimpleMisfits::Stretch& stretch, const Hand& hand) {
        const double share = hand.exact ? 1 : std::min(1.0, bow_share + square(stretch.bend / widest_bow));
        return stretch.arc + share * (stretch.line - stretch.arc);
    }

    Ends cheapest_ends(int last, std::span<const Starts> starts, const Hand& hand) const {
        const double per_misfit = 1 / square(hand.wobble);
        Ends ends;
        const auto offer_as = [&](Family family, const Piece& piece, double price) {
            const Start& start = starts[piece.first][family];
            if (start.price + price < ends[family].price) {
                ends[family] = {start.price + price, piece, start.previous};
            }
        };
        const auto offer = [&](const Piece& piece, double price, double misfit) {
            const Family family = piece.form == Form::line ? straight : piece.form == Form::free ? free : round;
            offer_as(family, piece, price + per_misfit * misfit);
            if (family == round && std::abs(trace_.headings[last - 1] - trace_.headings[piece.first]) < widest_fillet) {
                offer_as(fillet, piece, price + per_misfit * misfit);
            }
        };
        for (int first = last - shortest_line; first >= 0; --first) {
            const SimpleMisfits::Stretch stretch = misfits_.between(first, last);
            if (per_misfit * stretch.arc > hopeless_price && last - first > shortest_arc) {
                break;
            }
            offer({Form::line, first, last}, line_price, line_misfit(stretch, hand));
            // An arc that comes full circle is a loop, and has to be judged by where it runs as well.
            if (last - first >= shortest_arc && std::abs(stretch.bend) < 2 * pi) {
                const double shallow =
                    ramp(std::abs(stretch.bend) * (hand.exact ? exact_bend_factor : 1), deep_bend, shallow_bend);
                offer({Form::arc, first, last}, arc_price + shallow * shallow_arc_price, stretch.arc);
            }
        }
        for (const Candidate& candidate : candidates_[last]) {
            offer(candidate.piece, candidate.price, candidate.misfit);
        }
        return ends;
    }

    Starts cheapest_starts(int first, std::span<const Ends> ends, const Hand& hand) const {
        Starts starts;
        starts.fill({hand.exact && first >= shortest_line ? never : opening_hooks_[first], nullptr});
        if (!outline_) {
            starts[fillet].price = never; // only in an outline is there a line on the other side of the stroke's ends
        }
        for (int end = std::max(first - hand.rounding, 1); end <= first; ++end) {
            const double turn =
                std::abs(trace_.headings[std::min(first, trace_.steps() - 1)] - trace_.headings[end - 1]);
            const double rounding = rounding_prices_[first - end] * (0.5 + turn / pi);
            JoinPrices joins = joins_[end + first];
            if (end == first && runs_smoothly(trace_, end, first)) {
                joins[free][free] = continuation_price;
            }
            for (std::size_t before = 0; before < family_count; ++before) {
                const double so_far = ends[end][before].price + rounding;
                for (std::size_t after = 0; after < family_count && so_far < never; ++after) {
                    const double price = so_far + joins[before][after];
                    if (price < starts[after].price) {
                        starts[after] = {price, &ends[end][before]};
                    }
                }
            }
        }
        return starts;
    }

    Description cheapest_chain(const Hand& hand) const {
        const int steps = trace_.steps();
        std::vector<Starts> starts(steps + 1);
        std::vector<Ends> ends(steps + 1);
        Description best;
        const End* final_end = nullptr;
        for (int point = 0; point <= steps; ++point) {
            ends[point] = cheapest_ends(point, starts, hand);
            starts[point] = cheapest_starts(point, ends, hand);
            const double hook = hand.exact && point <= steps - shortest_line ? never : closing_hooks_[point];
            for (const End& end : ends[point]) {
                if (end.price + hook < best.price && (outline_ || &end != &ends[point][fillet])) {
                    best.price = end.price + hook;
                    final_end = &end;
                }
            }
        }
        for (const End* end = final_end; end; end = end->previous) {
            best.pieces.push_back(end->piece);
        }
        std::ranges::reverse(best.pieces);
        return best;
    }

    /// The cheapest description as one line or loop and its hooks.
    Description cheapest_lone_piece(const Hand& hand) const {
        Description best;
        const auto offer = [&](const Piece& piece, double price, double misfit, double hook_share) {
            price +=
                misfit / square(hand.wobble) + hook_share * (opening_hooks_[piece.first] + closing_hooks_[piece.last]);
            if (price < best.price) {
                best = {{piece}, price};
            }
        };
        for (const Candidate& candidate : candidates_ | std::views::join) {
            if (candidate.piece.form == Form::loop) {
                offer(candidate.piece, candidate.price, candidate.misfit, loop_hook_share);
            }
        }
        for (int first = 0; first < trace_.steps() && opening_hooks_[first] < hopeless_price; ++first) {
            for (int last = trace_.steps(); last - first >= shortest_line && closing_hooks_[last] < hopeless_price;
                 --last) {
                offer({Form::line, first, last}, line_price, line_misfit(misfits_.between(first, last), hand),
                      line_hook_share);
            }
        }
        return best;
    }

    const Trace& trace_;
    SimpleMisfits misfits_;
    std::vector<double> corners_;
    std::vector<JoinPrices> joins_; ///< by twice the point at which the join has its middle
    std::vector<double> opening_hooks_, closing_hooks_;
    std::vector<std::vector<Candidate>> candidates_; ///< by the point at which they end
    bool outline_;
    std::array<double, most_rounding + 1> rounding_prices_{}; ///< by the number of steps
};

/// Even an exact corner is cut by the step across it, and by the gap between two samples. Samples that lie very far
/// apart are the corners themselves.
int exact_rounding(const Trace& trace) {
    constexpr int widest_cut = 4;
    const int spacing = trace.steps() / static_cast<int>(trace.places.size()) + 1;
    return 2 + (spacing > 2 * widest_cut ? 0 : std::min(spacing, widest_cut));
}

} // namespace

Segmentation segment(const Trace& trace) {
    const Hand exact{exact_wobble, exact_rounding(trace), true};
    const Hand neat{neat_wobble, 5};
    const Hand careful{careful_wobble, 7};
    const Hand loose{loose_wobble, most_rounding};

    // Lines and arcs that follow the ink closely break wherever any other curve could begin.
    Describer describer(trace);
    std::vector<Piece> pieces = describer.describe(exact).pieces;
    std::ranges::copy(describer.describe(loose).pieces, std::back_inserter(pieces));
    describer.add_curves_along(pieces);

    Segmentation best;
    double best_price = never;
    for (const Hand& hand : {loose, careful, neat, exact}) {
        Description description = describer.describe(hand);
        description.price += wobble_price * std::log(hand.wobble) * trace.step * trace.steps();
        if (description.price < best_price) {
            best_price = description.price;
            best = {std::move(description.pieces), hand.exact};
        }
    }
    return best;
}

} // namespace trihedra::strokes
