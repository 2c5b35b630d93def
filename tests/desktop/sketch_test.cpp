#include "interaction/annotations/knob.hpp"
#include "interaction/drilled_plate.hpp"
#include "part/facets.hpp"
#include "tablet.hpp"
#include "xr/moves.hpp"
#include "xr_runtime/rig/patience.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("with a pen: four holes and a slot drawn square on, dimensioned from the edges, and the plate widened",
          "[pictures]") {
    Tablet tablet;
    tablet.use([&] {
        const auto type = [&](const std::string& dimension, QStringList keys) {
            tablet.tap(tablet.onlooker.dimension(dimension));
            tablet.press(keys << "Enter");
            tablet.settled();
        };
        const auto knob = [&] {
            tablet.settled();
            const Feature waiting = tablet.workspace.snapshot()->still.waiting_profiles.begin()->second;
            const Vec3 corner = facet_bounds(waiting, {}).max();
            return Vec3(corner + knob_stalk * tablet.onlooker.seen().sight.point_size * Vec3::UnitY());
        };
        for (int axis = 0; axis < 3; ++axis) {
            const Vec3 corner(80, -60, 40);
            tablet.draw(line(corner, corner + Vec3(-160, 120, -40)[axis] * Vec3::Unit(axis)));
        }
        tablet.settled();
        tablet.press({"Confirm"});
        tablet.settled();
        tablet.tap({20, 10, 40});
        tablet.press({"View", "Square on"});
        wait_until("it is square on", [&] { return tablet.onlooker.seen().sight.viewpoint.square_on.has_value(); });

        for (const Vec3& centre : plate_holes) {
            tablet.draw(level_circle(centre, 9));
        }
        const Vec3 from = knob();
        tablet.picture("square-on");
        tablet.draw(line(from, from - 45 * Vec3::UnitY()));
        tablet.settled();
        tablet.draw(level_slot({0, -18, 40}, 64, 18));
        tablet.tap(knob());
        tablet.press({"-", "4", "0", "Enter"});
        REQUIRE(tablet.settled().features.size() == 3);

        tablet.press({"f3"});
        tablet.settled();
        type("profile_length", {"5", "0"});
        type("profile_width", {"1", "2"});
        type("y", {"4", "0"});
        tablet.picture("slot");
        tablet.press({"View", "Isometric", "f2"});
        wait_until("it is isometric",
                   [&] { return tablet.onlooker.seen().sight.towards_eye.isApprox(IsoView().eye(), 1e-6); });
        tablet.settled();
        type("c1", {"1", "0"});
        type("x", {"1", "5"});
        type("y", {"1", "2"});
        tablet.picture("sketch");
        tablet.press({"f1", "Length", "2", "0", "0", "Enter"});
        tablet.settled();
        check_drilled_plate(tablet.workspace);
    });
}
