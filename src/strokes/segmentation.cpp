#include "strokes/segmentation.hpp"

#include "strokes/corners.hpp"
#include "strokes/measure.hpp"
#include "strokes/misfit.hpp"

#include <ranges>

namespace trihedra::strokes {
namespace {

// Prices are in lines: one more line in a description costs 1.
constexpr double line_price = 1;
constexpr double arc_price = 1.5;
constexpr double elliptical_arc_price = 2.0;
constexpr double loop_price = 1.5;
constexpr double free_price = 2.0;
/// For each degree of a free curve's heading beyond an arc's.
constexpr double degree_price = 0.35;
/// A join where nothing suggests a corner, and one where everything does.
constexpr double smooth_join_price = 0.4;
constexpr double corner_join_price = -0.5;
/// Per stroke extent of ink that is passed over as the rounding of a corner.
constexpr double rounding_price = 5.0;
/// In stroke extents: a hook of this size costs as much as a line.
constexpr double longest_hook = 0.17;
/// Small hooks are common and large ones rare, so the price grows faster than the size.
constexpr double hook_exponent = 1.5;
/// Hands swing into and out of a loop, so its hooks cost only this share.
constexpr double loop_hook_share = 0.5;
/// Per stroke extent of ink, for each factor of e in the wobble that a description has to assume.
constexpr double wobble_price = 0.7;
/// Arms swing about joints, so lines bow: only this share of a line's even bending counts against it.
constexpr double bow_share = 0.25;

/// The fewest steps that a line, an arc and any other curve can be told from.
constexpr int shortest_line = 2;
constexpr int shortest_arc = 4;
constexpr int shortest_curve = 10;
/// Ellipses and free curves take time to try, so they start and end at no more than this many points.
constexpr std::size_t most_landmarks = 20;
/// No line or arc is worth a misfit of this price, so longer ones are not tried.
constexpr double hopeless_price = 8;

constexpr double never = std::numeric_limits<double>::infinity();

/// How well a stroke may have been drawn. Each is tried, so that a slight bend is wobble in a loose stroke but an
/// arc in an exact one.
struct Hand {
    double wobble; ///< the RMS error in heading that costs a line per stroke extent
    int rounding;  ///< the most steps in which it takes a corner
    bool makes_hooks;
};
constexpr double loose_wobble = radians(11);
constexpr double careful_wobble = radians(5);
constexpr double exact_wobble = radians(1.2);
constexpr Hand exact_hand{exact_wobble, 2, false};
constexpr Hand careful_hand{careful_wobble, 5, true};
constexpr Hand loose_hand{loose_wobble, 10, true};

/// An ellipse or a free curve that a description may use.
struct Candidate {
    Piece piece;
    double price = 0;
    double misfit = 0;
};

struct Description {
    std::vector<Piece> pieces;
    double price = never;
};

/// The price of leaving out all the points before each one.
std::vector<double> hook_prices(const auto& points, double step) {
    std::vector<double> prices;
    double reach = 0;
    for (const Vec2& point : points) {
        // A pen that dithers on the spot leaves much ink but reaches nowhere.
        constexpr double ink_share = 0.25;
        reach = std::max(reach, (point - points.front()).norm());
        const double size = std::lerp(reach, step * prices.size(), ink_share);
        prices.push_back(line_price * std::pow(size / longest_hook, hook_exponent));
    }
    return prices;
}

/// Finds the cheapest description of one trace, by dynamic programming over the points at which pieces end.
class Describer {
public:
    explicit Describer(const Trace& trace)
        : trace_(trace), misfits_(trace), corners_(corner_evidence(trace)),
          opening_hooks_(hook_prices(trace.points, trace.step)),
          closing_hooks_(hook_prices(std::vector(trace.points.rbegin(), trace.points.rend()), trace.step)),
          candidates_(trace.points.size()) {
        std::ranges::reverse(closing_hooks_);
    }

    /// Lets later descriptions use ellipses and free curves between any two of these points, given in order.
    void add_curves_between(std::span<const int> landmarks) {
        for (std::size_t j = 1; j < landmarks.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                add_curves(landmarks[i], landmarks[j]);
            }
        }
    }

    Description describe(const Hand& hand) const {
        const int steps = trace_.steps();
        std::vector<Start> starts(steps + 1);
        std::vector<End> ends(steps + 1);
        int last = steps;
        double price = never;
        for (int point = 0; point <= steps; ++point) {
            ends[point] = cheapest_end(point, starts, hand);
            starts[point] = cheapest_start(point, ends, hand);
            const double whole = ends[point].price + closing_hooks_[point];
            if ((hand.makes_hooks || point == steps) && whole < price) {
                price = whole;
                last = point;
            }
        }

        Description description{{}, price};
        for (int point = last; point > 0; point = starts[ends[point].piece.first].previous_end) {
            description.pieces.push_back(ends[point].piece);
        }
        std::ranges::reverse(description.pieces);
        for (std::size_t i = 1; i < description.pieces.size(); ++i) {
            Piece& piece = description.pieces[i];
            piece.corner = corner_between(description.pieces[i - 1].last, piece.first);
        }
        return std::min(description, lone_loop(hand), [](const auto& a, const auto& b) { return a.price < b.price; });
    }

    /// Where the pieces of a description meet, thinned to the most telling points.
    std::vector<int> landmarks(std::span<const Piece> pieces) const {
        std::vector<int> points{0, trace_.steps()};
        for (const Piece& piece : pieces) {
            points.insert(points.end(), {piece.first, piece.last});
        }
        std::ranges::sort(points);
        points.erase(std::unique(points.begin(), points.end()), points.end());
        while (points.size() > most_landmarks) {
            const auto worth = [&](std::size_t i) {
                constexpr double corner_worth = 4; // times that of a smooth join with as much room
                const bool ends_hook = i == 1 || i + 2 == points.size();
                const double telling = ends_hook ? 1 : corners_[points[i]];
                return (points[i + 1] - points[i - 1]) * std::lerp(1, corner_worth, telling);
            };
            points.erase(points.begin() + std::ranges::min(std::views::iota(1, int(points.size()) - 1), {}, worth));
        }
        return points;
    }

private:
    /// The cheapest way to have a piece start at a point, and to have one end there.
    struct Start {
        double price = never;
        int previous_end = 0; ///< 0 for the first piece
    };
    struct End {
        double price = never;
        Piece piece;
    };

    double corner_between(int end, int start) const {
        return (corners_[(end + start) / 2] + corners_[(end + start + 1) / 2]) / 2;
    }

    void add_curves(int first, int last) {
        if (last - first < shortest_curve) {
            return;
        }
        std::vector<Candidate>& candidates = candidates_[last];
        const auto misfits = free_misfits(trace_, first, last);
        for (int degree = 2; degree <= highest_degree && 3 * degree < last - first; ++degree) {
            candidates.push_back(
                {{Form::free, first, last}, free_price + degree_price * (degree - 1), misfits[degree]});
        }
        if (const auto ellipse = ellipse_misfit(trace_, first, last)) {
            const bool closes = ellipse->sweep > 2 * pi - loop_gap;
            candidates.push_back({{closes ? Form::loop : Form::elliptical_arc, first, last},
                                  closes ? loop_price : elliptical_arc_price,
                                  ellipse->misfit});
        }
    }

    End cheapest_end(int last, std::span<const Start> starts, const Hand& hand) const {
        const double per_misfit = 1 / square(hand.wobble);
        End best;
        const auto offer = [&](const Piece& piece, double price, double misfit) {
            price += starts[piece.first].price + per_misfit * misfit;
            if (price < best.price) {
                best = {price, piece};
            }
        };
        for (int first = last - shortest_line; first >= 0; --first) {
            const auto [line, arc] = misfits_.between(first, last);
            if (per_misfit * arc > hopeless_price) {
                break;
            }
            offer({Form::line, first, last}, line_price, arc + bow_share * (line - arc));
            // An arc that comes full circle is a loop, and has to be judged by where it runs as well.
            const double turn = trace_.headings[last - 1] - trace_.headings[first];
            if (last - first >= shortest_arc && std::abs(turn) < 2 * pi) {
                offer({Form::arc, first, last}, arc_price, arc);
            }
        }
        for (const Candidate& candidate : candidates_[last]) {
            offer(candidate.piece, candidate.price, candidate.misfit);
        }
        return best;
    }

    Start cheapest_start(int first, std::span<const End> ends, const Hand& hand) const {
        Start best{hand.makes_hooks || first == 0 ? opening_hooks_[first] : never, 0};
        for (int end = std::max(first - hand.rounding, 1); end <= first; ++end) {
            const double corner = corner_between(end, first);
            const double price = ends[end].price + std::lerp(smooth_join_price, corner_join_price, corner) +
                                 rounding_price * trace_.step * (first - end);
            if (price < best.price) {
                best = {price, end};
            }
        }
        return best;
    }

    /// The cheapest description as one loop and its hooks.
    Description lone_loop(const Hand& hand) const {
        Description best;
        for (const auto& [piece, own_price, misfit] : candidates_ | std::views::join) {
            const double hooks = loop_hook_share * (opening_hooks_[piece.first] + closing_hooks_[piece.last]);
            const double price = own_price + misfit / square(hand.wobble) + hooks;
            if (piece.form == Form::loop && hand.makes_hooks && price < best.price) {
                best = {{piece}, price};
            }
        }
        return best;
    }

    const Trace& trace_;
    SimpleMisfits misfits_;
    std::vector<double> corners_;
    std::vector<double> opening_hooks_, closing_hooks_;
    std::vector<std::vector<Candidate>> candidates_; ///< by the point at which they end
};

} // namespace

Segmentation segment(const Trace& trace) {
    Describer describer(trace);
    // Lines and arcs that follow the ink closely break wherever any other curve could begin.
    std::vector<Piece> close_fit = describer.describe(exact_hand).pieces;
    const std::vector<Piece> loose_fit = describer.describe(loose_hand).pieces;
    close_fit.insert(close_fit.end(), loose_fit.begin(), loose_fit.end());
    describer.add_curves_between(describer.landmarks(close_fit));

    Segmentation best;
    double best_price = never;
    for (const Hand& hand : {loose_hand, careful_hand, exact_hand}) {
        Description description = describer.describe(hand);
        description.price += wobble_price * std::log(hand.wobble) * trace.step * trace.steps();
        if (description.price < best_price) {
            best_price = description.price;
            best = {std::move(description.pieces), hand.wobble == exact_hand.wobble};
        }
    }
    return best;
}

} // namespace trihedra::strokes
