#pragma once

#include "manufacturing/features/stock.hpp"

namespace trihedra::manufacturing {

/// A feature as a rule finds it, before its directions have been tried against the part.
struct Match {
    MachiningFeature feature;
    std::vector<Vec3> directions; ///< from which its shape could be cut, the best first
    bool through = false;         ///< along those, the tool comes out at the far side
};

/// The state of one recognition, which each stage takes further by claiming faces.
struct Survey {
    Survey(FaceGraph& whole, const Stock& block);

    bool is_free(std::size_t face) const { return !taken[face]; }
    Faces free_faces() const;
    void take(const Faces& faces);
    void take_transition(const Faces& faces);
    void claim(Match match);

    FaceGraph& graph;
    const Stock& stock;
    std::vector<bool> taken;
    std::vector<Match> matches;
};

/// A face that rounds an edge, with the pieces of it that an exporter has split off.
struct Rounding {
    Faces faces;
    Faces sides; ///< the faces on which it rests
};

// The stages, in the order in which they run.

/// Sets fillets aside, and links the faces that each of them parts as if their edge were still sharp.
std::vector<Rounding> lift_fillets(Survey& survey);
/// Ring grooves, and holes of every round kind.
void find_round_features(Survey& survey);
/// Claims each boss and island's own faces. Returns the face that each stands on, by its index among the matches.
std::vector<std::pair<std::size_t, std::size_t>> find_protrusions(Survey& survey);
void find_chamfers(Survey& survey);
/// All that is left: pockets, slots, steps, holes with corners, and virtual pockets.
void find_depressions(Survey& survey, std::vector<Rounding>& roundings);
/// A protrusion in a pocket is an island. One on open ground is a boss, and that ground is part of it.
void settle_protrusions(Survey& survey, const std::vector<std::pair<std::size_t, std::size_t>>& bases);
void claim_fillets(Survey& survey, const std::vector<Rounding>& roundings);

/// The matches with their approaches, in an order of cutting.
std::vector<MachiningFeature> approach_and_order(const Survey& survey);

/// Adds a link that stands for an edge which is no longer there.
void bridge(FaceGraph& graph, const Link& first, const Link& second, Join join);

/// The corner of a box in a frame that lies nearest to the stock's origin.
Vec3 least_corner(const Bounds& box, const Frame& frame, const Stock& stock);

} // namespace trihedra::manufacturing
