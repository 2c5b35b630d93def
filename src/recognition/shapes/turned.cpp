// A cone or another revolution, solid or hollow, from a round section and a silhouette that touches its side.
#include "recognition/profile/profiles.hpp"
#include "recognition/shapes/shapes.hpp"
#include "strokes/fitting/curve_fit.hpp"

#include <ranges>

namespace trihedra {
namespace {

constexpr double revolution_cost = 3.5;
constexpr double cone_cost = 4;
/// One slanted line that stops short of the axis is more often a pull that went astray.
constexpr double one_sided_frustum_cost = 2.5;
constexpr double least_taper = radians(7);

// As shares of the section's radius.
constexpr double touch_reach = 0.35;
constexpr double axis_reach = 0.25;   ///< a silhouette that ends this near to the axis ends on it
constexpr double flattest_dome = 0.8; ///< a shallower arc across the axis is the front of a flat end

/// One line from a loop in the air leans this much more often for each unit of the loop's looseness.
constexpr double loose_taper_cost = 10;
/// Of a shoulder that only the ink shows, since it is too small to have been fitted as a piece.
constexpr double shoulder_credit = 6;

/// A piece's points as distances from the axis and heights.
struct FlatPiece {
    const Piece* piece = nullptr;
    std::vector<Vec2> points;
};

/// The steps in a silhouette: lines across the axis between longer ones along it.
int count_shoulders(const Path& silhouette) {
    const auto run_of = [&](std::size_t index) {
        const auto* line = std::get_if<Line>(&silhouette[index]);
        return line ? Vec2((line->to - line->from).cwiseAbs()) : Vec2::Ones();
    };
    int shoulders = 0;
    for (std::size_t i = 1; i + 1 < silhouette.size(); ++i) {
        const bool is_square = run_of(i - 1).x() + run_of(i + 1).x() < 1e-9 && run_of(i).y() < run_of(i).x();
        shoulders += is_square && run_of(i).x() < std::min(run_of(i - 1).y(), run_of(i + 1).y()) ? 1 : 0;
    }
    return shoulders;
}

class TurnedRule {
public:
    TurnedRule(const Evidence& evidence, const Outline& rim, const SketchPlane& plane, const OutlineReading& section)
        : evidence_(evidence), drawing_(evidence.drawing), rim_(rim), plane_(plane),
          circle_(std::get<Circle>(section.path.front())), section_cost_(rim.cost + section.cost),
          wobble_(section.wobble) {}

    void propose(bool needs_anchor, Hypotheses& hypotheses) const {
        std::vector<Chain> tried;
        for (std::size_t piece = 0; piece < drawing_.pieces.size(); ++piece) {
            const auto has_it = [&](const Chain& chain) { return contains(chain, piece); };
            if (drawing_.pieces[piece].closed || has_it(rim_.chain) || std::ranges::any_of(tried, has_it)) {
                continue;
            }
            if (const std::optional<Flank> side = side_touched(piece)) {
                const std::vector<FlatPiece> silhouette = half_silhouette(piece, side->outward, tried.emplace_back());
                if (auto hypothesis =
                        silhouette.empty() ? std::nullopt : hypothesis_from(silhouette, tried.back(), side->outward)) {
                    hypothesis->cost += section_cost_ + side->cost;
                    hypothesis->needs_anchor = needs_anchor;
                    hypotheses.push_back(std::move(*hypothesis));
                }
            }
        }
    }

private:
    struct Flank {
        Vec2 outward; ///< in the section's plane, from the axis to the silhouette
        double cost = 0;
    };

    /// A seen point as its distance from the axis, towards `outward`, and its height.
    Vec2 meridian(const Vec3& point, const Vec2& outward) const {
        const Vec3 offset = point - plane_.seen(circle_.centre);
        return {offset.dot(plane_.seen(outward) - plane_.seen(Vec2::Zero())), plane_.height_of(offset)};
    }

    std::optional<Flank> side_touched(std::size_t index) const {
        const Polyline3& points = drawing_.pieces[index].points;
        std::vector<Vec2> directions{plane_.sideways(), -plane_.sideways()};
        if (drawing_.has_depth) {
            // In the air a silhouette may be drawn on any side.
            const Vec3 nearest = std::ranges::min(
                points, {}, [&](const Vec3& p) { return std::abs(plane_.height_of(p - rim_.centre)); });
            directions = {(plane_.flat(nearest) - circle_.centre).normalized()};
        }
        for (const Vec2& outward : directions) {
            const double miss =
                distance_to_polyline<Vec3>(points, plane_.seen(Vec2(circle_.centre + circle_.radius * outward)));
            if (miss < touch_reach * circle_.radius) {
                return Flank{outward, surprise(miss / (4 * drawing_.error * circle_.radius))};
            }
        }
        return std::nullopt;
    }

    /// The ink that runs on from the piece, as far as it stays on this side of the axis.
    std::vector<FlatPiece> half_silhouette(std::size_t seed, const Vec2& outward, Chain& used) const {
        std::vector<FlatPiece> half;
        bool reached_seed = false;
        for (const Link& link : chain_through(drawing_, seed, rim_.chain)) {
            FlatPiece flat{&drawing_.pieces[link.piece]};
            for (const Vec3& point : flat.piece->ink.size() < 3 ? std::span(flat.piece->points) : flat.piece->ink) {
                flat.points.push_back(meridian(point, outward));
            }
            std::reverse(flat.points.begin(), link.backwards ? flat.points.end() : flat.points.begin());
            const Bounds2 bounds = bounds_of(flat.points);
            const bool crosses = bounds.min().x() < -axis_reach * circle_.radius;
            const bool flat_end = crosses && bounds.sizes().y() < flattest_dome * bounds.sizes().x() / 2;
            if (crosses) {
                std::erase_if(flat.points, [](const Vec2& point) { return point.x() < 0; });
            }
            const bool usable = !flat_end && flat.points.size() > 2 && bounds.max().x() > axis_reach * circle_.radius;
            if (!reached_seed && crosses) {
                half.clear();
                used.clear();
            }
            if (usable) {
                half.push_back(std::move(flat));
                used.push_back(link);
            }
            if (reached_seed && (crosses || !usable)) {
                break;
            }
            reached_seed = reached_seed || link.piece == seed;
        }
        return contains(used, seed) ? half : std::vector<FlatPiece>();
    }

    /// The silhouette as an exact path that rises, with an end near the axis put on it and one near the section in it.
    Path exact(std::vector<FlatPiece> silhouette) const {
        if (silhouette.front().points.front().y() > silhouette.back().points.back().y()) {
            std::ranges::reverse(silhouette);
            for (FlatPiece& flat : silhouette) {
                std::ranges::reverse(flat.points);
            }
        }
        // The section gives the radius better than the silhouette, which is moved to pass through it.
        const Vec2 rim(circle_.radius, 0);
        Vec2 nearest = silhouette.front().points.front();
        for (const FlatPiece& flat : silhouette) {
            for (const Vec2& point : flat.points) {
                nearest = (point - rim).norm() < (nearest - rim).norm() ? point : nearest;
            }
        }
        for (FlatPiece& flat : silhouette) {
            for (Vec2& point : flat.points) {
                point.x() *= std::clamp(rim.x() / nearest.x(), 1 - touch_reach / 2, 1 + touch_reach / 2);
            }
        }
        std::vector<InkRun> runs;
        for (std::size_t i = 0; i < silhouette.size(); ++i) {
            if (i == 0 || silhouette[i].piece->source != silhouette[i - 1].piece->source) {
                runs.emplace_back();
            }
            std::ranges::copy(silhouette[i].points, std::back_inserter(runs.back().points));
        }
        Path path = read_open_path(runs);
        const bool slant =
            silhouette.size() == 1 && !silhouette.front().piece->is_curved() && count_shoulders(path) == 0;
        if (slant) {
            const auto [low, high] = std::ranges::minmax(runs.front().points, {}, [](const Vec2& p) { return p.y(); });
            path = {Line{low, high}};
        }
        const auto settled = [&](const Vec2& end) {
            if (slant && (end - rim).norm() < touch_reach * circle_.radius) {
                return Vec2(rim);
            }
            return end.x() < axis_reach * circle_.radius ? Vec2(0, end.y()) : end;
        };
        if (!path.empty()) {
            path.front() = with_ends(path.front(), settled(point_at(path.front(), 0)), point_at(path.front(), 1));
            path.back() = with_ends(path.back(), point_at(path.back(), 0), settled(point_at(path.back(), 1)));
        }
        return path;
    }

    /// The radius of a smaller round loop inside the section, drawn before the silhouette.
    std::optional<double> bore(std::size_t silhouette, Hypothesis& hypothesis) const {
        for (const Outline& other : evidence_.latest_outlines()) {
            const auto guess = share_pieces(other.chain, rim_.chain) || latest_piece(other.chain) > silhouette ||
                                       (other.centre - rim_.centre).norm() > axis_reach * circle_.radius
                                   ? std::nullopt
                                   : guess_circle(drawing_, other, plane_);
            const auto* inner = guess ? std::get_if<Circle>(&guess->path.front()) : nullptr;
            if (inner && inner->radius < 0.95 * circle_.radius) {
                std::ranges::copy(other.pieces(), std::back_inserter(hypothesis.judged));
                return inner->radius;
            }
        }
        return std::nullopt;
    }

    /// Closes the silhouette on the axis or on a straight bore. Where a bore would break out, the wall is kept even.
    std::optional<Path> close_section(Path section, double bore_radius) const {
        const std::vector<Vec2> outer = flatten(section);
        std::vector<Vec2> back{{bore_radius, outer.back().y()}, {bore_radius, outer.front().y()}};
        const double narrowest = bounds_of(outer).min().x();
        const double wall = circle_.radius - bore_radius;
        if (bore_radius > 0 && narrowest < bore_radius + wall / 4) {
            back.clear();
            std::transform(outer.rbegin(), outer.rend(), std::back_inserter(back),
                           [&](const Vec2& point) { return Vec2(point - Vec2(wall, 0)); });
        }
        const auto join = [&](const Vec2& from, const Vec2& to) {
            if (!(to - from).isZero()) {
                section.emplace_back(Line{from, to});
            }
        };
        const bool smooth = back.size() > section.size() + 1;
        join(outer.back(), back.front());
        if (smooth) {
            section.push_back(fit_spline(back, drawing_.error * bounds_of(back).diagonal().norm() / 24, false));
        }
        for (std::size_t i = 1; i < back.size() && !smooth; ++i) {
            join(back[i - 1], back[i]);
        }
        join(back.back(), outer.front());
        const std::vector<Vec2> points = flatten(section);
        const bool sound = bounds_of(points).min().x() > -1e-9 && !crosses_itself(points) &&
                           std::abs(signed_area(points)) > square(drawing_.error * circle_.radius);
        return sound ? std::optional(section) : std::nullopt;
    }

    void draw(Wireframe& wireframe, const Path& silhouette, const Vec2& outward) const {
        const auto seen = [&](const Vec2& point, double side) {
            return plane_.seen(Vec2(circle_.centre + side * point.x() * outward), point.y());
        };
        plane_.draw(wireframe, {circle_}, 0);
        for (const Curve& curve : silhouette) {
            for (const double side : {1, -1}) {
                Polyline3 points;
                std::ranges::transform(flatten(curve), std::back_inserter(points),
                                       [&](const Vec2& p) { return seen(p, side); });
                if (std::holds_alternative<Line>(curve)) {
                    wireframe.edges.push_back({points.front(), points.back()});
                } else {
                    wireframe.curves.push_back(resample<Vec3>(points, 24));
                }
            }
        }
        for (const Vec2& end : {point_at(silhouette.front(), 0), point_at(silhouette.back(), 1)}) {
            plane_.draw(wireframe, {Circle{circle_.centre, end.x()}}, end.y());
        }
    }

    /// Whether some other line lies along the mirror image of a cone's side.
    bool is_mirrored(const Line& side, const Vec2& outward) const {
        return std::ranges::any_of(drawing_.pieces, [&](const Piece& piece) {
            const Vec2 from = meridian(piece.from, -outward);
            const Vec2 to = meridian(piece.to, -outward);
            const double miss = std::min((from - side.from).norm() + (to - side.to).norm(),
                                         (to - side.from).norm() + (from - side.to).norm());
            return piece.may_be_straight && miss < std::abs(side.from.x() - side.to.x());
        });
    }

    std::optional<Hypothesis> hypothesis_from(const std::vector<FlatPiece>& ink, const Chain& chain,
                                              const Vec2& outward) const {
        const Path silhouette = exact(ink);
        if (silhouette.empty()) {
            return std::nullopt;
        }
        Hypothesis hypothesis{.defining = pieces_of(rim_.chain),
                              .judged = rim_.pieces(),
                              .cost = revolution_cost,
                              .wobble = wobble_,
                              .reason = "a round section and a silhouette that touches it"};
        hypothesis.defining.push_back(chain.front().piece);
        const std::optional<double> bore_radius = bore(chain.front().piece, hypothesis);
        const std::optional<Path> section = close_section(silhouette, bore_radius.value_or(0));
        const Vec2 low = point_at(silhouette.front(), 0);
        const Vec2 high = point_at(silhouette.back(), 1);
        const auto* side = silhouette.size() == 1 ? std::get_if<Line>(&silhouette.front()) : nullptr;
        const double height = high.y() - low.y();
        if (!section || height < axis_reach * circle_.radius ||
            (side && std::atan2(std::abs(high.x() - low.x()), height) < least_taper)) {
            return std::nullopt;
        }
        draw(hypothesis.wireframe, silhouette, outward);
        if (side) {
            const bool certain = low.x() == 0 || high.x() == 0 || is_mirrored(*side, outward);
            hypothesis.cost = cone_cost + (certain ? 0 : one_sided_frustum_cost);
        } else if (const int shoulders = count_shoulders(silhouette); shoulders > 0 && ink.size() < silhouette.size()) {
            hypothesis.cost -= shoulder_credit * std::min(shoulders, 2);
            std::ranges::copy(pieces_of(chain), std::back_inserter(hypothesis.judged));
        }
        hypothesis.cost += loose_taper_cost * (looseness_of(drawing_, rim_, plane_) - 1);

        const bool section_is_low = std::abs(low.y()) < std::abs(high.y());
        for (const bool upwards : {section_is_low, !section_is_low}) {
            const Vec2& foot = upwards ? low : high;
            Path upright;
            for (const Curve& curve : *section) {
                upright.push_back(transformed(curve, Vec2::UnitX(), {0, -foot.y()}));
            }
            const Shape shape = side && !bore_radius ? Shape(Cone{2 * foot.x(), 2 * (upwards ? high : low).x(), height})
                                                     : Revolution{upwards ? upright : turned_over(upright)};
            if (foot.x() > 0 || hypothesis.footings.empty()) {
                hypothesis.footings.push_back(
                    {shape, plane_.standing(circle_.centre, foot.y(), upwards), hypothesis.footings.empty() ? 0 : 1.5});
            }
        }
        return hypothesis;
    }

    const Evidence& evidence_;
    const Drawing& drawing_;
    const Outline& rim_;
    const SketchPlane& plane_;
    Circle circle_;
    double section_cost_;
    double wobble_;
};

} // namespace

void propose_turned(const Evidence& evidence, Hypotheses& hypotheses) {
    for_each_outline_plane(
        evidence, evidence.latest_outlines(), [&](const Outline& outline, const SketchPlane& plane, bool needs_anchor) {
            const auto comes_near = [&](std::size_t index) {
                const Piece& piece = evidence.drawing.pieces[index];
                return !piece.closed && !contains(outline.chain, index) &&
                       distance_to_polyline<Vec3>(piece.points, outline.centre) < outline.size;
            };
            if (std::ranges::none_of(std::views::iota(std::size_t(), evidence.drawing.pieces.size()), comes_near)) {
                return;
            }
            if (const auto section = guess_circle(evidence.drawing, outline, plane)) {
                TurnedRule(evidence, outline, plane, *section).propose(needs_anchor, hypotheses);
            }
        });
}

} // namespace trihedra
