#pragma once

#include "editor/actions/actions.hpp"
#include "part/feature.hpp"
#include "recognition/ink.hpp"

// Geometry from typed values. The arguments have been through check_call.
namespace trihedra {

/// An exact curve on the sketch plane, as ink without an id.
Result<Ink> entered_curve(Action action, const Arguments& arguments, const Viewpoint& viewpoint);

/// A solid without an id or a name.
Result<Feature> entered_solid(Action action, const Arguments& arguments);

/// Nothing if no normal is given.
Result<std::optional<Frame>> entered_datum(const Arguments& arguments);

/// A frame whose Z is `direction`, and whose X is level. `name` is the argument's, for a failure.
Result<Frame> frame_along(const Vec3& origin, const Vec3& direction, std::string_view name);

Vec3 point_or(const Arguments& arguments, std::string_view name, const Vec3& fallback);

template <typename Value>
Value argument_or(const Arguments& arguments, std::string_view name, Value fallback) {
    const auto found = arguments.find(name);
    return found == arguments.end() ? fallback : std::get<Value>(found->second);
}

} // namespace trihedra
