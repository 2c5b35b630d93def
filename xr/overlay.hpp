#pragma once

#include "editor/status.hpp"
#include "xr/input.hpp"
#include "xr/placement.hpp"
#include "xr/stylus.hpp"

namespace trihedra::xr {

/// What only the wearer sees: the pens, and words about what to do next.
class Overlay {
public:
    void add_pen(Scene& scene, const Placement& placement, const Located& tip, bool active) const;

    /// The words hang behind and above `work`, fixed in the room: text that follows the head is tiring to read.
    static void add_words(Scene& scene, const Placement& placement, const Pose& head, const Sphere3& work,
                          const Status& status, std::string_view legend);

private:
    std::shared_ptr<const Mesh> stylus_ = make_stylus();
};

} // namespace trihedra::xr
