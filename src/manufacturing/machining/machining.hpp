#pragma once

#include "manufacturing/features/machining_feature.hpp"
#include "part/built_part.hpp"

namespace trihedra::manufacturing {

/// Kramer's material removal shape element volumes, as Lee and Kim use them. The first three are linear sweeps.
/// The sculpted class is our addition: such a volume ends on a surface that takes a ball-ended cutter.
enum class VolumeClass { hole, pocket, bottomless_pocket, groove, edge_cut, rotation_pocket, sculpted };

std::string_view class_name(VolumeClass kind);
/// "linear_sweep", "groove", "edge_cut", "rotation_pocket" or "none".
std::string_view mrsev_name(VolumeClass kind);

/// A solid as it is drawn.
struct Lump {
    double volume = 0; ///< mm³
    Vec3 centre = Vec3::Zero();
    Triangles triangles;
    std::vector<std::vector<Vec3>> edges;
    std::vector<int> features; ///< the numbers of the design features that it comes from
};

/// What one operation removes in one set-up.
struct RemovalVolume {
    Lump lump;
    VolumeClass kind = VolumeClass::pocket;
    std::size_t setup = 0;
    double depth = 0; ///< mm along the tool
    int islands = 0;
    double floor_radius = 0; ///< mm; of the cutter's corner, where a concave fillet calls for one
};

/// Material that no volume removes.
struct Leftover {
    Lump lump;
    bool unreachable = false; ///< otherwise a tool could get there, but no volume was made for it
    Faces faces;              ///< of the part, that it lies against
};

/// How one design feature changed the volumes.
struct Update {
    int feature = 0;
    std::string mapping;            ///< "base", "depression", "transition" or "protrusion"
    std::vector<std::string> rules; ///< such as "merge", "reduce", "slice", "type1" or "grow_stock"
};

/// Lee and Kim's conditions for a valid model. Each is unknown if a boolean failed or time ran out.
struct Validity {
    std::optional<bool> complete, non_intrusive, present, accessible;
    double missed = 0; ///< mm³ of the stock that is neither part nor in a volume

    bool holds() const {
        return complete.value_or(false) && non_intrusive.value_or(false) && present.value_or(false) &&
               accessible.value_or(false);
    }
};

struct Machining {
    Stock stock;
    double to_remove = 0;               ///< mm³
    std::vector<Vec3> setups;           ///< from the part towards the tool
    std::vector<RemovalVolume> volumes; ///< in an order of cutting
    std::vector<Leftover> left;
    std::vector<Update> updates;
    bool out_of_time = false;
    std::optional<Validity> validity;
    std::string step; ///< the volumes as a STEP file, if that was asked for
};

} // namespace trihedra::manufacturing
