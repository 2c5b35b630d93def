#pragma once

#include "scene/scene.hpp"

namespace trihedra::xr {

/// What a controller looks like in the headset: a pen with its tip at the origin and its barrel along +Z, in metres.
std::shared_ptr<const Mesh> make_stylus();

/// The other hand's: a blunt handle, lying in the same way.
std::shared_ptr<const Mesh> make_handle();

} // namespace trihedra::xr
