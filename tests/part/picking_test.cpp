#include "geometry/bvh.hpp"
#include "part/picking.hpp"

#include "support/catch.hpp"

#include <random>
#include <set>

using namespace trihedra;

namespace {

constexpr int cells = 21;

bool is_hole(int column, int row) {
    return column % 2 == 1 && row % 2 == 1;
}

/// A square of unit cells with a hundred holes, lying in the XY plane of `frame`.
Face sieve(const Frame& frame, Surface surface) {
    Face face{.surface = surface, .origin = frame.origin, .direction = frame.axes.col(2)};
    for (int row = 0; row <= cells; ++row) {
        for (int column = 0; column <= cells; ++column) {
            const auto first = static_cast<std::uint32_t>(face.triangles.points.size());
            face.bounds.extend(face.triangles.points.emplace_back(frame.to_model(Vec3(column, row, 0))));
            face.triangles.normals.push_back(face.direction);
            if (row < cells && column < cells && !is_hole(column, row)) {
                face.triangles.corners.push_back({first, first + 1, first + cells + 2});
                face.triangles.corners.push_back({first, first + cells + 2, first + cells + 1});
            }
        }
    }
    return face;
}

} // namespace

TEST_CASE("a box tree finds every box that holds a point, and visits few others") {
    std::mt19937 random(1);
    const auto place = [&] { return Vec3(Vec3::NullaryExpr([&] { return random() % 1000 / 10.0; })); };
    std::vector<Bounds> boxes;
    for (int i = 0; i < 1000; ++i) {
        const Vec3 corner = place();
        boxes.emplace_back(corner, corner + Vec3::Constant(12));
    }
    const Bvh tree(boxes);
    std::size_t held = 0;
    for (int round = 0; round < 50; ++round) {
        const Vec3 point = place();
        std::set<std::size_t> visited;
        tree.search([&](const Bounds& box) { return box.contains(point); }, [&](std::size_t i) { visited.insert(i); });
        CHECK(visited.size() < 100);
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            if (boxes[i].contains(point)) {
                ++held;
                CHECK(visited.contains(i));
            }
        }
    }
    CHECK(held > 20);
}

TEST_CASE("lines meet a face with many holes on its material and its borders, and nowhere else") {
    const Frame frame = GENERATE(Frame(), Frame{{5, -7, 3}, Eigen::AngleAxisd(2, Vec3(1, 2, 3).normalized()).matrix()});
    const BuiltPart part{.faces = {sieve(frame, GENERATE(Surface::plane, Surface::other))}};
    const Vec3 direction = GENERATE(Vec3(0, 0, -1), Vec3(Vec3(1, 1, -1).normalized()));
    // Half steps put points in the middle of cells, on their sides and on their corners.
    for (int y = -2; y <= 2 * cells + 2; y += 3) {
        for (int x = -2; x <= 2 * cells + 2; ++x) {
            const bool within = std::min(x, y) >= 0 && std::max(x, y) <= 2 * cells;
            const bool in_hole = x % 2 == 1 && y % 2 == 1 && is_hole(x / 2, y / 2);
            const Vec3 at(x / 2.0, y / 2.0, 0);
            const std::vector<Hit> hits = crossings(part, frame.to_model(at - 4 * direction), frame.axes * direction);
            CAPTURE(x, y);
            REQUIRE(hits.size() == (within && !in_hole ? 1 : 0));
            CHECK(
                (hits.empty() || (hits[0].distance == Approx(4) && (hits[0].point - frame.to_model(at)).isZero(1e-9))));
        }
    }
}

TEST_CASE("the nearest surface is under the point, or else on the rim of the hole that it is over") {
    const Surface surface = GENERATE(Surface::plane, Surface::other);
    const BuiltPart part{.faces = {sieve({}, surface), sieve({{0, 0, 10}}, surface)}};
    CHECK(nearest_surface(part, {4.5, 4.5, 3}, 100).value().point.isApprox(Vec3(4.5, 4.5, 0)));
    const Hit rim = nearest_surface(part, {3.4, 7.5, 9.7}, 100).value();
    CHECK(rim.face == 1);
    CHECK(rim.point.isApprox(Vec3(3, 7.5, 10)));
    CHECK(rim.distance == Approx(0.5));
    CHECK_FALSE(nearest_surface(part, {3.4, 7.5, 9.7}, 0.45));
}

TEST_CASE("a changed copy of a part is picked as it is, not as the original was") {
    const BuiltPart part{.faces = {sieve({}, Surface::plane)}};
    REQUIRE(covers(part, part.faces[0], {0.5, 0.5, 0}));
    BuiltPart copy = part;
    copy.faces.push_back(sieve({{0, 0, 10}}, Surface::plane));
    CHECK(seen_at(copy, {0.5, 0.5, 0}, Vec3::UnitZ()).value().face == 1);
}
