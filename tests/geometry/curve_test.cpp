#include "geometry/curve.hpp"
#include "geometry/iso_view.hpp"

#include "support/catch.hpp"

using namespace trihedra;

TEST_CASE("an open spline with four poles is their Bezier curve") {
    const Spline spline{{{0, 0}, {0, 8}, {8, 8}, {8, 0}}};
    CHECK(point_at(spline, 0).isZero());
    CHECK(point_at(spline, 0.5).isApprox(Vec2(4, 6)));
    CHECK(point_at(spline, 1).isApprox(Vec2(8, 0)));
}

TEST_CASE("a closed spline ends where it starts") {
    const Spline spline{{{0, 0}, {6, 0}, {6, 6}, {0, 6}}, true};
    CHECK(point_at(spline, 0).isApprox(Vec2(5, 1)));
    CHECK(point_at(spline, 1).isApprox(Vec2(5, 1)));
}

TEST_CASE("the first view shows +X below right, +Y above right and +Z up") {
    const IsoView view;
    CHECK(view.project(Vec3::UnitX()).isApprox(Vec2(1 / std::sqrt(2), -1 / std::sqrt(6))));
    CHECK(view.project(Vec3::UnitY()).isApprox(Vec2(1 / std::sqrt(2), 1 / std::sqrt(6))));
    CHECK(view.project(Vec3::UnitZ()).isApprox(Vec2(0, 2 / std::sqrt(6))));
}

TEST_CASE("a view is kept while the eye sways about its border") {
    const IsoView view;
    CHECK(view.following({-0.05, -1, 1}) == view);
    CHECK(view.following({-0.5, -1, 1}) == IsoView{{-1, -1, 1}});
}
