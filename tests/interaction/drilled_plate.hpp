#pragma once

#include "editor/presentation/snapshot.hpp"
#include "editor/session/workspace.hpp"

#include "support/catch.hpp"

// The part that both the window's and the headset's tests draw on a block of 160 × 120 × 40, and then dimension.
namespace trihedra::testing {

inline const std::array<Vec3, 4> plate_holes{{{-55, -36, 40}, {55, -36, 40}, {55, 36, 40}, {-55, 36, 40}}};

/// With holes of Ø10 that are 15 and 12 from the edges, and a slot of 50 × 12, after widening to 200.
inline void check_drilled_plate(const Workspace& workspace) {
    const auto part = workspace.snapshot()->still.part;
    REQUIRE(part->features.size() == 3);
    CHECK(part->volume == Approx((200 * 120 - 4 * pi * 25 - 38 * 12 - pi * 36) * 40).epsilon(1e-9));
    const Bounds& holes = part->features[1].bounds;
    CHECK((holes.min() - part->bounds.min() - Vec3(10, 7, 0)).norm() < 1e-6);
    CHECK((part->bounds.max() - holes.max() - Vec3(10, 7, 0)).norm() < 1e-6);
    CHECK(part->features[2].bounds.min().y() - part->bounds.min().y() == Approx(40));
    CHECK(part->features[2].bounds.center().x() == Approx(part->bounds.center().x()));
}

} // namespace trihedra::testing
