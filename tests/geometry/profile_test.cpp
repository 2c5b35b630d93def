#include "base/files.hpp"
#include "geometry/profile.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace trihedra;
using Points = std::vector<Vec2>;

TEST_CASE("a polygon crosses itself if it crosses, touches or folds back") {
    CHECK_FALSE(crosses_itself(Points{{0, 0}, {2, 0}, {4, 0}, {4, 4}, {0, 0}}));
    CHECK_FALSE(crosses_itself(flatten(Curve(Circle{{3, 4}, 5}))));
    CHECK(crosses_itself(Points{{0, 0}, {4, 4}, {4, 0}, {0, 4}}));
    CHECK(crosses_itself(Points{{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}));
    CHECK(crosses_itself(Points{{0, 0}, {4, 0}, {4, 4}, {1, 0}}));
}

TEST_CASE("an arc given other ends keeps its shape") {
    const Curve moved = with_ends(Arc{{{0, 0}, 1}, 0, pi}, {10, 0}, {10, 8});
    CHECK(point_at(moved, 0).isApprox(Vec2(10, 0)));
    CHECK(point_at(moved, 0.5).isApprox(Vec2(14, 4)));
    CHECK(point_at(moved, 1).isApprox(Vec2(10, 8)));
}

TEST_CASE("a write that fails leaves nothing behind") {
    const testing::Scratch scratch;
    std::filesystem::create_directory(scratch / "taken");
    CHECK(write_file(scratch / "taken", "text").error().cause == "cannot be written: Is a directory");
    CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);
}
