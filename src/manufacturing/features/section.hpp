#pragma once

#include "manufacturing/features/cavity.hpp"
#include "manufacturing/features/survey.hpp"

namespace trihedra::manufacturing {

/// Faces that may belong to one feature.
struct Subgraph {
    Faces faces;
    /// A node that was split: it is in other subgraphs as well, and only its plane counts in this one.
    std::optional<std::size_t> shared;

    Faces all() const;
};

/// The faces of one surface that runs along a section's axis.
struct SectionWall {
    Faces faces;
    Vec3 normal;      ///< of a flat one; the mean of a curved one
    double sweep = 0; ///< of a cylinder
    double radius = 0;
};

/// A subgraph seen along a direction in which it is an outline, swept to a floor or right through.
struct Section {
    Vec3 axis; ///< the floor's normal, if there is one
    Faces floor;
    std::vector<SectionWall> flats, rounds;
    Faces curves;      ///< walls of any other shape
    bool ring = false; ///< each wall meets others on both sides
    bool convex = false;
    /// Of a convex one: nothing of the part lies within the outline, so no wall has been lost.
    bool whole = false;
    /// Its faces come out at a side of the stock, so it is no hole or pocket, whatever else lies within it.
    bool breaks_out = false;
    Openings openings; ///< of a convex one, beside the axis

    bool blind() const { return !floor.empty(); }
    std::size_t sides() const { return flats.size() + rounds.size(); }
    Faces walls() const;
};

/// The likeliest way to see the subgraph as a swept outline, if there is any.
std::optional<Section> find_section(const Survey& survey, const Subgraph& subgraph);

} // namespace trihedra::manufacturing
