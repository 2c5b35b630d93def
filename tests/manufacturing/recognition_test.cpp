#include "exchange/translator.hpp"
#include "manufacturing/blank.hpp"
#include "modeling/kernel.hpp"
#include "support/catch.hpp"

#include <regex>

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;
using enum FeatureType;

namespace {

using Kinds = std::vector<std::string>;
using Corners = std::vector<Vec2>;

Blank ongs_part() {
    return Blank::block()
        .cut({0, 0, 30}, {40, 30, 50})
        .cut({50, 0, 40}, {70, 70, 50})
        .drill({100, 40, 15}, -Vec3::UnitX(), 20, 15);
}

/// The normal and the area of each, as the paper gives faces.
bool are(const Findings& findings, const Faces& faces, const Vec3& normal, std::size_t count) {
    return faces.size() == count && std::ranges::all_of(faces, [&](std::size_t face) {
               return findings.part.faces[face].direction.isApprox(normal);
           });
}

std::ptrdiff_t place_of(const Findings& findings, FeatureType type) {
    return &only(findings, type) - findings.recognition.features.data();
}

} // namespace

TEST_CASE("Ong's example part gives the paper's stock and features") {
    const Findings findings = ongs_part().features();
    const Stock& stock = findings.recognition.stock;
    CHECK(stock.size.isApprox(Vec3(100, 70, 50)));
    std::vector<double> areas;
    std::ranges::transform(stock.faces, std::back_inserter(areas),
                           [](const StockFace& side) { return std::round(side.area); });
    CHECK(areas == std::vector<double>{3500, 3500, 5000, 5000, 7000, 7000});
    REQUIRE(kinds_of(findings) == Kinds{"blind_hole/circular", "blind_step/rectangular", "slot/rectangular"});

    const MachiningFeature& corner = only(findings, blind_step);
    CHECK(corner.position.isApprox(Vec3(0, 0, 30)));
    CHECK(corner.faces.size() == 3);
    CHECK(measure(corner.dimensions, "length") == Approx(40));
    CHECK(measure(corner.dimensions, "width") == Approx(30));
    CHECK(measure(corner.dimensions, "height") == Approx(20));
    // The paper cuts it towards its 40 × 20 face, starting from the 100 × 50 side.
    REQUIRE(corner.approaches.size() == 3);
    CHECK(corner.approaches[1].direction.isApprox(-Vec3::UnitY()));
    CHECK(are(findings, corner.approaches[1].starts_from, -Vec3::UnitY(), 1));
    CHECK(findings.part.faces[corner.approaches[1].opens_to.at(0)].bounds.sizes().isApprox(Vec3(40, 0, 20)));

    const MachiningFeature& channel = only(findings, slot);
    CHECK(channel.position.isApprox(Vec3(50, 0, 40)));
    CHECK(measure(channel.dimensions, "length") == Approx(70));
    CHECK(measure(channel.dimensions, "width") == Approx(20));
    CHECK(measure(channel.dimensions, "height") == Approx(10));
    REQUIRE(channel.approaches.size() == 1);
    CHECK(are(findings, channel.approaches[0].starts_from, up, 2));
    CHECK(are(findings, channel.approaches[0].opens_to, up, 1));

    const MachiningFeature& hole = only(findings, blind_hole);
    CHECK(hole.position.isApprox(Vec3(100, 40, 15)));
    CHECK(measure(hole.dimensions, "radius") == Approx(10));
    CHECK(measure(hole.dimensions, "height") == Approx(15));
    REQUIRE(hole.approaches.size() == 1);
    CHECK(hole.approaches[0].direction.isApprox(Vec3::UnitX()));
    CHECK(hole.approaches[0].starts_from == stock.faces[1].faces);
    CHECK(are(findings, hole.approaches[0].opens_to, Vec3::UnitX(), 1));
}

TEST_CASE("A face that two features share is split between them") {
    const Findings cross = Blank::block().cut({40, 0, 40}, {60, 70, 50}).cut({0, 30, 40}, {100, 40, 50}).features();
    REQUIRE(kinds_of(cross) == Kinds{"slot/rectangular", "slot/rectangular"});
    const auto& features = cross.recognition.features;
    CHECK(measure(features[0].dimensions, "length") == Approx(100));
    CHECK(measure(features[0].dimensions, "width") == Approx(10));
    CHECK(measure(features[1].dimensions, "length") == Approx(70));
    CHECK(measure(features[1].dimensions, "width") == Approx(20));
    CHECK(features[0].faces.size() + features[1].faces.size() == 8 + 2);

    CHECK(kinds_of(Blank::block().cut({0, 0, 40}, {20, 70, 50}).cut({0, 0, 40}, {100, 15, 50}).features()) ==
          Kinds{"step/rectangular", "step/rectangular"});
}

TEST_CASE("A feature that another has cut in pieces is still one") {
    const Findings slots = Blank::block().cut({40, 0, 40}, {60, 70, 50}).cut({0, 30, 30}, {100, 40, 50}).features();
    CHECK(kinds_of(slots) == Kinds{"slot/rectangular", "slot/rectangular"});

    const Findings clevis =
        Blank::block().cut({40, 0, 10}, {60, 70, 50}).drill({0, 35, 35}, Vec3::UnitX(), 10, 100).features();
    CHECK(only(clevis, through_hole).faces.size() == 2);
    CHECK(measure(only(clevis, through_hole).dimensions, "height") == Approx(100));

    // The hole takes one whole corner of the pocket, and the slot another.
    CHECK(kinds_of(Blank::block()
                       .sink(Corners{{20, 15}, {70, 20}, {40, 55}}, 35)
                       .drill({20, 15, 50}, -up, 14, 50)
                       .cut({62, 0, 30}, {80, 70, 50})
                       .features()) == Kinds{"pocket/triangular", "slot/rectangular", "through_hole/circular"});
}

TEST_CASE("Holes on one axis with material between them are two") {
    CHECK(kinds_of(Blank::block().drill({50, 35, 50}, -up, 10, 20).drill({50, 35, 0}, up, 10, 20).features()) ==
          Kinds{"blind_hole/circular", "blind_hole/circular"});
}

TEST_CASE("The halves of a split cylinder are one hole") {
    const Circle circle{{50, 35}, 8};
    const Profile plate{polygon(Corners{{0, 0}, {100, 0}, {100, 70}, {0, 70}}),
                        {{Arc{circle, 0, pi}, Arc{circle, pi, pi}}}};
    const Findings findings = Blank().feature(Extrusion{{plate}, 10}, Vec3::Zero(), up, Operation::add).features();
    CHECK(kinds_of(findings) == Kinds{"through_hole/circular"});
    CHECK(only(findings, through_hole).faces.size() == 2);
}

TEST_CASE("Breaking a feature's edges does not change what it is") {
    const Blank basin = Blank::block().cut({30, 20, 30}, {70, 45, 50});
    for (const Vec3& edge : {Vec3(50, 20, 50), Vec3(50, 20, 30), Vec3(30, 20, 40)}) {
        for (const bool rounded : {false, true}) {
            CAPTURE(edge, rounded);
            const Findings findings =
                (rounded ? Blank(basin).fillet(edge, 4) : Blank(basin).chamfer(edge, 4)).features();
            CHECK(findings.recognition.features.size() == 2);
            CHECK(only(findings, pocket).section == "rectangular");
            CHECK(measure(only(findings, pocket).dimensions, "width") == Approx(25));
            CHECK(place_of(findings, rounded ? fillet : chamfer) == 1);
        }
    }
    Blank milled = basin;
    for (const Vec3& corner : {Vec3(30, 20, 40), Vec3(70, 20, 40), Vec3(70, 45, 40), Vec3(30, 45, 40)}) {
        milled.fillet(corner, 5);
    }
    const Findings findings = milled.features();
    CHECK(kinds_of(findings) == Kinds{"pocket/rectangular"});
    CHECK(measure(only(findings, pocket).dimensions, "corner_radius") == Approx(5));
}

TEST_CASE("A shaft comes from a bar, and its groove is no fault") {
    const Findings findings =
        Blank().boss(Vec3::Zero(), up, 30, 80).feature(Cylinder{30, 5, 24}, {0, 0, 20}, up, Operation::cut).features();
    CHECK(findings.recognition.stock.diameter == Approx(30));
    REQUIRE(kinds_of(findings) == Kinds{"ring_groove/external"});
    CHECK(measure(only(findings, ring_groove).dimensions, "height") == Approx(3));
    CHECK(findings.flags.empty());
}

TEST_CASE("A feature is cut after the one that it starts from, however large it is") {
    const Findings findings = Blank::block().cut({5, 5, 48}, {25, 25, 50}).drill({15, 15, 48}, -up, 10, 45).features();
    CHECK(place_of(findings, pocket) == 0);
    CHECK(only(findings, blind_hole).after == std::vector<std::size_t>{0});
}

TEST_CASE("What no tool can reach is flagged with the feature that made it") {
    const Findings sealed = Blank::block().drill({20, 20, 50}, -up, 10, 50).cut({50, 20, 10}, {70, 40, 30}).features();
    REQUIRE(sealed.flags.size() == 1);
    CHECK(sealed.flags[0].feature == 3);
    CHECK(sealed.flags[0].faces.size() == 6);
}

TEST_CASE("Notes stay on their faces through edits, and a datum is cut first") {
    Blank part = ongs_part();
    CHECK(place_of(part.features(), slot) < place_of(part.features(), blind_hole));
    part.notes = {{"f4.end/datum", "A"},
                  {"feature:f3.start/parallelism", "0.05 A"},
                  {"stock.top/finish", "25"},
                  {"f9/flatness", "0.1"},
                  {"f2/position", "0.2 B"}};
    std::get<Box>(part.list[0].shape).width = 90;
    const Findings findings = part.features();
    const std::vector<Specification>& placed = findings.specifications;
    REQUIRE(placed.size() == 5);
    CHECK(are(findings, placed[0].faces, Vec3::UnitX(), 1));
    CHECK(placed[1].value == 0.05);
    CHECK(std::ranges::is_permutation(placed[1].faces, only(findings, blind_slot).faces));
    CHECK(place_of(findings, blind_hole) < place_of(findings, blind_slot));
    CHECK(are(findings, placed[2].faces, up, 1));
    CHECK(placed[3].problem == "f9 is not in the part");
    CHECK(placed[4].problem == "there is no datum B");
}

TEST_CASE("The faces of a STEP file go by their entity numbers, and its names are not read") {
    Kernel kernel(step_translator);
    kernel.submit(ongs_part().list);
    const std::string text =
        std::regex_replace(*kernel.to_step("boss").get(), std::regex(R"(ADVANCED_FACE\('')"), "ADVANCED_FACE('pocket'");
    const Findings findings =
        Blank().feature(Import{std::make_shared<const std::string>(text)}, Vec3::Zero(), up, Operation::add).features();
    CHECK(kinds_of(findings) == kinds_of(ongs_part().features()));
    REQUIRE(findings.entities.size() == findings.part.faces.size());
    for (std::size_t face = 0; face < findings.entities.size(); ++face) {
        std::smatch entity;
        REQUIRE(std::regex_search(
            text, entity, std::regex(findings.face_label(face) + R"( = ADVANCED_FACE\('pocket',\([^)]*\),\s*(#\d+))")));
        const bool round = findings.part.faces[face].surface == Surface::cylinder;
        CHECK(text.find(entity.str(1) + (round ? " = CYLINDRICAL_SURFACE" : " = PLANE")) != std::string::npos);
    }
}
