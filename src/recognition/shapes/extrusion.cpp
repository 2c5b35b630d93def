// Closed loops and a pull: a cylinder, a block or any other prism, with the rest of its outline or without.

#include "recognition/profile/regions.hpp"

#include <numeric>

namespace trihedra {
namespace {

constexpr double pull_from_side_cost = 1;     ///< from the profile, but not from a corner or a silhouette
constexpr double pull_from_inside_cost = 2.5; ///< from anywhere within it
/// A side that looks parallel to the pull is more often part of a whole solid's silhouette than of its profile.
constexpr double side_along_pull_cost = 3;
/// Of a free profile that is picked out of other ink, and of a four-sided one with several lines along its pull.
constexpr double picked_profile_cost = 4;
constexpr double skewed_face_cost = 4;
constexpr double hopeless_pull = 9;
constexpr double rival_pull_cost = 3;    ///< lines within this of the best pull are pulls too
constexpr double drawn_later_cost = 0.7; ///< of two ends, the one drawn first is the one on the face
/// A hand finds the middle or the side of a loop to within this many usual errors of its size.
constexpr double aim_errors = 2.2;
/// Lines and ends that agree with the pull to within this share of its length refine it.
constexpr double agreeing_share = 0.3;
/// The logarithm of the ratio by which the two ends of an extrusion may differ in size.
constexpr double end_mismatch = 0.4;
/// What the far end's being the same kind of loop counts for, against the near end's.
constexpr double far_end_share = 0.6;
/// A line that runs on from its loop without a lift of the hand is its pull at up to this lean.
constexpr double widest_lean = radians(62);

/// Of two loops in one stroke being the ends of an extrusion; the least distance between them, as a share of their
/// size; and the usual angle.
constexpr double unbroken_ends_cost = 1;
constexpr double nearest_ends = 0.18;
constexpr double usual_end_tilt = radians(25);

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
        : evidence_(evidence), drawing_(evidence.drawing), outline_(outline), plane_(plane),
          looseness_(looseness_of(drawing_, outline, plane)) {
        for (std::size_t i = 0; i < drawing_.pieces.size(); ++i) {
            if (may_be_pull(i)) {
                lines_.push_back(i);
            }
        }
    }

    void propose(bool needs_anchor, Hypotheses& hypotheses) const {
        const auto is_near = [&](std::size_t line) {
            const Piece& piece = drawing_.pieces[line];
            const Vec3 nearest = nearest_on_segment(outline_.centre, piece.from, piece.to);
            return (nearest - outline_.centre).norm() < outline_.size * (0.6 + 8 * drawing_.error * looseness_);
        };
        const Outline* twin = other_end_of_stroke();
        if (!twin && std::ranges::none_of(lines_, is_near)) {
            return;
        }
        for (const OutlineReading& guess : guess_profiles(drawing_, outline_, plane_)) {
            if (twin) {
                const Pull pull{earliest_piece(twin->chain), plane_.flat(outline_.centre),
                                plane_.height_of(twin->centre - outline_.centre), unbroken_ends_cost};
                hypotheses.emplace_back(hypothesis(guess, pull, {pull}, twin)).needs_anchor = needs_anchor;
                continue;
            }
            const std::vector<Pull> pulls = pulls_from(guess.path);
            for (const bool upwards : {true, false}) {
                const auto best =
                    std::ranges::find_if(pulls, [&](const Pull& pull) { return (pull.length > 0) == upwards; });
                if (best != pulls.end()) {
                    hypotheses.emplace_back(hypothesis(guess, *best, pulls, nullptr)).needs_anchor = needs_anchor;
                }
            }
        }
    }

private:
    bool is_of_the_same_stroke(const Piece& piece) const {
        return drawing_.has_depth && piece.source == outline_.ink.front().source;
    }

    bool may_be_pull(std::size_t index) const {
        const Piece& piece = drawing_.pieces[index];
        const double lean =
            is_of_the_same_stroke(piece) ? widest_lean : std::min(widest_lean, drawing_.axis_angle * looseness_);
        const auto is_side_of = [&](const Outline& other) { return other.whole && contains(other.chain, index); };
        const auto adjoins = [&](const Outline& other) {
            return is_side_of(other) && share_pieces(other.chain, outline_.chain);
        };
        return piece.may_be_straight &&
               square(piece.chord().dot(plane_.rise())) >
                   square(std::cos(lean)) * piece.chord().squaredNorm() * plane_.rise().squaredNorm() &&
               !contains(outline_.chain, index) &&
               (std::ranges::none_of(evidence_.outlines, is_side_of) ||
                std::ranges::any_of(evidence_.outlines, adjoins));
    }

    /// Every way in which a line may leave the profile, likeliest first.
    std::vector<Pull> pulls_from(const Path& path) const {
        const std::vector<Vec2> border = flatten(path);
        const Polyline3 seen_border = plane_.seen(border);
        std::vector<Vec2> aims = rail_points(path, plane_);
        aims.emplace_back(bounds_of(border).center());

        std::vector<Pull> pulls;
        for (const std::size_t line : lines_) {
            const Piece& piece = drawing_.pieces[line];
            for (const bool backwards : {false, true}) {
                const Vec3& foot = piece.end(backwards);
                const double usual =
                    looseness_ * drawing_.error *
                    (aim_errors * std::min(outline_.size, 3 * piece.size) + (backwards ? piece.size : 0));
                const auto miss = [&](const Vec2& aim) { return (plane_.seen(aim) - foot).norm() / usual; };
                const Vec2 flat = plane_.flat(foot);
                double cost = surprise(miss(std::ranges::min(aims, {}, miss)));
                cost = std::min(cost,
                                pull_from_side_cost + surprise(distance_to_polyline<Vec3>(seen_border, foot) / usual));
                if (encloses(border, flat)) {
                    cost = std::min(cost, pull_from_inside_cost + surprise(miss(flat)));
                }
                cost += backwards ? pull_drawn_backwards_cost : 0;
                if (cost < hopeless_pull) {
                    const Vec3 start = drawing_.has_depth && looseness_ > 1 ? plane_.seen(flat) : foot;
                    pulls.push_back({line, flat, plane_.height_of(piece.end(!backwards) - start), cost});
                }
            }
        }
        std::ranges::stable_sort(pulls, {}, &Pull::cost);
        return pulls;
    }

    /// A later loop of the same stroke that lies over this one. The hand's way there is the pull, however it went.
    const Outline* other_end_of_stroke() const {
        for (const Outline& other : evidence_.outlines) {
            const Vec3 apart = other.centre - outline_.centre;
            if (other.whole && outline_.whole && earliest_piece(other.chain) > latest_piece(outline_.chain) &&
                is_of_the_same_stroke(drawing_.pieces[other.chain.front().piece]) &&
                std::abs(plane_.height_of(apart)) > nearest_ends * outline_.size &&
                angle_between(apart, plane_.rise()) < widest_lean &&
                angle_between(other.normal, outline_.normal) < widest_lean) {
                return &other;
            }
        }
        return nullptr;
    }

    /// Another outline of about this size where the pull ends.
    const Outline* far_outline(const Pull& pull) const {
        for (const Outline& other : evidence_.outlines) {
            const Vec3 apart = other.centre - outline_.centre;

            const bool agrees = std::abs(std::log(other.size / outline_.size)) < end_mismatch &&
                                (apart - pull.length * plane_.rise()).norm() <
                                    looseness_ * agreeing_share * (std::abs(pull.length) + outline_.size / 2) &&
                                plane_.height_of(apart) / pull.length > 2 * agreeing_share;
            if (agrees && !share_pieces(other.chain, outline_.chain)) {
                return &other;
            }
        }
        return nullptr;
    }

    /// The first piece, apart from the profile and the pulls, that lies along the profile's far end.
    std::optional<std::size_t> far_piece(const Layout& layout, double length) const {
        const Polyline3 far = plane_.seen(flatten(layout.regions.front().outer), length);
        const auto near = [&](const Vec3& point) {
            return distance_to_polyline<Vec3>(far, point) < 4 * drawing_.error * outline_.size;
        };
        for (std::size_t i = 0; i < drawing_.pieces.size(); ++i) {
            if (std::ranges::count(layout.pieces, i) + std::ranges::count(lines_, i) == 0 &&
                std::ranges::all_of(drawing_.pieces[i].points, near)) {
                return i;
            }
        }
        return std::nullopt;
    }

    /// The far end says what kind of loop was meant, and how large a circle.
    void weigh_far_end(const Outline& far, OutlineReading& guess, Hypothesis& hypothesis) const {
        const std::vector<OutlineReading> readings = guess_profiles(drawing_, far, plane_);
        const auto alike = std::ranges::find(readings, guess.kind, &OutlineReading::kind);
        if (is_of_the_same_stroke(drawing_.pieces[far.chain.front().piece]) &&
            latest_piece(far.chain) > latest_piece(outline_.chain)) {
            hypothesis.cost +=
                far_end_share * (alike == readings.end() ? hopeless_pull : alike->cost - readings.front().cost);
            hypothesis.cost += square(angle_between(far.normal, outline_.normal) / usual_end_tilt);
            hypothesis.judged.resize(latest_piece(far.chain) - latest_piece(outline_.chain));
            std::iota(hypothesis.judged.begin(), hypothesis.judged.end(), latest_piece(outline_.chain) + 1);
        }
        if (hypothesis.judged.empty() && alike != readings.end() &&
            std::abs(std::log(far.size / outline_.size)) < end_mismatch / 3) {
            hypothesis.cost += far.cost + far_end_share * alike->cost;
            hypothesis.judged = far.pieces();
        }
        if (guess.kind == OutlineKind::circle && alike != readings.end()) {
            double& radius = std::get<Circle>(guess.path.front()).radius;
            radius = (radius + std::get<Circle>(alike->path.front()).radius) / 2;
        }
    }

    /// The faces and the silhouette of a pictured solid are loops too, which look like odd profiles in most planes.
    double pictured_profile_cost(const Layout& layout) const {
        const bool is_in_one_go =
            outline_.whole && latest_piece(outline_.chain) - earliest_piece(outline_.chain) < layout.pieces.size();
        const bool is_quadrilateral = layout.regions.size() == 1 && layout.regions.front().outer.size() == 4;
        return drawing_.has_depth ? 0
                                  : (is_in_one_go ? 0 : picked_profile_cost) +
                                        (is_quadrilateral && lines_.size() > 1 ? skewed_face_cost : 0);
    }

    void draw(const Layout& layout, const Pull& pull, double length, Wireframe& wireframe) const {
        wireframe.edges.push_back({plane_.seen(pull.from), plane_.seen(pull.from, length)});
        for (const Profile& region : layout.regions) {
            for (const Vec2& rail : rail_points(region.outer, plane_)) {
                wireframe.edges.push_back({plane_.seen(rail), plane_.seen(rail, length)});
            }
            for (const double height : {0.0, length}) {
                plane_.draw(wireframe, region.outer, height);
                std::ranges::for_each(region.holes, [&](const Path& hole) { plane_.draw(wireframe, hole, height); });
            }
        }
    }

    Hypothesis hypothesis(OutlineReading guess, const Pull& pull, const std::vector<Pull>& pulls,
                          const Outline* twin) const {
        Hypothesis hypothesis{.defining = {pull.piece}, .cost = pull.cost, .looseness = looseness_};
        std::size_t first_pull = pull.piece;
        std::vector<double> lengths;
        for (const Pull& other : pulls) {
            if (other.cost < pull.cost + rival_pull_cost) {
                first_pull =
                    other.piece > latest_piece(outline_.chain) ? std::min(first_pull, other.piece) : first_pull;
                if (std::abs(other.length - pull.length) < agreeing_share * std::abs(pull.length)) {
                    lengths.push_back(other.length);
                }
            }
        }
        // A loop drawn after the pull belongs to the next feature, or else is this one's far end.
        std::vector<ReadLoop> loops = companions_of(evidence_, outline_, plane_, first_pull);
        const Outline* far = twin || loops.size() > 1 ? twin : far_outline(pull);
        if (far) {
            std::erase_if(loops, [&](const ReadLoop& loop) { return loop.outline == far; });
            lengths.push_back(plane_.height_of(far->centre - outline_.centre));
            weigh_far_end(*far, guess, hypothesis);
        }
        const double length =
            std::accumulate(lengths.begin(), lengths.end(), 0.0) / static_cast<double>(lengths.size());
        loops.insert(loops.begin(), {&outline_, std::move(guess)});
        const Layout layout = lay_out(std::move(loops));

        hypothesis.cost += layout.cost + (layout.kind == OutlineKind::free ? pictured_profile_cost(layout) : 0);
        hypothesis.wobble = layout.wobble;
        hypothesis.profile_pieces = outline_.whole ? layout.pieces : std::vector<std::size_t>();
        std::ranges::copy(layout.pieces, std::back_inserter(hypothesis.judged));
        for (const Link& link : outline_.chain) {
            const Piece& side = drawing_.pieces[link.piece];
            if (!drawing_.has_depth && side.is_line() &&
                angle_between(side.chord(), plane_.rise()) < 3 * drawing_.error) {
                hypothesis.cost += side_along_pull_cost;
                break;
            }
        }
        draw(layout, pull, length, hypothesis.wireframe);

        const std::optional<std::size_t> far_ink = far_piece(layout, length);
        const bool far_first = far_ink && *far_ink < earliest_piece(outline_.chain);
        hypothesis.footings = {extruded(layout, plane_, 0, length), extruded(layout, plane_, length, 0)};
        hypothesis.footings[0].cost = far_first ? drawn_later_cost : 0;
        hypothesis.footings[0].cut_cost = far_ink && !far ? pictured_cut_cost : 0;
        hypothesis.footings[1].cost = far_first ? 0 : far_ink ? drawn_later_cost : undrawn_base_cost;
        hypothesis.footings[1].cut_cost = far ? 0 : pictured_cut_cost;
        constexpr std::array profile_words{"a round loop", "a rectangle", "a closed profile"};
        hypothesis.reason =
            layout.regions.size() == 1
                ? std::string(profile_words[static_cast<std::size_t>(layout.kind)]) + " and a line along its axis"
                : std::to_string(layout.regions.size()) + " closed profiles and a line along their axis";
        return hypothesis;
    }

    const Evidence& evidence_;
    const Drawing& drawing_;
    const Outline& outline_;
    const SketchPlane& plane_;
    double looseness_;
    std::vector<std::size_t> lines_; ///< the pieces that run along the plane's normal
};

} // namespace

void propose_extrusions(const Evidence& evidence, Hypotheses& hypotheses) {
    for_each_outline_plane(evidence, evidence.outlines,
                           [&](const Outline& outline, const SketchPlane& plane, bool needs_anchor) {
                               ExtrusionRule(evidence, outline, plane).propose(needs_anchor, hypotheses);
                           });
}

} // namespace trihedra
