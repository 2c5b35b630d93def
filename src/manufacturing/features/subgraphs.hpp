#pragma once

#include "manufacturing/features/outline_rules.hpp"

namespace trihedra::manufacturing {

/// A subgraph with what the rules make of it.
struct Candidate {
    Candidate(const Survey& survey, Subgraph faces);

    /// It is a feature as it stands, with no wall lost.
    bool is_complete() const { return kind && (section->whole || !section->convex); }

    Subgraph subgraph;
    std::optional<Section> section;
    std::optional<Kind> kind;
};

/// The free faces, as subgraphs that are each one feature as far as can be told.
///
/// Faces joined by concave edges belong to one cut, since two cuts always meet in convex edges. Where another cut
/// has parted them, the pieces are joined again. Where two cuts share a face, its node is split between them.
std::vector<Candidate> find_subgraphs(const Survey& survey);

} // namespace trihedra::manufacturing
