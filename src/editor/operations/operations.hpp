// Features that are made by picking on the part, rather than drawn.
#pragma once

#include "document/design.hpp"
#include "editor/actions/actions.hpp"
#include "part/built_part.hpp"

namespace trihedra {

/// The features that an action of ActionGroup::operation adds, but for `revolve`. They have no ids yet. Its arguments
/// have been through check_call, and `features` are those of the part.
Result<std::vector<ChangeFeature>> operation_features(const Design& design, std::span<const Feature> features,
                                                      const BuiltPart& part, Action action, const Arguments& arguments);

/// An extruded feature's profile turned about an axis instead, as `revolve` asks. `wobble` is that of its ink, in mm.
Result<Feature> revolved(const Feature& extruded, double wobble, const Design& design, const BuiltPart& part,
                         const Arguments& arguments);

} // namespace trihedra
