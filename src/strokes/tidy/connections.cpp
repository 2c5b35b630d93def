#include "strokes/tidy/connections.hpp"

#include "strokes/measure.hpp"

#include <numeric>

namespace trihedra::strokes {
namespace {

/// How far apart things that were meant to meet may be, as shares of the curves' size. An end is aimed at another
/// end from further off than at a curve, and a curve that misses another by much was meant to miss it.
constexpr double joining_share = 0.2;
constexpr double touching_share = 0.1;
constexpr double grazing_share = 0.04;
/// No tolerance exceeds this share of the smaller curve, lest a short side be swallowed.
constexpr double most_of_smaller = 0.45;
/// Curves that meet at less than this angle were meant to be tangent.
constexpr double tangent_angle = radians(18);

// A profile with a gap is no profile, so joins matter most.
constexpr double joined_importance = 1;
constexpr double touching_importance = 0.8;
constexpr double tangent_importance = 0.6;
constexpr double grazing_importance = 0.5;

/// Points per curve when searching along it.
constexpr int search_steps = 64;

/// A curve with the measurements that every pairing of it needs.
struct Measured {
    const Curve& curve;
    std::vector<Vec2> path; ///< at even steps of the parameter
    double size = 0;
};

Measured measure(const Curve& curve) {
    Measured measured{curve, {}};
    for (int i = 0; i <= search_steps; ++i) {
        measured.path.push_back(point_at(curve, static_cast<double>(i) / search_steps));
    }
    measured.size = extent(measured.path);
    return measured;
}

double tolerance(double share, const Measured& a, const Measured& b) {
    return std::min(share * std::sqrt(a.size * b.size), most_of_smaller * std::min(a.size, b.size));
}

bool is_line(const Measured& measured) {
    return std::holds_alternative<Line>(measured.curve);
}

class Connector {
public:
    explicit Connector(std::span<const Curve> curves) {
        for (const Curve& curve : curves) {
            if (!is_closed(curve)) {
                ends_.insert(ends_.end(), {{curves_.size(), 0}, {curves_.size(), 1}});
            }
            curves_.push_back(measure(curve));
        }
        junctions_.resize(ends_.size());
        std::iota(junctions_.begin(), junctions_.end(), 0);
    }

    std::vector<InkRelation> connect() && {
        join_ends();
        for (std::size_t end = 0; end < ends_.size(); ++end) {
            land(end);
        }
        for (std::size_t loop = 0; loop < curves_.size(); ++loop) {
            for (std::size_t other = 0; other < curves_.size(); ++other) {
                graze(loop, other);
            }
        }
        return std::move(relations_);
    }

private:
    Vec2 point(const CurvePlace& place) const { return point_at(curves_[place.curve].curve, place.at); }
    Vec2 tangent(const CurvePlace& place) const { return tangent_at(curves_[place.curve].curve, place.at); }
    Vec2 outward(const CurvePlace& end) const { return (end.at == 0 ? -1 : 1) * tangent(end); }

    /// A tangency is never stronger than the connection that it refines.
    void add_if_tangent(const InkRelation& connection) {
        const double sine = cross(tangent(connection.first), tangent(connection.second));
        const double strength =
            connection.strength * relation_strength(tangent_importance, sine, std::sin(tangent_angle));
        if (strength > 0 && !(is_line(curves_[connection.first.curve]) && is_line(curves_[connection.second.curve]))) {
            relations_.push_back({RelationKind::tangent, connection.first, connection.second, strength});
        }
    }

    double joining_strength(const CurvePlace& a, const CurvePlace& b) const {
        // Lines that end side by side are the two edges of a wall.
        const bool abreast = is_line(curves_[a.curve]) && is_line(curves_[b.curve]) &&
                             outward(a).dot(outward(b)) > std::cos(tangent_angle / 2);
        return abreast ? 0
                       : relation_strength(joined_importance, (point(a) - point(b)).norm(),
                                           tolerance(joining_share, curves_[a.curve], curves_[b.curve]));
    }

    /// Whether making two junctions one would bring both ends of some curve together.
    bool would_collapse(std::size_t a, std::size_t b) const {
        for (std::size_t end = 0; end < ends_.size(); end += 2) {
            if (std::minmax(junctions_[end], junctions_[end + 1]) == std::minmax(a, b)) {
                return true;
            }
        }
        return false;
    }

    void join_ends() {
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (std::size_t b = 0; b < ends_.size(); ++b) {
            for (std::size_t a = 0; a < b; ++a) {
                if (const double strength = joining_strength(ends_[a], ends_[b]); strength > 0) {
                    pairs.emplace_back(strength, a, b);
                }
            }
        }
        std::ranges::sort(pairs, std::greater());
        for (const auto& [strength, a, b] : pairs) {
            const std::size_t kept = junctions_[a];
            const std::size_t absorbed = junctions_[b];
            if (would_collapse(kept, absorbed)) {
                continue;
            }
            std::ranges::replace(junctions_, absorbed, kept);
            const InkRelation joined{RelationKind::joined, ends_[a], ends_[b], strength};
            relations_.push_back(joined);
            if (outward(ends_[a]).dot(outward(ends_[b])) < 0) {
                add_if_tangent(joined);
            }
        }
    }

    /// Puts an end that met no other on the curve that it comes closest to.
    void land(std::size_t end) {
        if (std::ranges::count(junctions_, junctions_[end]) > 1) {
            return;
        }
        const CurvePlace from = ends_[end];
        InkRelation best{RelationKind::touching, from, from, 0};
        for (std::size_t other = 0; other < curves_.size(); ++other) {
            const Measured& target = curves_[other];
            const CurvePlace foot{other, nearest_place(point(from), target.path) / search_steps};
            const bool past_end = !is_closed(target.curve) && (foot.at == 0 || foot.at == 1);
            const bool alongside = is_line(curves_[from.curve]) && is_line(target) &&
                                   std::abs(cross(tangent(from), tangent(foot))) < std::sin(tangent_angle);
            const double strength = relation_strength(touching_importance, (point(foot) - point(from)).norm(),
                                                      tolerance(touching_share, curves_[from.curve], target));
            if (other != from.curve && !past_end && !alongside && strength > best.strength) {
                best = {RelationKind::touching, from, foot, strength};
            }
        }
        if (best.strength > 0) {
            relations_.push_back(best);
            add_if_tangent(best);
        }
    }

    bool are_connected(std::size_t a, std::size_t b) const {
        return std::ranges::any_of(relations_, [&](const InkRelation& relation) {
            return std::minmax(relation.first.curve, relation.second.curve) == std::minmax(a, b);
        });
    }

    /// A curve grazes a loop where its distance from the loop stops falling, or rising, close to zero.
    void graze(std::size_t loop, std::size_t other) {
        const std::optional<Ellipse> ellipse = ellipse_of(curves_[loop].curve);
        if (!ellipse || !is_closed(curves_[loop].curve) || loop == other || are_connected(loop, other)) {
            return;
        }
        const double reach = tolerance(grazing_share, curves_[loop], curves_[other]);
        std::vector<double> places;
        std::vector<double> gaps;
        for (const Vec2& at : curves_[other].path) {
            places.push_back(nearest_angle(*ellipse, at) / (2 * pi));
            gaps.push_back(cross(at - point({loop, places.back()}), tangent({loop, places.back()})));
        }
        // One that stays close all along is a wall around the loop.
        if (std::ranges::max(gaps) - std::ranges::min(gaps) < 2 * reach) {
            return;
        }
        InkRelation best{RelationKind::grazing};
        for (int i = is_closed(curves_[other].curve) ? 0 : 1; i < search_steps; ++i) {
            const bool turns = (gaps[i] - gaps[(i + search_steps - 1) % search_steps]) * (gaps[i + 1] - gaps[i]) <= 0;
            const double strength = relation_strength(grazing_importance, gaps[i], reach);
            if (turns && strength > best.strength) {
                best = {RelationKind::grazing,
                        {loop, places[i] - std::floor(places[i])},
                        {other, static_cast<double>(i) / search_steps},
                        strength};
            }
        }
        if (best.strength > 0) {
            relations_.push_back(best);
        }
    }

    std::vector<Measured> curves_;
    std::vector<CurvePlace> ends_;       ///< the start and then the finish of each open curve
    std::vector<std::size_t> junctions_; ///< for each end, a number that it shares with those joined to it
    std::vector<InkRelation> relations_;
};

} // namespace

std::vector<InkRelation> infer_connections(std::span<const Curve> curves) {
    return Connector(curves).connect();
}

} // namespace trihedra::strokes
