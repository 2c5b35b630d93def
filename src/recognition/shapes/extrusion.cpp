// A closed profile and a pull: a cylinder, a block or any other prism, with the rest of its outline or without.
#include "recognition/profiles.hpp"
#include "recognition/shapes/shapes.hpp"

#include <numeric>

namespace trihedra {
namespace {

constexpr double pull_from_side_cost = 1;   ///< from the profile, but not from a corner or a silhouette
constexpr double pull_from_inside_cost = 2; ///< from anywhere within it

/// A side that looks parallel to the pull is more often part of a whole solid's silhouette than of its profile.
constexpr double side_along_pull_cost = 3;
constexpr double hopeless_pull = 9;
constexpr double rival_pull_cost = 3;    ///< lines within this of the best pull are pulls too
constexpr double drawn_later_cost = 0.7; ///< of two ends, the one drawn first is the one on the face

/// A hand finds the middle or the side of a loop to within this many usual errors of its size.
constexpr double aim_errors = 2.2;
/// Lines and ends that agree with the pull to within this share of its length refine it.
constexpr double agreeing_share = 0.3;

struct Pull {
    std::size_t piece = 0;
    Vec2 from;
    double length = 0; ///< up the plane's normal; negative down it
    double cost = 0;
};

/// The points of a profile from which edges run along the pull.
std::vector<Vec2> rail_points(const Path& path, const SketchPlane& plane) {
    std::vector<Vec2> rails;
    for (const Curve& curve : path) {
        if (!is_closed(curve)) {
            rails.push_back(point_at(curve, 0));
        }
        if (!std::holds_alternative<Line>(curve)) {
            const auto [left, right] =
                std::ranges::minmax(flatten(curve), {}, [&](const Vec2& p) { return p.dot(plane.sideways()); });
            rails.insert(rails.end(), {left, right});
        }
    }
    return rails;
}

class ExtrusionRule {
public:
    ExtrusionRule(const Evidence& evidence, const Outline& outline, const SketchPlane& plane)
        : evidence_(evidence), drawing_(evidence.drawing), outline_(outline), plane_(plane) {
        for (std::size_t i = 0; i < drawing_.pieces.size(); ++i) {
            const Piece& piece = drawing_.pieces[i];
            if (piece.may_be_straight && !contains(outline.chain, i) &&
                angle_between(piece.chord(), plane.rise()) < drawing_.axis_angle) {
                lines_.push_back(i);
            }
        }
    }

    void propose(bool needs_anchor, Hypotheses& hypotheses) const {
        if (lines_.empty()) {
            return;
        }
        for (const ProfileGuess& guess : guess_profiles(drawing_, outline_, plane_)) {
            const std::vector<Pull> pulls = pulls_from(guess.path);
            for (const bool upwards : {true, false}) {
                const auto best =
                    std::ranges::find_if(pulls, [&](const Pull& pull) { return (pull.length > 0) == upwards; });
                if (best != pulls.end()) {
                    hypotheses.emplace_back(hypothesis(guess, *best, pulls)).needs_anchor = needs_anchor;
                }
            }
        }
    }

private:
    /// Every way in which a line may leave the profile, likeliest first.
    std::vector<Pull> pulls_from(const Path& path) const {
        const std::vector<Vec2> border = flatten(path);
        std::vector<Vec2> aims = rail_points(path, plane_);
        aims.emplace_back(bounds_of(border).center());
        std::vector<Pull> pulls;
        for (const std::size_t line : lines_) {
            const Piece& piece = drawing_.pieces[line];
            for (const bool backwards : {false, true}) {
                const Vec3& foot = piece.end(backwards);
                const double usual = drawing_.error * (aim_errors * std::min(outline_.size, 3 * piece.size) +
                                                       (backwards ? piece.size : 0));
                const auto miss = [&](const Vec2& aim) { return surprise((plane_.seen(aim) - foot).norm() / usual); };
                const Vec2 flat = plane_.flat(foot);
                double cost = miss(std::ranges::min(aims, {}, miss));
                cost = std::min(cost, pull_from_side_cost +
                                          surprise(distance_to_polyline<Vec3>(plane_.seen(border), foot) / usual));
                if (encloses(border, flat)) {
                    cost = std::min(cost, pull_from_inside_cost + miss(flat));
                }
                cost += backwards ? pull_drawn_backwards_cost : 0;
                if (cost < hopeless_pull) {
                    pulls.push_back({line, flat, plane_.height_of(piece.end(!backwards) - foot), cost});
                }
            }
        }
        std::ranges::stable_sort(pulls, {}, &Pull::cost);
        return pulls;
    }

    /// Another outline of about this size where the pull ends.
    const Outline* far_outline(double length) const {
        for (const Outline& other : evidence_.outlines) {
            const Vec3 miss = other.centre - outline_.centre - length * plane_.rise();
            if (!share_pieces(other.chain, outline_.chain) && std::abs(std::log(other.size / outline_.size)) < 0.4 &&
                miss.norm() < agreeing_share * (std::abs(length) + outline_.size / 2)) {
                return &other;
            }
        }
        return nullptr;
    }

    /// Loops inside the profile. One drawn after the pull belongs to the next feature.
    std::vector<Path> inner_loops(const Path& outer, std::size_t first_pull, Hypothesis& hypothesis) const {
        std::vector<std::vector<Vec2>> taken{flatten(outer)};
        std::vector<Path> holes;
        for (const Outline& other : evidence_.outlines) {
            const bool in_plane =
                !drawing_.has_depth || std::abs(plane_.height_of(other.centre - outline_.centre)) < outline_.size / 5;
            if (share_pieces(other.chain, outline_.chain) || latest_piece(other.chain) >= first_pull || !in_plane ||
                other.size > 0.95 * outline_.size || !encloses(taken.front(), plane_.flat(other.centre))) {
                continue;
            }
            const std::vector<ProfileGuess> guesses = guess_profiles(drawing_, other, plane_);
            if (guesses.empty()) {
                continue;
            }
            const std::vector<Vec2> loop = flatten(guesses.front().path);
            const auto clashes = [&](const std::vector<Vec2>& kept) {
                return polygons_cross(kept, loop) || encloses(loop, kept.front()) ||
                       encloses(kept, loop.front()) != (&kept == &taken.front());
            };
            if (std::ranges::none_of(taken, clashes)) {
                taken.push_back(loop);
                holes.push_back(guesses.front().path);
                hypothesis.cost += other.cost + guesses.front().cost / 2;
                std::ranges::copy(pieces_of(other.chain), std::back_inserter(hypothesis.defining));
            }
        }
        return holes;
    }

    Footing footing(ProfileKind kind, const Profile& profile, double from, double to) const {
        const bool upwards = to > from;
        const double length = std::abs(to - from);
        const Bounds2 bounds = bounds_of(flatten(profile.outer));
        if (kind == ProfileKind::rectangle && profile.holes.empty()) {
            const Vec2 corner = bounds.corner(upwards ? Bounds2::BottomLeft : Bounds2::TopLeft);
            return {Box{bounds.sizes().x(), bounds.sizes().y(), length}, plane_.standing(corner, from, upwards)};
        }
        if (kind == ProfileKind::circle) {
            const auto& rim = std::get<Circle>(profile.outer.front());
            const auto* bore = profile.holes.size() == 1 ? std::get_if<Circle>(&profile.holes[0].front()) : nullptr;
            if (profile.holes.empty() || (bore && (bore->centre - rim.centre).norm() < rim.radius / 4)) {
                return {Cylinder{2 * rim.radius, length, bore ? 2 * bore->radius : 0},
                        plane_.standing(rim.centre, from, upwards)};
            }
        }
        Extrusion extrusion{{profile}, length};
        if (!upwards) {
            extrusion.regions.front().outer = turned_over(profile.outer);
            std::ranges::transform(profile.holes, extrusion.regions.front().holes.begin(), turned_over);
        }
        return {extrusion, plane_.standing(Vec2::Zero(), from, upwards)};
    }

    /// The first piece, apart from the profile and the pulls, that lies along the profile's far end.
    std::optional<std::size_t> far_piece(const Path& path, double length) const {
        const Polyline3 far = plane_.seen(flatten(path), length);
        for (std::size_t i = 0; i < drawing_.pieces.size(); ++i) {
            const auto near = [&](const Vec3& point) {
                return distance_to_polyline<Vec3>(far, point) < 4 * drawing_.error * outline_.size;
            };
            if (!contains(outline_.chain, i) && std::ranges::count(lines_, i) == 0 &&
                std::ranges::all_of(drawing_.pieces[i].points, near)) {
                return i;
            }
        }
        return std::nullopt;
    }

    Hypothesis hypothesis(const ProfileGuess& guess, const Pull& pull, const std::vector<Pull>& pulls) const {
        Hypothesis hypothesis{.defining = pieces_of(outline_.chain), .cost = outline_.cost + guess.cost + pull.cost};
        if (guess.judged_whole) {
            hypothesis.judged = hypothesis.defining;
        }
        hypothesis.defining.push_back(pull.piece);
        for (const Link& link : outline_.chain) {
            const Piece& side = drawing_.pieces[link.piece];
            hypothesis.cost += side.is_line() && angle_between(side.chord(), plane_.rise()) < 3 * drawing_.error
                                   ? side_along_pull_cost
                                   : 0;
        }
        std::size_t first_pull = pull.piece;
        for (const Pull& other : pulls) {
            first_pull = other.cost < pull.cost + rival_pull_cost ? std::min(first_pull, other.piece) : first_pull;
        }
        Profile profile{guess.path, inner_loops(guess.path, first_pull, hypothesis)};

        std::vector<double> lengths;
        for (const Pull& other : pulls) {
            if (std::abs(other.length - pull.length) < agreeing_share * std::abs(pull.length) &&
                other.cost < pull.cost + rival_pull_cost) {
                lengths.push_back(other.length);
            }
        }
        const Outline* far = far_outline(pull.length);
        if (far) {
            lengths.push_back(plane_.height_of(far->centre - outline_.centre));
            const auto far_rim =
                guess.kind == ProfileKind::circle ? guess_circle(drawing_, *far, plane_) : std::nullopt;
            if (far_rim && profile.holes.empty()) {
                double& radius = std::get<Circle>(profile.outer.front()).radius;
                radius = (radius + std::get<Circle>(far_rim->path.front()).radius) / 2;
            }
        }
        const double length =
            std::accumulate(lengths.begin(), lengths.end(), 0.0) / static_cast<double>(lengths.size());

        std::vector<Vec2> rails = rail_points(profile.outer, plane_);
        rails.push_back(pull.from);
        for (const Vec2& rail : rails) {
            hypothesis.wireframe.edges.push_back({plane_.seen(rail), plane_.seen(rail, length)});
        }
        for (const double height : {0.0, length}) {
            plane_.draw(hypothesis.wireframe, profile.outer, height);
            for (const Path& hole : profile.holes) {
                plane_.draw(hypothesis.wireframe, hole, height);
            }
        }

        const std::optional<std::size_t> far_ink = far_piece(profile.outer, length);
        const bool far_first = far_ink && *far_ink < outline_.chain.front().piece;
        hypothesis.footings = {footing(guess.kind, profile, 0, length), footing(guess.kind, profile, length, 0)};
        hypothesis.footings[0].cost = far_first ? drawn_later_cost : 0;
        hypothesis.footings[0].cut_cost = far_ink && !far ? pictured_cut_cost : 0;
        hypothesis.footings[1].cost = far_first ? 0 : far_ink ? drawn_later_cost : undrawn_base_cost;
        hypothesis.footings[1].cut_cost = far ? 0 : pictured_cut_cost;
        constexpr std::array profile_words{"a round loop", "a rectangle", "a closed profile"};
        hypothesis.reason =
            std::string(profile_words[static_cast<std::size_t>(guess.kind)]) + " and a line along its axis";
        return hypothesis;
    }

    const Evidence& evidence_;
    const Drawing& drawing_;
    const Outline& outline_;
    const SketchPlane& plane_;
    std::vector<std::size_t> lines_; ///< the pieces that run along the plane's normal
};

} // namespace

void propose_extrusions(const Evidence& evidence, Hypotheses& hypotheses) {
    for_each_outline_plane(evidence, [&](const Outline& outline, const SketchPlane& plane, bool needs_anchor) {
        ExtrusionRule(evidence, outline, plane).propose(needs_anchor, hypotheses);
    });
}

} // namespace trihedra
