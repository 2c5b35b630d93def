// A chamfer from a short line across an edge, and a fillet from a short arc.
#include "recognition/shapes/shapes.hpp"
#include "recognition/shown.hpp"

namespace trihedra {
namespace {

constexpr double blend_cost = 3;
constexpr double other_kind_cost = 2.5;
/// Of a stroke that merely ticks its edge. An arc more often shows the section of its fillet.
constexpr double tick_cost = 0.5;
constexpr double curved_tick_cost = 1.5;
/// Of a blend for which its faces have only half the room that was drawn.
constexpr double cramped_cost = 3;
constexpr double hopeless_crossing = 4.5;
/// The usual miss of such a stroke's ends, as a share of its length, by pen. It is short, so aim is poor.
constexpr double usual_miss = 0.16;
/// A longer stroke, as a share of the part's longest side, is an edge of something else.
constexpr double longest_stroke = 0.35;
/// An edge that is hidden no deeper than this share of the stroke shows its end, as those of a pocket do.
constexpr double hidden_reach = 0.8;
/// The room on a curved face is only an upper bound, so a blend that is too large for it takes this share.
constexpr double curved_room_share = 1.0 / 3;
constexpr double least_bow = 0.06;
/// Faces that meet at less than this are smooth already.
constexpr double least_crease = radians(15);

/// A stroke's place on an edge, at one of the edge's points.
struct Crossing {
    Vec3 at;
    std::array<Vec3, 2> inward;
    double setback = 0;
    double cost = std::numeric_limits<double>::infinity();
};

double usual_miss_of(const Drawing& drawing, const Piece& piece) {
    return usual_miss * piece.size * (drawing.has_depth ? 2.5 : 1);
}

/// The stroke as the chamfer's own section: from one face to the other, the same distance from the edge on each.
void try_as_section(const Drawing& drawing, const Piece& piece, const Crossing& crossing, const Vec3& next,
                    Crossing& best) {
    const Vec3 along = drawing.seen(next - crossing.at);
    for (const bool backwards : {false, true}) {
        const Vec3 first = drawing.seen(crossing.inward[backwards ? 1 : 0]);
        const Vec3 second = drawing.seen(crossing.inward[backwards ? 0 : 1]);
        const double setback = piece.chord().dot(second - first) / (second - first).squaredNorm();
        const Vec3 apex = (piece.from + piece.to - setback * (first + second)) / 2 - drawing.seen(crossing.at);
        const double t = std::clamp(apex.dot(along) / along.squaredNorm(), 0.0, 1.0);
        const double miss =
            std::hypot((apex - t * along).norm(), (piece.chord() - setback * (second - first)).norm() / 2);
        const double cost = surprise(miss / usual_miss_of(drawing, piece));
        if (setback > 0 && cost < best.cost) {
            best = {crossing.at + t * (next - crossing.at), crossing.inward, setback, cost};
        }
    }
}

/// The stroke as a mere tick across the edge, as it must be where one of the faces is out of sight.
void try_as_tick(const Drawing& drawing, const Piece& piece, const Crossing& crossing, const Vec3& next,
                 Crossing& best) {
    const Vec3 along = drawing.seen(next - crossing.at);
    const Vec3 middle = piece.points[piece.points.size() / 2] - drawing.seen(crossing.at);
    const double t = std::clamp(middle.dot(along) / along.squaredNorm(), 0.0, 1.0);
    const double cost = (piece.is_curved() ? curved_tick_cost : tick_cost) +
                        surprise((middle - t * along).norm() / usual_miss_of(drawing, piece)) +
                        surprise((pi / 2 - angle_between(along, piece.chord())) / radians(35));
    if (cost < best.cost) {
        best = {crossing.at + t * (next - crossing.at), crossing.inward, piece.chord().norm() / std::numbers::sqrt2,
                cost};
    }
}

Crossing find_crossing(const Drawing& drawing, const Piece& piece, const Edge& edge) {
    Crossing best;
    for (std::size_t i = 0; i + 1 < edge.points.size(); ++i) {
        const Crossing here{edge.points[i], {edge.inward[0][i], edge.inward[1][i]}};
        if ((here.inward[0] + here.inward[1]).norm() > least_crease &&
            !drawing.seen(edge.points[i + 1] - here.at).isZero()) {
            try_as_section(drawing, piece, here, edge.points[i + 1], best);
            try_as_tick(drawing, piece, here, edge.points[i + 1], best);
        }
    }
    return best;
}

/// How far the middle of a stroke stands off its chord, as a share of the chord. The ends may be hooked.
double bow_of(const Polyline3& ink) {
    const Vec3& from = ink[ink.size() / 20];
    const Vec3& to = ink[ink.size() - 1 - ink.size() / 20];
    const Vec3 middle = mean_of<Vec3>(std::span(ink).subspan(ink.size() * 2 / 5, ink.size() / 5));
    return (nearest_on_segment(middle, from, to) - middle).norm() / (to - from).norm();
}

bool is_visible(const Drawing& drawing, const BuiltPart& part, const Vec3& point, double reach) {
    const std::optional<HalfSpace>& section = drawing.viewpoint.section;
    const std::optional<Hit> hit = drawing.has_depth ? std::nullopt : shown_at(part, point, drawing.eye, section);
    return (!section || section->contains(point)) && (!hit || hit->distance > -reach);
}

/// Whether a stroke is too far off to cross the edge. An edge lies within each of its faces, and a setback is at most
/// twice the room on either.
bool is_out_of_reach(const Drawing& drawing, const Piece& piece, const BuiltPart& part, const Edge& edge) {
    static const double greatest_deviation = std::sqrt(std::expm1(hopeless_crossing / 3)); // as surprise has it
    const double slack = greatest_deviation * usual_miss_of(drawing, piece) + piece.size;
    return std::ranges::any_of(edge.faces, [&](std::size_t face) {
        const Bounds& bounds = part.faces[face].bounds;
        return (drawing.seen(bounds.center()) - (piece.from + piece.to) / 2).norm() >
               2.5 * bounds.diagonal().norm() + slack;
    });
}

/// How far a blend can reach over the edge's faces and still leave some of each.
double room_beside(const BuiltPart& part, const Edge& edge, const Crossing& crossing) {
    double room = std::numeric_limits<double>::infinity();
    for (std::size_t side = 0; side < 2; ++side) {
        double reach = 0;
        for (const Vec3& point : part.faces[edge.faces[side]].triangles.points) {
            reach = std::max(reach, (point - crossing.at).dot(crossing.inward[side]));
        }
        room = std::min(room, reach);
    }
    return 0.9 * (edge.kind == EdgeKind::circle ? std::min(room, edge.radius) : room);
}

} // namespace

void propose_blends(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    const BuiltPart& part = evidence.context.part;
    const std::size_t last = drawing.pieces.size() - 1;
    const Piece& piece = drawing.pieces[last];
    if (part.solids == 0 || piece.closed || !piece.starts_stroke || piece.bend > 0.6 ||
        piece.size > longest_stroke * part.bounds.sizes().maxCoeff()) {
        return;
    }
    // So short an arc, foreshortened, is often fitted as a line, and only its ink shows the bow.
    const bool curved = piece.is_curved() ||
                        (!piece.stated && piece.ink.size() > 2 && bow_of(resample<Vec3>(piece.ink, 40)) > least_bow);
    for (const Edge& edge : part.edges) {
        if (is_out_of_reach(drawing, piece, part, edge)) {
            continue;
        }
        const Crossing crossing = find_crossing(drawing, piece, edge);
        if (crossing.cost > hopeless_crossing || !is_visible(drawing, part, crossing.at, hidden_reach * piece.size)) {
            continue;
        }
        const double setback = std::min(crossing.setback, room_beside(part, edge, crossing));
        if (setback < crossing.setback / 2) {
            continue; // it runs far past the faces, so it is about something else
        }
        const bool is_flat = std::ranges::all_of(
            edge.faces, [&](std::size_t face) { return part.faces[face].surface == Surface::plane; });
        const double safe_setback = setback < crossing.setback && !is_flat && edge.kind != EdgeKind::circle
                                        ? curved_room_share * setback
                                        : setback;
        const auto& [first, second] = crossing.inward;
        const EdgeName name = part.name_of(edge);
        const bool one_of_several =
            std::ranges::count_if(part.edges, [&](const Edge& other) { return part.name_of(other) == name; }) > 1;
        for (const bool rounded : {false, true}) {
            const double size = safe_setback * (rounded ? (first - second).norm() / (first + second).norm() : 1);
            hypotheses.push_back({.placed = Feature{.shape = Blend{name, size, rounded, one_of_several},
                                                    .operation = edge.convex ? Operation::cut : Operation::add,
                                                    .frame = {crossing.at}},
                                  .wireframe = {{{piece.from, piece.to}}, {piece.points}},
                                  .defining = {last},
                                  .cost = blend_cost + crossing.cost +
                                          2 * cramped_cost * (1 - setback / crossing.setback) +
                                          (rounded == curved ? 0 : other_kind_cost),
                                  .provisional = true,
                                  .reason = std::string(curved ? "an arc" : "a short line") + " across an edge"});
        }
    }
}

} // namespace trihedra
