#pragma once

#include "modeling/incremental/survey.hpp"
#include "part/feature.hpp"

// Most extrusions meet the part only with their ends, inside flat faces. Then no boolean is needed: each such end
// becomes a hole in its face, and the rest of the tool's faces join the part as they are.
namespace trihedra {

/// The straight way that a profile takes along the Z of its frame.
struct Shaft {
    Frame frame;
    const Profile& profile;

    /// Encloses the stretch between two depths, with clearance.
    Bounds reach(double from, double to) const;
};

/// A flat face that the whole of a profile goes squarely through.
struct Passage {
    std::size_t face = 0; ///< in the survey
    double depth = 0;
    bool enters = false; ///< the material
};

/// In order of depth, those from `from` to `to`. Nothing unless they are certainly all that the shaft meets there.
std::optional<std::vector<Passage>> passages(const Survey& part, const Shaft& shaft, double from, double to);

/// `tool` is a valid solid that fills the shaft from 0 to `length`. Nothing if it takes a boolean.
std::optional<Body> stamp(const Body& part, const Body& tool, const Shaft& shaft, double length, Operation operation);

} // namespace trihedra
