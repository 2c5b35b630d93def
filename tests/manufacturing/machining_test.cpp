#include "exchange/translator.hpp"
#include "manufacturing/blank.hpp"
#include "modeling/kernel.hpp"
#include "support/catch.hpp"

#include <random>

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;

namespace {

using Words = std::vector<std::string>;
using Corners = std::vector<Vec2>;

const Options volumes_only{.turning = false, .moulding = false};

/// Each volume's class and its mm³, in alphabetical order.
Words volumes_of(const Machining& machining) {
    Words words;
    for (const RemovalVolume& volume : machining.volumes) {
        words.push_back(std::string(class_name(volume.kind)) + " " + std::to_string(std::lround(volume.lump.volume)));
    }
    std::ranges::sort(words);
    return words;
}

Machining valid_plan(const Blank& part) {
    const Findings findings = part.findings(volumes_only);
    REQUIRE(findings.machining);
    const Validity validity = findings.machining->validity.value();
    CAPTURE(volumes_of(*findings.machining));
    CHECK(validity.complete == true);
    CHECK(validity.non_intrusive == true);
    CHECK(validity.present == true);
    CHECK(validity.accessible == true);
    CHECK(findings.flags.empty());
    return *findings.machining;
}

bool last_used(const Machining& machining, const std::string& mapping, const std::string& rule) {
    return machining.updates.back().mapping == mapping && std::ranges::count(machining.updates.back().rules, rule) == 1;
}

/// Sizes are whole multiples of 5 mm, so that faces often lie in one plane.
Blank generated_part(unsigned seed, int features) {
    std::mt19937 random(seed);
    const auto pick = [&](int low, int high) { return low + static_cast<int>(random() % (high - low + 1)); };
    const Vec3 size(100, 70, 50);
    Blank part = Blank::block();
    for (int i = 0; i < features; ++i) {
        const int axis = pick(0, 3) % 3 == 0 ? 2 : pick(0, 2);
        const int way = pick(0, 3) == 0 ? -1 : 1;
        Vec3 at;
        Vec3 half;
        for (int k = 0; k < 3; ++k) {
            at[k] = 5 * pick(2, static_cast<int>(size[k]) / 5 - 2);
            half[k] = 5 * pick(1, 3);
        }
        at[axis] = way > 0 ? size[axis] : 0;
        const Vec3 outwards = way * Vec3::Unit(axis);
        Blank next = part;
        switch (pick(0, 4)) {
        case 0:
            next.drill(at, -outwards, 2 * pick(2, 6) + 0.5, 5 * pick(2, 14));
            break;
        case 1:
            next.boss(at - 5 * outwards, outwards, 2 * pick(2, 6) + 1.5, 5 * pick(2, 4));
            break;
        case 2:
            next.add(at - half, at + half);
            break;
        default:
            next.cut(at - half, at + half);
        }
        const Findings built =
            Analysis().run({next.list, {}, {.turning = false, .moulding = false, .machining = false}});
        part = built.part.features.back().failure ? part : next;
    }
    return part;
}

} // namespace

TEST_CASE("A base feature is taken from the least block that holds it, from above") {
    CHECK(valid_plan(Blank::block()).volumes.empty());

    const Profile bracket{{Line{{0, 0}, {80, 0}}, Line{{80, 0}, {80, 20}}, Line{{80, 20}, {30, 20}},
                           Line{{30, 20}, {30, 60}}, Line{{30, 60}, {10, 60}}, Arc{{{10, 50}, 10}, pi / 2, pi / 2},
                           Line{{0, 50}, {0, 0}}}};
    const Machining machining = valid_plan(Blank().feature(Extrusion{{bracket}, 10}, Vec3::Zero(), up, Operation::add));
    CHECK(machining.stock.size.isApprox(Vec3(80, 60, 10), 1e-6));
    CHECK(volumes_of(machining) == Words{"bottomless_pocket 20000", "bottomless_pocket 215"});
    CHECK(machining.setups == std::vector{up});
}

TEST_CASE("A depression that meets no other is its own volume") {
    const Machining machining = valid_plan(Blank::block()
                                               .cut({10, 10, 40}, {30, 30, 50})
                                               .drill({70, 35, 50}, -up, 10, 50)
                                               .feature(Cone{20, 10, 6}, {45, 50, 50}, -up, Operation::cut)
                                               .feature(Cylinder{16, 5, 10}, {88, 15, 50}, -up, Operation::cut));
    CHECK(volumes_of(machining) == Words{"groove 613", "hole 3927", "pocket 4000", "rotation_pocket 1100"});
    CHECK(machining.setups.size() == 1);
    CHECK(mrsev_name(VolumeClass::hole) == "linear_sweep");
}

TEST_CASE("Depressions that meet are merged, reduced or sliced") {
    const Blank first = Blank::block().cut({10, 10, 40}, {40, 40, 50});

    const Machining merged = valid_plan(Blank(first).cut({30, 20, 40}, {60, 30, 50}));
    CHECK(last_used(merged, "depression", "merge"));
    CHECK(volumes_of(merged) == Words{"pocket 11000"});
    CHECK(merged.volumes[0].lump.features == std::vector{2, 3});

    const Machining reduced =
        valid_plan(Blank::block().drill({25, 25, 50}, -up, 10, 50).cut({10, 10, 40}, {40, 40, 50}));
    CHECK(last_used(reduced, "depression", "reduce"));
    CHECK(volumes_of(reduced) == Words{"hole 3142", "pocket 9000"});
    CHECK(reduced.volumes[1].depth == Approx(40));

    const Machining sliced = valid_plan(Blank(first).cut({30, 20, 25}, {60, 30, 50}));
    CHECK(last_used(sliced, "depression", "slice"));
    CHECK(volumes_of(sliced) == Words{"pocket 11000", "pocket 4500"});
}

TEST_CASE("A convex transition is an edge cut, and a concave one rounds the cutter") {
    const Machining convex = valid_plan(Blank::block().chamfer({50, 0, 50}, 4).fillet({50, 70, 50}, 5));
    CHECK(last_used(convex, "transition", "convex"));
    CHECK(volumes_of(convex) == Words{"edge_cut 537", "edge_cut 800"});

    const Machining concave = valid_plan(Blank::block().cut({0, 0, 40}, {30, 70, 50}).fillet({30, 35, 40}, 4));
    CHECK(last_used(concave, "transition", "concave"));
    CHECK(volumes_of(concave) == Words{"pocket 20760"});
    CHECK(concave.volumes.at(0).floor_radius == Approx(4));
}

TEST_CASE("A protrusion changes the volumes round it, and the stock grows to hold it") {
    const Blank basin = Blank::block().cut({20, 10, 30}, {80, 60, 50});
    SECTION("along the tool, within the stock") {
        const Machining machining = valid_plan(Blank(basin).add({40, 30, 30}, {50, 40, 42}));
        CHECK(last_used(machining, "protrusion", "type1"));
        CHECK(volumes_of(machining) == Words{"pocket 24000", "pocket 34800"});
        CHECK(machining.volumes.back().islands == 1);
    }
    SECTION("along the tool, out of the stock") {
        const Machining machining = valid_plan(Blank::block().boss({50, 35, 50}, up, 20, 15));
        CHECK(last_used(machining, "protrusion", "grow_stock"));
        CHECK(machining.stock.size.isApprox(Vec3(100, 70, 65), 1e-6));
        CHECK(volumes_of(machining) == Words{"pocket 100288"});
    }
    SECTION("across the tool") {
        const Machining machining =
            valid_plan(Blank::block().cut({60, 0, 10}, {100, 70, 50}).boss({60, 35, 30}, Vec3::UnitX(), 16, 50));
        CHECK(last_used(machining, "protrusion", "type2"));
        CHECK(machining.stock.size.x() == Approx(110));
        CHECK(machining.setups.size() <= 2);
    }
    SECTION("on a slope") {
        const Machining machining = valid_plan(
            Blank::block().channel(Corners{{100, 10}, {100, 50}, {60, 50}}, 70).boss({80, 35, 30}, {1, 0, 1}, 16, 30));
        CHECK(last_used(machining, "protrusion", "type3"));
        CHECK(last_used(machining, "protrusion", "grow_stock"));
        CHECK(machining.stock.size.z() == Approx(30 + 38 / std::sqrt(2)));
    }
}

TEST_CASE("An imported part gets valid volumes, with round ends and crossing holes seen from any side") {
    const Path obround{Line{{20, 10}, {35, 10}}, Arc{{{35, 16}, 6}, -pi / 2, pi}, Line{{35, 22}, {20, 22}},
                       Arc{{{20, 16}, 6}, pi / 2, pi}};
    Kernel kernel(step_translator);
    kernel.submit(Blank::block()
                      .channel(obround, 5)
                      .drill({70, 35, 50}, -up, 20, 50)
                      .drill({70, 0, 25}, Vec3::UnitY(), 8, 35)
                      .list);
    const Import file{std::make_shared<const std::string>(*kernel.to_step("part").get())};
    const Machining machining = valid_plan(Blank().feature(file, Vec3::Zero(), up, Operation::add));
    CHECK(machining.setups.size() == 3);
    REQUIRE(machining.volumes.size() == 3);
    CHECK(volumes_of(machining).back() == "pocket 1465");
    CHECK(std::ranges::count(machining.volumes, VolumeClass::hole, &RemovalVolume::kind) == 2);
}

TEST_CASE("A through hole joins the set-up that a later pocket needs") {
    const Machining machining =
        valid_plan(Blank::block().drill({70, 35, 50}, -up, 10, 50).cut({10, 10, 0}, {30, 30, 10}));
    CHECK(machining.setups == std::vector<Vec3>{-up});
}

TEST_CASE("What no tool can reach is left, and said to be") {
    // Through the shaft, a tool clears only the middle of the chamber.
    const Findings findings =
        Blank::block().cut({30, 20, 10}, {70, 50, 20}).cut({45, 30, 20}, {55, 40, 50}).findings(volumes_only);
    const Machining& machining = findings.machining.value();
    CHECK(volumes_of(machining) == Words{"pocket 4000"});
    REQUIRE(machining.left.size() == 1);
    CHECK(machining.left[0].unreachable);
    CHECK(machining.left[0].lump.volume == Approx(11000));
    CHECK(machining.validity->complete == false);
    CHECK(machining.validity->missed == Approx(11000));
    CHECK(machining.validity->accessible == true);
    CHECK(!findings.flags.empty());
}

TEST_CASE("An edit gives the volumes that a fresh start does") {
    Blank part =
        Blank::block().cut({10, 10, 40}, {40, 40, 50}).drill({25, 25, 50}, -up, 10, 50).boss({70, 35, 50}, up, 20, 10);
    Analysis analysis;
    const Words before = volumes_of(*analysis.run({part.list, {}, volumes_only}).machining);
    std::get<Cylinder>(part.list[2].shape).diameter = 14;
    const Words after = volumes_of(*analysis.run({part.list, {}, volumes_only}).machining);
    CHECK(after != before);
    CHECK(after == volumes_of(valid_plan(part)));
}

TEST_CASE("The volumes are written as STEP") {
    Options options = volumes_only;
    options.step = true;
    const Findings findings =
        Blank::block().cut({10, 10, 40}, {30, 30, 50}).drill({70, 35, 50}, -up, 10, 50).findings(options);
    const Findings read = Blank()
                              .feature(Import{std::make_shared<const std::string>(findings.machining->step)},
                                       Vec3::Zero(), up, Operation::add)
                              .features();
    CHECK(read.part.solids == 2);
    CHECK(read.part.volume == Approx(findings.machining->to_remove));
}

TEST_CASE("With no time to plan, all that is left is still accounted for") {
    Options options = volumes_only;
    options.time_limit = 1e-9;
    const Findings findings = Blank::block().drill({70, 35, 50}, -up, 10, 50).findings(options);
    CHECK(findings.finished);
    CHECK(kinds_of(findings) == Words{"through_hole/circular"});
    REQUIRE(findings.machining);
    CHECK(findings.machining->out_of_time);
    CHECK(findings.machining->left.at(0).lump.volume == Approx(findings.machining->to_remove));
    CHECK(!findings.machining->left.at(0).unreachable);
    CHECK(!findings.machining->validity->holds());
}

TEST_CASE("The volumes of generated parts are valid, but for what is out of reach") {
    const char* wanted = std::getenv("TRIHEDRA_GENERATED_PARTS");
    const auto seed = GENERATE_COPY(range(0, wanted ? std::stoi(wanted) : 8));
    CAPTURE(seed);
    const Blank part = generated_part(seed, 5);
    const Findings findings = (seed % 4 == 3 ? part.moved(odd_turn(), {5, 6, 7}) : part).findings(volumes_only);
    const Machining& machining = findings.machining.value();
    CAPTURE(volumes_of(machining));
    const Validity& validity = machining.validity.value();
    CHECK(validity.non_intrusive == true);
    CHECK(validity.present == true);
    CHECK(validity.accessible == true);
    CHECK(validity.complete == machining.left.empty());

    double left = 0;
    for (const Leftover& leftover : machining.left) {
        CHECK(leftover.unreachable);
        left += leftover.lump.volume;
    }
    CHECK(validity.missed == Approx(left).margin(0.01));
    CHECK(machining.to_remove == Approx(machining.stock.size.prod() - findings.part.volume));
    CHECK(machining.setups.size() <= 6);
}
