#include "inked.hpp"

#include "part/dimensions.hpp"
#include "recognition/snapping.hpp"
#include <set>

namespace readings_test {

using namespace trihedra;
using namespace trihedra::testing;

const Vec3 origin = Vec3::Zero();

Feature feature_of(const Hand& hand) {
    const std::vector<Reading> readings = readings_of(hand);
    REQUIRE(!readings.empty());
    REQUIRE(readings.front().feature);
    CHECK(readings.front().strokes.size() == hand.recording().steps.size());
    return *readings.front().feature;
}

Regions regions_of(const Hand& hand) {
    return as_extrusion(feature_of(hand).shape).value().regions;
}

TEST_CASE("loops that nest are holes and islands, and loops side by side are regions") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air), .wobble = 0.5});
    hand.rectangle(origin, 200 * x, 120 * y).circle({60, 60, 0}, z, 40).circle({60, 60, 0}, z, 15);
    hand.circle({150, 60, 0}, z, 20).circle({280, 60, 0}, z, 30).pull(origin, 50 * z);
    std::vector<std::size_t> holes;
    for (const Profile& region : regions_of(hand)) {
        holes.push_back(region.holes.size());
    }
    CHECK(holes == std::vector<std::size_t>{2, 0, 0});
}

TEST_CASE("a loop that is drawn twice is one") {
    Hand hand({.wobble = 2});
    CHECK(feature_of(hand.circle(origin, z, 50).circle(origin, z, 50).pull(origin, 90 * z)).name == "cylinder");
}

TEST_CASE("a pull that lies along a side is not lost") {
    const Vec3 upright(-60, 60, 0); // on the ground, it looks as the pull does
    Hand hand({.wobble = 0.5});
    const Regions regions = regions_of(hand.loop({origin, {90, 30, 0}, upright}).pull(origin, 60 * z));
    CHECK(regions.front().outer.size() == 3);
}

TEST_CASE("dashed edges make a profile, and a block") {
    Hand hand({.wobble = 0.7});
    const auto dashed = [&](const Vec3& from, const Vec3& by) {
        for (int dash = 0; dash < 4; ++dash) {
            hand.pull(from + by * dash * 0.28, by * 0.16);
        }
    };
    dashed(origin, 140 * x);
    SECTION("round a loop") {
        dashed(140 * x, 100 * y);
        dashed({140, 100, 0}, -140 * x);
        dashed(100 * y, -100 * y);
        hand.pull(origin, 60 * z);
    }
    SECTION("from a corner") {
        dashed(origin, 100 * y);
        dashed(origin, 60 * z);
    }
    const Feature block = feature_of(hand);
    CHECK(block.name == "block");
    CHECK(local_bounds(block.shape).sizes().isApprox(Vec3(140, 100, 60), 0.06));
}

TEST_CASE("a profile of 320 lines is read whole") {
    Hand hand({.wobble = 0.3, .lifts = 1});
    for (int i = 0; i < 80; ++i) {
        hand.rectangle({40.0 * (i % 10), 40 * std::floor(i / 10.0), 0}, 24 * x, 20 * y);
    }
    CHECK(regions_of(hand.pull(origin, 50 * z)).size() == 80);
}

TEST_CASE("a profile that waits has its curves, its plane and the hand's wobble") {
    Hand hand;
    const Reading reading = readings_of(hand.rectangle(origin, 120 * x, 80 * z).circle({60, 0, 40}, y, 20)).at(0);
    REQUIRE(reading.waiting);
    CHECK(std::abs(reading.waiting->plane.axes(1, 2)) == 1);
    CHECK(reading.waiting->regions.at(0).holes.size() == 1);
    CHECK(reading.wobble == Approx(1.5).margin(1.2));
}

TEST_CASE("a box that stands free knows the side that it was drawn on") {
    Hand hand;
    const Feature block = feature_of(hand.rectangle(origin, 120 * x, 80 * z).pull(origin, -50 * y));
    const CrossSection drawn = sections_of(block.shape).front();
    CHECK((drawn.pull * drawn.plane.axes.col(2)).isApprox(-50 * y, 0.1));
    CHECK(block.frame.axes.isIdentity());
}

TEST_CASE("no two readings would show as the same row") {
    Hand hand(rough_habits(GENERATE(Medium::pen, Medium::air), GENERATE(1U, 2U, 3U)));
    std::set<std::pair<std::string, std::vector<double>>> rows;
    for (const Reading& reading : readings_of(hand.rectangle(origin, 90 * x, 80 * y).pull(origin, 60 * z))) {
        std::vector<double> sizes;
        if (reading.feature) {
            std::ranges::transform(dimensions_of(reading.feature->shape), std::back_inserter(sizes), &Dimension::value);
        }
        CHECK(rows.emplace(reading.feature ? reading.feature->name : "", sizes).second);
    }
}

TEST_CASE("in inches, values round to the coarsest fraction") {
    CHECK(rounded(51.2, 1, Unit::inch) == Approx(50.8));
    CHECK(rounded(19.3, 0.5, Unit::inch) == Approx(19.05));
    CHECK(rounded(19.3, 1, Unit::millimetre) == 20);
}

} // namespace readings_test
