#pragma once

#include "interaction/seat.hpp"
#include "xr/input.hpp"
#include "xr/placement.hpp"
#include "xr/stylus.hpp"

namespace trihedra::xr {

/// What only the wearer sees: the pens, and words about what to do next.
class Overlay {
public:
    void add_hand(Scene& scene, const Placement& placement, const Located& tip, bool leads, bool active) const;

    /// From the pen to what it points at, in model space.
    static void add_ray(Scene& scene, glm::vec3 from, glm::vec3 to);

    /// The words hang behind and above `work`, fixed in the room: text that follows the head is tiring to read.
    static void add_words(Scene& scene, const Placement& placement, const Pose& head, const Sphere3& work,
                          const Seat& seat, std::string_view legend);

private:
    std::shared_ptr<const Mesh> stylus_ = make_stylus();
    std::shared_ptr<const Mesh> handle_ = make_handle();
};

} // namespace trihedra::xr
