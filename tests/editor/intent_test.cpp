#include "document/document_file.hpp"
#include "intent_rig.hpp"
#include "support/scratch.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("what was snapped to the part follows it: centred, full length, even walls, as wide as the last hole") {
    Hand hand({.wobble = 0.3});
    hand.enter_box({120, 80, 30});
    SECTION("a centred hole, and a second as wide") {
        hand.circle({60, 40, 30}, z, 12).pull({60, 40, 30}, -40 * z).act("confirm");
        hand.circle({22, 22, 30}, z, 12).pull({22, 22, 30}, -40 * z).act("confirm");
        Session session(hand);
        session.set("f2.diameter", 10.0).set("f1.length", 200.0).set("f1.width", 100.0);
        CHECK(session.spans(1, {95, 45, 0}, {105, 55, 30}));
        CHECK(session.part().features[2].bounds.sizes().x() == Approx(10));
        CHECK(session.status().features[2].dimensions == "Ø10");
    }
    SECTION("a wall along an edge") {
        hand.rectangle({0, 0, 30}, 20 * x, 80 * y).pull({0, 0, 30}, 40 * z).act("confirm");
        Session session(hand);
        session.set("f1.width", 130.0);
        CHECK(session.part().bounds.max().y() == Approx(130));
        CHECK(session.part().features[1].bounds.sizes().y() == Approx(130));
    }
    SECTION("a pocket with even walls") {
        hand.rectangle({10, 10, 30}, 100 * x, 60 * y).pull({10, 10, 30}, -20 * z).act("confirm");
        Session session(hand);
        const Vec3 corner = session.part().features[1].bounds.min();
        session.set("f1.length", 200.0);
        CHECK(session.spans(1, corner, {200 - corner.x(), 80 - corner.y(), 30}));
    }
}

TEST_CASE("a hole keeps its typed distances from the far edges, through expressions and on an imported part") {
    const Scratch scratch;
    Session session;
    session.plate(100, 60, 10);
    const bool imported = GENERATE(false, true);
    if (imported) {
        REQUIRE(session.editor.export_to(scratch / "plate.step"));
        session.act("undo");
        REQUIRE(session.editor.model().import_step(scratch / "plate.step", ""));
    }
    session.hole(6, 10, {80, 45, 10}).set("margin", 5.5);
    session.act(
        "dimension",
        {{"kind", "distance"}, {"of", "c1.centre"}, {"part", Session::Point{100, 30, 10}}, {"value", "margin"}});
    session.act("dimension", {{"kind", "distance"},
                              {"of", "c1.centre"},
                              {"part", Session::Point{100, 60, 0}},
                              {"along", Session::Point{0, -1, 0}},
                              {"value", -8.0}});
    CHECK(session.spans(1, {91.5, 49, 0}, {97.5, 55, 10}));
    session.set("margin", 20.0);
    CHECK(session.spans(1, {77, 49, 0}, {83, 55, 10}));
    if (imported) {
        session.act("move", {{"feature", "f2"}, {"by", Session::Point{5, 5, 0}}});
        CHECK(session.spans(1, {82, 54, 0}, {88, 60, 10}));
    } else {
        session.set("f1.length", 150.0).set("f1.width", 90.0);
        CHECK(session.spans(1, {127, 79, 0}, {133, 85, 10}));
    }
}

TEST_CASE("a typed value that contradicts another is refused by name, until that is removed") {
    Session session;
    session.plate(100, 60, 10).set("f1.length", 90.0);
    const Arguments shorter{{"kind", "distance"}, {"of", "c4"}, {"to", "c2"}, {"value", 40.0}};
    CHECK(session.refusal("dimension", shorter) == "f1: the distance from c4 to c2, 40 mm, contradicts length (extent "
                                                   "of the profile, 90 mm); change or remove one of them");
    CHECK(session.part().volume == Approx(90 * 60 * 10));
    session.act("unrelate", {{"name", "length"}}).act("dimension", shorter);
    CHECK(session.part().volume == Approx(40 * 60 * 10));
}

TEST_CASE("a lost reference marks a feature that stated it, and only warns of one that was inferred") {
    Session session;
    session.plate(100, 60, 10).hole(10, 4, {20, 20, 10}).hole(6, 4, {70, 25, 10});
    session.act("dimension", {{"kind", "distance"},
                              {"of", "c1.centre"},
                              {"part", Session::Point{20, 20, 10}},
                              {"along", Session::Point{-1, 0, 0}},
                              {"value", 31.0}});
    session.act("move", {{"feature", "f2"}, {"by", Session::Point{4, 0, 0}}});
    CHECK(session.spans(2, {52, 22, 6}, {58, 28, 10}));
    CHECK(session.refusal("move", {{"by", Session::Point{4, 0, 0}}}).starts_with("f3: that contradicts d1"));
    session.act("delete", {{"feature", "f2"}});
    CHECK(session.part().features[1].failure.value().message() ==
          "f3: d1 (distance from c1.centre to the part, 31 mm) has lost its reference at f1.end and f2.side0; undo the "
          "change that took it away, or remove d1");
    session.act("unrelate", {{"name", "d1"}});
    CHECK(session.all_built());

    session.hole(10, 2, {80, 40, 10})
        .act("box", {{"length", 10.0}, {"width", 10.0}, {"height", 5.0}, {"at", Session::Point{0, 0, 10}}});
    session.act("cylinder", {{"diameter", 20.0}, {"length", 3.0}, {"at", Session::Point{80, 40, 10}}})
        .act("delete", {{"feature", "f4"}});
    CHECK(session.all_built());
    CHECK(session.part().features.back().warnings.size() == 1);
}

TEST_CASE(
    "an entered solid attaches by whichever side lies on a face, and lets go when it is moved off or left alone") {
    Session session;
    session.plate(100, 60, 10);
    session.act(
        "box",
        {{"length", 20.0}, {"width", 10.0}, {"height", 4.0}, {"at", Session::Point{10, 7, 6}}, {"operation", "cut"}});
    session.act("box", {{"length", 5.0}, {"width", 10.0}, {"height", 3.0}, {"at", Session::Point{100, 7, 2}}});
    session.set("f1.height", 30.0).set("f1.length", 120.0).set("f2.height", 9.0);
    CHECK(session.spans(1, {10, 7, 21}, {30, 17, 30}));
    CHECK(session.spans(2, {120, 7, 2}, {125, 17, 5}));
    session.act("move", {{"by", Session::Point{10, 0, 0}}});
    CHECK(session.spans(2, {130, 7, 2}, {135, 17, 5}));
    session.act("undo").act("delete", {{"feature", "f2"}}).act("delete", {{"feature", "f1"}});
    CHECK(session.all_built());
}

TEST_CASE("a box that is drawn over becomes a prism, and keeps its faces' names and what stands on them") {
    Session session;
    session.plate(100, 60, 10).set("size", 100.0).set("f1.length", "size");
    session.act(
        "cylinder",
        {{"diameter", 6.0}, {"length", 5.0}, {"at", Session::Point{30, 60, 5}}, {"axis", Session::Point{0, 1, 0}}});
    const std::set<std::string> names = session.face_names();
    Session::Point stroke;
    for (int i = 0; i <= 20; ++i) {
        stroke.insert(stroke.end(), {75 + 1.25 * i, 0.75 * i, 10});
    }
    session.act("draw-over", {{"feature", "f1"}, {"points", stroke}});
    CHECK(shape_name(session.features()[0].shape) == "prism");
    CHECK(std::ranges::includes(session.face_names(), names));
    CHECK(session.face_names().contains("f1.side4"));
    CHECK(session.part().volume == Approx((6000 - 187.5) * 10 + 45 * pi).epsilon(1e-3));
    session.set("size", 140.0);
    CHECK(session.part().bounds.sizes().isApprox(Vec3(140, 65, 10), 1e-6));
    CHECK(session.all_built());
}

TEST_CASE("the features of a version 1 document can be dimensioned, and keep their faces") {
    Session session;
    session.editor.load(DocumentFile::read(FIXTURES "/version-1.trihedra").value());
    const double volume = session.part().volume;
    const std::set<std::string> names = session.face_names();
    int dimensioned = 0;
    for (const Feature& feature : session.features()) {
        const Feature sketched = with_sketches(feature);
        if (!sketched.intent) {
            continue;
        }
        const Curve curve =
            solved_sketch(sketched, sketched.intent->sections.size() - 1).chains.front().curves.front().curve;
        const CurveId id = sketched.intent->sections.back().sketch.chains.front().curves.front().id;
        const bool is_free = !circle_of(curve) && !std::holds_alternative<Line>(curve);
        const double size = circle_of(curve) ? circle_of(curve)->radius
                            : is_free        ? local_bounds(feature.shape).sizes().x()
                                             : (point_at(curve, 1) - point_at(curve, 0)).norm();
        const auto type = [&](double value) {
            if (is_free) {
                session.set(feature.id.text() + ".profile_length", value);
                return;
            }
            session.act("dimension", {{"feature", feature.id.text()},
                                      {"kind", circle_of(curve) ? "radius" : "length"},
                                      {"of", id.text()},
                                      {"value", value}});
        };
        CAPTURE(feature.id.number);
        type(size * 0.95);
        CHECK((feature.suppressed || session.part().volume != Approx(volume).epsilon(1e-7)));
        type(size);
        CHECK(session.part().volume == Approx(volume).epsilon(1e-7));
        CHECK(session.face_names() == names);
        ++dimensioned;
    }
    CHECK(dimensioned == 9);
}

TEST_CASE("values that are set together hold together, and are one step to undo, also after reopening") {
    const Scratch scratch;
    using Texts = std::vector<std::string>;
    Session session;
    session.act("cylinder", {{"diameter", 20.0}, {"length", 10.0}});
    session.act("set-together", {{"names", Texts{"bore", "diameter"}}, {"values", Texts{"30", "40"}}});
    CHECK(session.part().volume == Approx(pi * 175 * 10));
    REQUIRE(session.editor.export_to(scratch / "tube.trihedra"));
    const std::vector<Feature> features = session.features();
    session.editor.load(DocumentFile::read(scratch / "tube.trihedra").value());
    CHECK(session.features() == features);
    CHECK(session.act("undo").part().volume == Approx(pi * 100 * 10));
    CHECK(session.act("redo").part().volume == Approx(pi * 175 * 10));
    CHECK(session.set("f1.bore", 0.0).part().volume == Approx(pi * 400 * 10));
}
