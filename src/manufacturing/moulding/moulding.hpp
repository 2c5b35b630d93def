#pragma once

#include "manufacturing/features/machining_feature.hpp"

namespace trihedra::manufacturing {

class FaceGraph;

struct MouldingRules {
    Vec3 pull = Vec3::UnitZ(); ///< the mould's halves part along it, both ways
    double least_draft = 1;    ///< degrees; the usual least for a smooth wall
    bool operator==(const MouldingRules&) const = default;
};

enum class FaultKind { missing_draft, undercut, uneven_wall, unribbed_wall };

std::string_view fault_name(FaultKind kind);

struct MouldingFault {
    FaultKind kind = FaultKind::missing_draft;
    Faces faces;
    Vec3 at = Vec3::Zero(); ///< a point on them
    std::vector<Measure> dimensions;
    std::string advice;
};

struct Moulding {
    MouldingRules rules;
    double wall_thickness = 0; ///< mm; the median over the surface
    std::vector<MouldingFault> faults;
};

/// Tries the part against the four design rules that Hwang and Ullman give for injection moulding.
Moulding check_moulding(const FaceGraph& graph, const MouldingRules& rules);

} // namespace trihedra::manufacturing
