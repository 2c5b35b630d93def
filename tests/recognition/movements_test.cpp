#include "inked.hpp"

namespace movements_test {

using namespace trihedra;
using namespace trihedra::testing;

/// "o" for each loop and "-" for each leg.
std::string movements_of(const Polyline3& path, Medium medium = Medium::air) {
    std::string signs;
    const InkPtr ink = ink_of(Hand({.medium = medium}).stroke(path)).front();
    for (const Movement& movement : ink->movements) {
        signs += movement.is_loop ? 'o' : '-';
    }
    return signs;
}

const Polyline3 ring = arc(Vec3::Zero(), 50 * x, 50 * z, 0, 360);

TEST_CASE("a stroke in the air is split into loops and legs in three dimensions") {
    CHECK(movements_of(joined({ring, {{50, -120, 0}}})) == "o-");
    CHECK(movements_of(joined({ring, {{0, -120, 0}, {-50, 0, 0}}})) == "o--");
    CHECK(movements_of(joined({ring, arc(-120 * y, 50 * x, 50 * z, 0, 360)})) == "o-o");
    CHECK(movements_of(joined({ring, arc(Vec3::Zero(), 50 * x, 50 * y, 0, 360)})) == "oo");
    // The isometric view folds these three edges into a triangle.
    CHECK(movements_of({Vec3::Zero(), 100 * x, {100, -100, 0}, {100, -100, 100}}) == "---");
}

TEST_CASE("a stroke that stays in one plane is all of a piece") {
    CHECK(movements_of(ring).empty());
    CHECK(movements_of(joined({ring, {{150, 0, 0}}})).empty());
    CHECK(movements_of({Vec3::Zero(), 100 * x, {100, 100, 0}, 100 * y}).empty());
    CHECK(movements_of(joined({ring, {{50, -120, 0}}}), Medium::pen).empty());
}

} // namespace movements_test
