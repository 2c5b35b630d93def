#include "inked.hpp"

#include "recognition/drawing/drawing.hpp"

namespace loops_test {

using namespace trihedra;
using namespace trihedra::testing;

/// For each loop, how many strokes are its sides and how many go over them again.
using Counts = std::vector<std::pair<std::size_t, std::size_t>>;

Counts loops_of(const Hand& hand) {
    const std::vector<InkPtr> ink = ink_of(hand);
    Counts counts;
    for (const RunLoop& loop : trace_loops(ink).loops) {
        counts.emplace_back(loop.steps.size(), loop.retraces.size());
    }
    return counts;
}

const Vec3 a = Vec3::Zero(), b = 120 * x, c(120, 80, 0), d = 80 * y;

TEST_CASE("strokes close a loop in any order and direction") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air)});
    CHECK(loops_of(hand.line(a, b).line(d, c).line(a, d)).empty());
    CHECK(loops_of(hand.line(c, b)) == Counts{{4, 0}});
    SECTION("a pull is no part of it") {
        CHECK(loops_of(hand.pull(a, 30 * z)) == Counts{{4, 0}});
    }
    SECTION("a touch-up is") {
        CHECK(loops_of(hand.line(40 * x, 70 * x)) == Counts{{4, 1}});
    }
    SECTION("a neighbour stays a loop of its own") {
        const Vec3 aside = 132 * x;
        hand.line(a + aside, b + aside)
            .line(b + aside, c + aside)
            .line(c + aside, d + aside)
            .line(d + aside, a + aside);
        CHECK(loops_of(hand) == Counts{{4, 0}, {4, 0}});
    }
}

TEST_CASE("a thin tab that nearly closes is only the start of its profile") {
    Hand hand({.wobble = 0.2});
    hand.stroke({{6, 6, 0}, {100, 6, 0}, 100 * x, a}).line(a, d).line(d, {6, 80, 0}).line({6, 80, 0}, {6, 6, 0});
    CHECK(loops_of(hand) == Counts{{4, 0}});
}

TEST_CASE("two lines side by side are no loop") {
    CHECK(loops_of(Hand().line(a, b).line(a + 20 * y, b + 20 * y)).empty());
}

TEST_CASE("ink may become a profile while it is only loops and one open chain") {
    Hand hand;
    CHECK(may_become_profile(ink_of(hand.circle({60, 40, 0}, z, 10).line(a, b).line(b, c))));
    CHECK(!may_become_profile(ink_of(hand.line(400 * x, 500 * x))));
}

} // namespace loops_test
