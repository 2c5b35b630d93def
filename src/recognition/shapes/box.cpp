// A block from any of its edges that include all three directions: three from a corner, a rectangle and a pull, all
// nine or all twelve.
#include "recognition/shapes/box_fit.hpp"
#include "recognition/shapes/shapes.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr double other_projection_cost = 5;
constexpr double other_projection_looseness = 1.5; ///< takes in a little perspective
constexpr double chain_cost = 1.5;                 ///< three edges end to end, rather than from one corner

constexpr double base_drawn_later_cost = 1;

/// Lines within this angle are of one family, and two families lie at least this far apart.
constexpr double family_angle = radians(18);
/// How long a receding edge is drawn in an oblique picture, against its true length.
constexpr double oblique_foreshortening = 0.6;

/// Of the latest pieces, by which a picture's projection is judged.
constexpr std::size_t most_picture_lines = 32;

bool has_corner_of_three(const BoxFit& fit) {
    for (int index = 0; index < 8; ++index) {
        const Vec3 corner(index & 1, index >> 1 & 1, index >> 2 & 1);
        std::array<bool, 3> met{};
        for (const TracedEdge& edge : fit.edges) {
            met[edge.axis] = met[edge.axis] || corner == edge.start || corner == edge.start + Vec3::Unit(edge.axis);
        }
        if (met[0] && met[1] && met[2]) {
            return true;
        }
    }
    return false;
}

double footing_cost(const Drawing& drawing, const BoxFit& fit, int axis, int end) {
    const auto drawn = [&](int side, int along) { return fit.drawn_in_face(axis, side, (axis + along) % 3); };
    const int base = drawn(end, 1) + drawn(end, 2);
    const int far = drawn(1 - end, 1) + drawn(1 - end, 2);
    const TracedEdge& first = *std::ranges::min_element(fit.edges, {}, &TracedEdge::piece);
    const TracedEdge& last = *std::ranges::max_element(fit.edges, {}, &TracedEdge::piece);
    if (drawn(end, 1) == 0 || drawn(end, 2) == 0) {
        return undrawn_base_cost;
    }
    if (far == 0) {
        const TracedEdge& pull = *std::ranges::find(fit.edges, axis, &TracedEdge::axis);
        const bool leaves_base = (drawing.pieces[pull.piece].chord().dot(fit.steps.col(axis)) > 0) == (end == 0);
        return (base == 4 ? 0 : 0.5) + (last.axis == axis ? 0 : base_drawn_later_cost / 2) +
               (leaves_base ? 0 : pull_drawn_backwards_cost);
    }
    const double missing = std::max(0.0, 9.0 - static_cast<double>(fit.edges.size()));
    return missing * 0.75 + (first.axis != axis && first.start[axis] == end ? 0 : base_drawn_later_cost);
}

Hypothesis box_hypothesis(const Drawing& drawing, const BoxFit& fit, const Mat3& axes) {
    Hypothesis hypothesis{.wireframe = fit.wireframe(),
                          .reason = fmt::format("{} lines along the three directions of a block", fit.edges.size())};
    for (const TracedEdge& edge : std::span(fit.edges).first(3)) {
        hypothesis.defining.push_back(edge.piece);
    }
    if (!has_corner_of_three(fit)) {
        hypothesis.cost = chain_cost;
        hypothesis.provisional = true;
    }
    const Vec3 low = fit.seen(Vec3::Constant(0.5)) - drawing.seen(axes * fit.sizes / 2);
    for (const int axis : {2, 0, 1}) {
        for (const int end : {0, 1}) {
            Footing& footing = hypothesis.footings.emplace_back(box_footing(low, axes, fit.sizes, axis, end));
            footing.cost = footing_cost(drawing, fit, axis, end);
            const int far =
                fit.drawn_in_face(axis, 1 - end, (axis + 1) % 3) + fit.drawn_in_face(axis, 1 - end, (axis + 2) % 3);
            footing.cut_cost = far > 0 && far < 4 ? pictured_cut_cost : 0;
        }
    }
    std::ranges::stable_sort(hypothesis.footings, {}, &Footing::cost);
    return hypothesis;
}

/// The three directions that most of the lines follow, longest family first.
std::vector<Vec3> line_families(const Drawing& drawing) {
    std::vector<Vec3> chords;
    for (const Piece& piece : std::span(drawing.pieces).last(std::min(drawing.pieces.size(), most_picture_lines))) {
        if (piece.may_be_straight) {
            chords.push_back(piece.chord());
        }
    }
    const auto family_of = [&](const Vec3& direction) {
        Vec3 sum = Vec3::Zero();
        for (const Vec3& chord : chords) {
            if (angle_between(chord, direction) < family_angle) {
                sum += chord.dot(direction) > 0 ? chord : Vec3(-chord);
            }
        }
        return sum;
    };
    std::vector<Vec3> families;
    while (families.size() < 3 && !chords.empty()) {
        const Vec3 family =
            family_of(std::ranges::max(chords, {}, [&](const Vec3& chord) { return family_of(chord).norm(); }));
        families.push_back(family.normalized());
        std::erase_if(chords, [&](const Vec3& chord) { return angle_between(chord, family) < 1.2 * family_angle; });
    }
    return families;
}

/// The projection that a picture of a box was drawn in, each family taken for the axis that it looks most like.
std::optional<Mat3> pictured_steps(const Drawing& drawing) {
    const std::vector<Vec3> families = line_families(drawing);
    if (families.size() < 3) {
        return std::nullopt;
    }
    const Mat3 isometric = seen_steps(drawing, Mat3::Identity());
    Mat3 steps;
    double least = std::numeric_limits<double>::infinity();
    std::array<int, 3> order{0, 1, 2};
    do {
        Mat3 candidate;
        double turn = 0;
        for (int axis = 0; axis < 3; ++axis) {
            const Vec3& family = families[order[axis]];
            candidate.col(axis) = family * std::copysign(isometric.col(axis).norm(), family.dot(isometric.col(axis)));
            turn += square(angle_between(family, isometric.col(axis))) * (axis == 2 ? 2 : 1); // upright stays upright
        }
        if (turn < least) {
            least = turn;
            steps = candidate;
        }
    } while (std::ranges::next_permutation(order).found);

    // A face drawn square-on is at true size, and the edges that recede from it are shortened.
    for (int receding = 0; receding < 3; ++receding) {
        if (angle_between(steps.col((receding + 1) % 3), steps.col((receding + 2) % 3)) > radians(82)) {
            steps.colwise().normalize();
            steps.col(receding) *= oblique_foreshortening;
            break;
        }
    }
    return steps;
}

} // namespace

void propose_boxes(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    // In flat ink, three edges end to end that come back to their start are a triangle.
    const auto is_triangle = [&](const BoxFit& fit) {
        return fit.edges.size() == 3 && std::ranges::any_of(evidence.outlines, [&](const Outline& outline) {
                   return std::ranges::all_of(
                       fit.edges, [&](const TracedEdge& edge) { return contains(outline.chain, edge.piece); });
               });
    };
    for (const Mat3& axes : evidence.axes) {
        for (const BoxFit& fit : fit_boxes(drawing, seen_steps(drawing, axes), 3)) {
            if (!is_triangle(fit)) {
                hypotheses.push_back(box_hypothesis(drawing, fit, axes));
                hypotheses.back().needs_anchor = !axes.isIdentity();
            }
        }
    }

    const std::optional<Mat3> steps = drawing.has_depth ? std::nullopt : pictured_steps(drawing);
    for (const BoxFit& fit :
         steps ? fit_boxes(drawing, *steps, 3, other_projection_looseness) : std::vector<BoxFit>()) {
        if (has_corner_of_three(fit)) {
            Hypothesis& hypothesis = hypotheses.emplace_back(box_hypothesis(drawing, fit, Mat3::Identity()));
            hypothesis.cost += other_projection_cost;
            hypothesis.looseness = other_projection_looseness;
            hypothesis.off_isometric = true;
            hypothesis.reason += ", in a projection of their own";
        }
    }
}

} // namespace trihedra
