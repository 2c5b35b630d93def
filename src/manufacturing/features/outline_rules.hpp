#pragma once

#include "manufacturing/features/section.hpp"

namespace trihedra::manufacturing {

/// What a rule makes of a section.
struct Kind {
    FeatureType type = FeatureType::virtual_pocket;
    std::string section;
};

/// Nothing if no rule fits.
std::optional<Kind> name_outline(const Survey& survey, const Section& section);

/// Whether the walls could all be sides of one triangle, rectangle, regular hexagon or obround.
bool is_simple_outline(const Survey& survey, const Section& section);

/// The wall at the bottom of a channel whose other walls mirror each other, if the section is one.
const SectionWall* channel_base(const FaceGraph& graph, const Section& section);

/// The feature with its dimensions, position and directions.
Match measure_outline(const Survey& survey, const Subgraph& subgraph, const Section& section, const Kind& kind);

} // namespace trihedra::manufacturing
