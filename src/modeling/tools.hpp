#pragma once

#include "modeling/body.hpp"
#include "part/feature.hpp"

// A tool is a feature's own volume, before it is added to the part or cut from it.
namespace trihedra {

/// The profile from z = `from` to z = `to` of the feature's frame.
Body extruded_tool(const Feature& feature, const Profile& profile, double from, double to);
Body revolved_tool(const Feature& feature, const Revolution& revolution);
Body swept_tool(const Feature& feature, const Sweep& sweep);
Body ruled_tool(const Feature& feature, const Ruled& ruled);

} // namespace trihedra
