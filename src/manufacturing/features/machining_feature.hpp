#pragma once

#include "geometry/geometry.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace trihedra::manufacturing {

/// Indices into BuiltPart::faces.
using Faces = std::vector<std::size_t>;

/// The thirty of Ong's Appendix A in its order, then two that it lacks.
enum class FeatureType {
    through_hole,
    blind_hole,
    tapered_hole,
    blind_tapered_hole,
    triangular_hole,
    multi_facet_hole,
    slot,
    blind_slot,
    t_slot,
    blind_t_slot,
    v_slot,
    blind_v_slot,
    curved_slot,
    blind_curved_slot,
    step,
    blind_step,
    slant_step,
    dovetail,
    blind_dovetail,
    inverted_dovetail,
    blind_inverted_dovetail,
    pocket,
    virtual_pocket,
    island,
    boss,
    chamfer,
    obtuse_chamfer,
    countersunk,
    blind_countersunk,
    counterbore,
    fillet,
    ring_groove,
};

/// The enumerator's own spelling.
std::string_view type_name(FeatureType type);

/// In mm, or in degrees if its name ends in "angle".
struct Measure {
    std::string name;
    double value = 0;
};

/// One way for a tool to come at a feature with nothing of the part in its path.
struct Approach {
    Vec3 direction;    ///< from the feature towards the tool
    Faces starts_from; ///< where the first cut starts
    Faces opens_to;    ///< where it ends
};

struct MachiningFeature {
    FeatureType type = FeatureType::virtual_pocket;
    std::string section; ///< "rectangular", "circular", ...
    Faces faces;
    std::vector<Measure> dimensions;
    /// The centre of the mouth of a hole or a pocket, or of the foot of a boss. Otherwise the corner of the removed
    /// volume that is nearest to the stock's origin.
    Vec3 position = Vec3::Zero();
    Vec3 centre = Vec3::Zero();       ///< of its faces
    std::vector<Approach> approaches; ///< the best first; none if it is out of reach
    bool turned = false;              ///< it runs round an axis, where a lathe's tool reaches it from the side
    std::vector<std::size_t> after;   ///< the features that must be cut before it
    std::string thread;               ///< "M6×1", where the design has one tapped
};

/// One side of the stock, and what is left of it on the part.
struct StockFace {
    std::string name; ///< "top", "bottom", "left", "right", "front", "back", or a bar's "round"
    Vec3 normal = Vec3::Zero();
    double area = 0; ///< mm²
    Faces faces;
};

/// The least block or bar that holds the part and lies as its faces do.
struct Stock {
    Vec3 origin = Vec3::Zero(); ///< its least corner
    std::array<Vec3, 3> axes{Vec3::UnitX(), Vec3::UnitY(), Vec3::UnitZ()};
    Vec3 size = Vec3::Zero(); ///< along the axes
    double diameter = 0;      ///< of a bar; 0 for a block
    std::vector<StockFace> faces;

    Frame frame() const;
};

struct Recognition {
    Stock stock;
    std::vector<MachiningFeature> features; ///< in an order of cutting
};

} // namespace trihedra::manufacturing
