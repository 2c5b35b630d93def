#include "manufacturing/features/machining_feature.hpp"

namespace trihedra::manufacturing {

std::string_view type_name(FeatureType type) {
    static constexpr auto names = std::to_array<std::string_view>({"through_hole",
                                                                   "blind_hole",
                                                                   "tapered_hole",
                                                                   "blind_tapered_hole",
                                                                   "triangular_hole",
                                                                   "multi_facet_hole",
                                                                   "slot",
                                                                   "blind_slot",
                                                                   "t_slot",
                                                                   "blind_t_slot",
                                                                   "v_slot",
                                                                   "blind_v_slot",
                                                                   "curved_slot",
                                                                   "blind_curved_slot",
                                                                   "step",
                                                                   "blind_step",
                                                                   "slant_step",
                                                                   "dovetail",
                                                                   "blind_dovetail",
                                                                   "inverted_dovetail",
                                                                   "blind_inverted_dovetail",
                                                                   "pocket",
                                                                   "virtual_pocket",
                                                                   "island",
                                                                   "boss",
                                                                   "chamfer",
                                                                   "obtuse_chamfer",
                                                                   "countersunk",
                                                                   "blind_countersunk",
                                                                   "counterbore",
                                                                   "fillet",
                                                                   "ring_groove"});
    static_assert(names.size() == static_cast<std::size_t>(FeatureType::ring_groove) + 1);
    return names.at(static_cast<std::size_t>(type));
}

Frame Stock::frame() const {
    Frame result{origin};
    result.axes << axes[0], axes[1], axes[2];
    return result;
}

} // namespace trihedra::manufacturing
