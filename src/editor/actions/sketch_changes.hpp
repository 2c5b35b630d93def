// The actions that dimension, relate, drag and draw over a profile.
#pragma once

#include "editor/actions/actions.hpp"
#include "editor/actions/changes.hpp"

#include <functional>

namespace trihedra {

/// The part as it is before a feature, which is what that feature's sketches may refer to.
using PartBefore = std::function<Result<std::shared_ptr<const BuiltPart>>(FeatureId)>;

bool changes_sketch(Action action);

/// For such an action, whose arguments have been through check_call. `part` is the whole design's.
Result<Commands> sketch_commands(const Design& design, const BuiltPart& part, const PartBefore& part_before,
                                 Action action, const Arguments& arguments);

} // namespace trihedra
