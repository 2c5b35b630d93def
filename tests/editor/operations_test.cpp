#include "document/document_file.hpp"
#include "intent_rig.hpp"

#include "support/scratch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Places = Session::Point;

/// What a fillet of that radius takes from a square corner, for each mm of its length.
double corner_area(double radius) {
    return radius * radius * (1 - pi / 4);
}

/// A closed profile entered square on to the front, so that its x is X and its y is Z.
void enter_profile(Session& session, const std::vector<Vec2>& points) {
    const Viewpoint front{.square_on = Projection::from(-y, z)};
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Vec2& to = points[(i + 1) % points.size()];
        REQUIRE(session.editor.apply(
            {"", ActionCall{"line",
                            {{"from", Places{points[i].x(), points[i].y()}}, {"to", Places{to.x(), to.y()}}},
                            front}}));
    }
}

} // namespace

TEST_CASE("a box with round corners is shelled, and keeps its walls when it grows") {
    Session session;
    session.plate(80, 50, 25)
        .act("fillet", {{"at", Places{0, 0, 12, 0, 50, 12, 80, 0, 12, 80, 50, 12}}, {"radius", 5.0}});
    session.set("wall", 2.0).act("shell", {{"at", Places{40, 25, 25}}, {"thickness", "wall"}});
    const auto volume = [](double length, double wall) {
        return (length * 50 - 4 * corner_area(5)) * 25 -
               ((length - 2 * wall) * (50 - 2 * wall) - 4 * corner_area(5 - wall)) * (25 - wall);
    };
    CHECK(session.part().volume == Approx(volume(80, 2)));
    session.act("cylinder", {{"diameter", 6.0}, {"length", 10.0}, {"at", Places{20, 20, 2}}});
    CHECK(session.set("f1.length", 100.0).set("wall", 3.0).part().volume == Approx(volume(100, 3) + 90 * pi));
    CHECK(session.spans(3, {17, 17, 3}, {23, 23, 13}));
}

TEST_CASE("a full round, a chamfer that uses up a face, and one that runs into a hole all build") {
    Session session;
    session.plate(40, 30, 10);
    SECTION("a full round in one feature") {
        session.act("fillet", {{"at", Places{20, 0, 10, 20, 0, 0}}, {"radius", 5.0}});
        CHECK(session.part().volume == Approx(12000 - 80 * corner_area(5)));
    }
    SECTION("the whole side") {
        session.act("chamfer", {{"at", Places{20, 0, 10}}, {"distance", 10.0}});
        CHECK(session.part().volume == Approx(12000 - 40 * 50));
    }
    SECTION("into a hole") {
        session.hole(4, 10, {20, 4, 10}).act("chamfer", {{"at", Places{5, 0, 10}}, {"distance", 7.0}});
        // Over the hole's disk, the chamfer is 3 deep on average.
        CHECK(session.part().volume == Approx(12000 - 40 * 24.5 - 4 * pi * 7));
    }
    SECTION("the whole wall of a tube") {
        session.act("undo").act("cylinder", {{"diameter", 20.0}, {"length", 10.0}}).set("f2.bore", 16.0);
        session.act("chamfer", {{"at", Places{10, 0, 10}}, {"distance", 2.0}});
        CHECK(session.part().volume == Approx(360 * pi - 2 * 2 * pi * (10 - 2.0 / 3)));
    }
    CHECK(session.all_built());
}

TEST_CASE("a fillet stays on its edge when a mirror merges its faces") {
    Session session;
    session.plate(40, 30, 10).act("fillet", {{"at", Places{20, 0, 10}}, {"radius", 3.0}});
    session.act("mirror", {{"feature", "f1"}, {"normal", Places{1, 0, 0}}, {"origin", Places{40, 0, 0}}});
    CHECK(session.part().volume == Approx(24000 - 80 * corner_area(3)));
}

TEST_CASE("drafted faces narrow away from the neutral one, and what stands on them follows") {
    Session session;
    session.plate(40, 40, 20);
    const double level = GENERATE(0.0, 20.0);
    session.act("draft", {{"at", Places{0, 20, 10, 40, 20, 10, 20, 0, 10, 20, 40, 10}},
                          {"neutral", Places{20, 20, level}},
                          {"angle", 5.0}});
    const double narrow = 40 - 40 * std::tan(radians(5));
    CHECK(session.part().volume == Approx(20 * (1600 + 40 * narrow + narrow * narrow) / 3));
    session.act("hole", {{"at", Places{39, 20, 10}}, {"size", "M4"}, {"fit", "tapped"}, {"depth", 5.0}})
        .set("f2.angle", 10.0);
    const double narrower = 40 - 40 * std::tan(radians(10));
    CHECK(session.part().volume ==
          Approx(20 * (1600 + 40 * narrower + narrower * narrower) / 3 - 5 * pi * 1.65 * 1.65));
}

TEST_CASE("standard holes have their table's sizes, and go through a plate that thickens") {
    Session session;
    session.plate(100, 60, 10);
    const auto taken = [&](Arguments arguments) {
        arguments.emplace("at", Places{20, 20, 10, 70, 25, 10});
        const double thin = 60000 - session.act("hole", arguments).part().volume;
        const double thick = 120000 - session.set("f1.height", 20.0).part().volume;
        session.act("undo").act("undo");
        return Vec2(thin / 2 / pi, thick / 2 / pi);
    };
    CHECK(taken({{"size", "M6"}, {"fit", "clearance"}}).isApprox(Vec2(108.9, 217.8), 1e-6));
    CHECK(taken({{"size", "M6"}, {"fit", "tapped"}, {"depth", 8.0}}).isApprox(Vec2(50, 50), 1e-6));
    CHECK(taken({{"size", "1/4"}, {"fit", "tapped"}}).x() == Approx(10 * square(0.201 * 12.7)));
    CHECK(taken({{"size", "M6"}, {"fit", "clearance"}, {"head", "counterbore"}}).x() ==
          Approx(30.25 * 6.4 + 10.89 * 3.6));
    CHECK(taken({{"size", "M6"}, {"fit", "clearance"}, {"head", "countersink"}}).x() ==
          Approx(6.3 * 6.3 + 6.3 * 3.3 + 10.89 + 10.89 * 7));
}

TEST_CASE("a hole in a disk repeats round the disk's axis, with its chamfer, and follows the disk") {
    Session session;
    session.act("cylinder", {{"diameter", 100.0}, {"length", 10.0}, {"at", Places{-37, 15, 0}}});
    session.act("hole", {{"at", Places{0.5, 15, 10}}, {"size", "M6"}, {"fit", "clearance"}});
    session.act("chamfer", {{"at", Places{3.8, 15, 10}}, {"distance", 1.0}})
        .act("repeat", {{"of", "f2 f3"}, {"kind", "circle"}, {"count", 6.0}});
    const auto volume = [](double height, int count) {
        return pi * (2500 * height - count * (10.89 * height + 3.3 + 1.0 / 3));
    };
    CHECK(session.part().volume == Approx(volume(10, 6)));
    session.set("f1.length", 14.0).set("f4.count", 4.0).act("move", {{"feature", "f1"}, {"by", Places{100, 0, 0}}});
    CHECK(session.part().volume == Approx(volume(14, 4)));
}

TEST_CASE("mirrors of mirrors put a boss in four corners, and follow the plate's middle") {
    const Scratch scratch;
    Session session;
    session.plate(100, 60, 5).act("cylinder", {{"diameter", 8.0}, {"length", 10.0}, {"at", Places{10, 10, 5}}});
    session.act("repeat", {{"kind", "mirror"}, {"normal", Places{1, 0, 0}}});
    session.act("repeat", {{"of", "f2 f3"}, {"kind", "mirror"}, {"normal", Places{0, 1, 0}}}).set("f1.length", 140.0);
    CHECK(session.spans(3, {6, 46, 5}, {134, 54, 15}));
    session
        .act("repeat",
             {{"of", "f2"}, {"kind", "line"}, {"direction", Places{1, 0, 0}}, {"count", 3.0}, {"spacing", 20.0}})
        .act("rename", {{"name", "Pegs"}});
    CHECK(session.part().volume == Approx(42000 + 6 * 160 * pi));
    CHECK(session.status().features.back().title == "Pegs");

    session.act("hole", {{"at", Places{70, 30, 5}}, {"size", "M3"}, {"fit", "tapped"}, {"head", "countersink"}});
    session.act("fillet", {{"at", Places{0, 0, 2, 140, 0, 2}}, {"radius", 3.0}})
        .act("shell", {{"at", Places{50, 30, 0}}, {"thickness", 1.0}});
    session.act("draft", {{"at", Places{70, 60, 2}}, {"neutral", Places{100, 30, 5}}, {"angle", 2.0}});
    REQUIRE(session.editor.export_to(scratch / "all.trihedra"));
    CHECK(Document(DocumentFile::read(scratch / "all.trihedra").value().log).features() == session.features());
}

TEST_CASE("a profile is revolved about any line of its plane, by any angle, and each step has its diameter") {
    Session session;
    enter_profile(session, {{0, 0}, {130, 0}, {130, 10}, {90, 10}, {90, 12.5}, {30, 12.5}, {30, 10}, {0, 10}});
    const double shaft = pi * (70 * 100 + 60 * 156.25);
    SECTION("a quarter, either way") {
        const double way = GENERATE(1.0, -1.0);
        session.act("revolve", {{"from", Places{0, 0, 0}}, {"to", Places{way, 0, 0}}, {"angle", 90.0}});
        CHECK(session.part().volume == Approx(shaft / 4));
        CHECK(session.spans(0, {0, way > 0 ? -12.5 : 0, 0}, {130, way > 0 ? 0 : 12.5, 12.5}));
    }
    SECTION("about its longest side, with an end turned down and a groove") {
        CHECK(session.act("revolve").part().volume == Approx(shaft));
        const Sketch section = solved_sketch(session.features()[0], 1);
        const auto end = std::ranges::find_if(section.chains[0].curves, [](const SketchCurve& own) {
            return exact_bounds(own.curve).sizes().isApprox(Vec2(0, 40));
        });
        session.act("dimension", {{"kind", "diameter"}, {"of", end->id.text()}, {"value", 17.0}});
        const double turned_down = shaft - 40 * pi * (100 - 72.25);
        CHECK(session.part().volume == Approx(turned_down));
        session.act("datum", {{"normal", Places{0, -1, 0}}});
        enter_profile(session, {{50, 10.5}, {52, 10.5}, {52, 13}, {50, 13}});
        session.act("revolve", {{"from", Places{0, 0, 0}}, {"to", Places{1, 0, 0}}});
        CHECK(session.part().volume == Approx(turned_down - 2 * pi * (156.25 - 110.25)));
    }
    SECTION("not about a line that it crosses, which loses no ink") {
        CHECK(session.refusal("revolve", {{"from", Places{0, 0, 5}}, {"to", Places{1, 0, 5}}}) ==
              "the profile crosses the axis; draw it on one side only");
        CHECK(session.editor.unused_strokes().size() == 8);
    }
}

TEST_CASE("an operation that is too large to build is marked with a remedy, and the part stays whole") {
    const Places edge{20, 0, 10};
    const Places top{20, 15, 10};
    const auto [action, arguments] = GENERATE_COPY(table<std::string, Arguments>(
        {{"fillet", {{"at", edge}, {"radius", 11.0}}},
         {"fillet", {{"at", Places{20, 0, 10, 20, 0, 0}}, {"radius", 6.0}}},
         {"chamfer", {{"at", edge}, {"distance", 12.0}}},
         {"shell", {{"at", top}, {"thickness", 12.0}}},
         {"shell", {{"at", top}, {"thickness", 40.0}}},
         {"draft", {{"at", Places{20, 0, 5, 20, 30, 5}}, {"neutral", top}, {"angle", 70.0}}},
         {"hole", {{"at", top}, {"size", "M12"}, {"fit", "clearance"}, {"head", "counterbore"}}},
         {"repeat", {{"kind", "line"}, {"direction", Places{1, 0, 0}}, {"count", 3.0}, {"spacing", 900000.0}}}}));
    Session session;
    session.plate(40, 30, 10).act(action, arguments);
    CAPTURE(action);
    REQUIRE(session.part().features.at(1).failure);
    CHECK_FALSE(session.part().features[1].failure->remedy.empty());
    CHECK(session.part().volume == Approx(12000));
}

TEST_CASE("an operation that picks nothing is refused by its cause") {
    Session session;
    CHECK(session.refusal("shell", {{"at", Places{0, 0, 0}}, {"thickness", 1.0}}) ==
          "there is no part yet; draw a solid first");
    session.plate(40, 30, 10);
    CHECK(session.refusal("fillet", {{"at", Places{500, 0, 0}}, {"radius", 1.0}}) ==
          "the part has no sharp edge near [500, 0, 0]");
    CHECK(session.refusal("fillet", {{"radius", 1.0}}) == R"(it needs "at", a place on the part)");
    CHECK(session.refusal("repeat", {{"of", "f7"}, {"kind", "mirror"}}) == R"(there is no feature "f7")");
    CHECK(session.refusal("repeat", {{"kind", "circle"}}) == R"(a repeat of kind "circle" needs "count")");
    CHECK(session.features().size() == 1);
}

TEST_CASE("a document of version 3 opens whole, and its relations still hold when it is changed") {
    Session session;
    session.editor.load(DocumentFile::read(FIXTURES "/version-3.trihedra").value());
    const double shell = (4000 - 4 * corner_area(5)) * 25 - (76 * 46 - 4 * corner_area(3)) * 23;
    CHECK(session.part().volume == Approx(shell - 2 * 2 * pi * 1.7 * 1.7));
    session.set("margin", 20.0).set("f1.length", 100.0);
    CHECK(session.spans(4, {78.3, 13.3, 0}, {81.7, 16.7, 2}));
}
