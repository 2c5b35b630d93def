#include "manufacturing/blank.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;
using enum FaultKind;

namespace {

Moulding moulding_of(const Blank& part, const MouldingRules& rules = {}) {
    return part.findings({.turning = false, .machining = false, .rules = rules}).moulding.value();
}

std::vector<MouldingFault> faults(const Blank& part, FaultKind kind, const MouldingRules& rules = {}) {
    std::vector<MouldingFault> found = moulding_of(part, rules).faults;
    std::erase_if(found, [&](const MouldingFault& fault) { return fault.kind != kind; });
    return found;
}

/// Upside down, with walls of 2 mm that lean by the angle in degrees.
Blank cup(double draft) {
    const double narrowing = 2 * std::tan(radians(draft));
    return Blank()
        .feature(Cone{40, 40 - 30 * narrowing, 30}, Vec3::Zero(), up, Operation::add)
        .feature(Cone{36, 36 - 28 * narrowing, 28}, Vec3::Zero(), up, Operation::cut);
}

Blank plate() {
    return Blank().add({0, 0, 0}, {50, 40, 2});
}

} // namespace

TEST_CASE("A tapered cup with even walls has no faults") {
    const Moulding moulding = moulding_of(cup(2));
    CHECK(moulding.faults.empty());
    CHECK(moulding.wall_thickness == Approx(2).margin(0.05));
    CHECK(moulding_of(cup(2).moved(odd_turn(), {1, 2, 3}), {odd_turn() * up}).faults.empty());
}

TEST_CASE("Walls with less draft than is asked for are found, with the angle that they have") {
    const auto found = faults(cup(0.5), missing_draft);
    REQUIRE(found.size() == 2);
    CHECK(measure(found[0].dimensions, "draft_angle") == Approx(0.5).margin(0.01));
    CHECK(faults(cup(0.5), missing_draft, {up, 0.5}).empty());
    CHECK(faults(plate(), missing_draft).at(0).faces.size() == 4);
    // A rod that lies in the parting plane is upright only along a line, and at its ends.
    CHECK(faults(Blank().boss(Vec3::Zero(), Vec3::UnitX(), 10, 40), missing_draft).size() == 2);
}

TEST_CASE("An undercut depends on the pull") {
    const Blank pierced = Blank().add({0, 0, 0}, {40, 4, 30}).drill({20, 0, 15}, Vec3::UnitY(), 10, 4);
    const auto found = faults(pierced, undercut);
    REQUIRE(found.size() == 1);
    CHECK(measure(found[0].dimensions, "area") == Approx(pi * 10 * 4).epsilon(0.01));
    CHECK(faults(pierced, undercut, {Vec3::UnitY()}).empty());

    // A hook over a plate is one, until a window under it lets the other half of the mould through.
    Blank hook = plate().add({20, 10, 2}, {22, 20, 12}).add({22, 10, 10}, {28, 20, 12});
    CHECK(faults(hook, undercut).size() == 1);
    CHECK(faults(hook.cut({22, 10, 0}, {28, 20, 2}), undercut).empty());
}

TEST_CASE("A thick or a thin place is uneven, and a rib or a plate's rim is not") {
    CHECK(faults(plate().add({5, 19, 2}, {45, 20.2, 8}), uneven_wall).empty());

    const auto thick = faults(plate().add({10, 10, 2}, {30, 30, 8}), uneven_wall);
    REQUIRE(thick.size() == 1);
    CHECK(measure(thick[0].dimensions, "thickness") == Approx(8).margin(0.01));
    CHECK(measure(thick[0].dimensions, "usual_thickness") == Approx(2).margin(0.01));

    const auto thin = faults(plate().cut({10, 10, 0.5}, {30, 30, 2}), uneven_wall);
    REQUIRE(thin.size() == 1);
    CHECK(measure(thin[0].dimensions, "thickness") == Approx(0.5).margin(0.01));
}

TEST_CASE("A long thin wall needs ribs") {
    Blank wall = Blank().add({0, 0, 0}, {100, 30, 5}).add({0, 14, 5}, {100, 16, 35});
    const auto found = faults(wall, unribbed_wall);
    REQUIRE(found.size() == 1);
    CHECK(measure(found[0].dimensions, "length") == Approx(100));
    CHECK(measure(found[0].dimensions, "thickness") == Approx(2).margin(0.01));
    CHECK(faults(Blank(wall).add({10, 16, 5}, {12, 26, 30}), unribbed_wall).size() == 1);
    CHECK(faults(wall.add({49, 16, 5}, {51, 26, 30}), unribbed_wall).empty());
    CHECK(faults(plate(), unribbed_wall).empty());
}
