#include "replay.hpp"
#include "shorthands.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

const Vec3 origin = Vec3::Zero();

std::string ghost(const Hand& hand) {
    const Status status = Replay(hand, false).status();
    return status.feature_open ? status.readings[status.reading].title : "";
}

Hand& hole(Hand& hand, double depth = 80) {
    return hand.circle({60, 50, 60}, z, 20).pull({60, 50, 60}, -depth * z);
}

} // namespace

TEST_CASE("two lines are a wall, a third makes a block, and more edges only refine it") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air)});
    CHECK(ghost(hand.pull(origin, 120 * x)).empty());
    CHECK(ghost(hand.pull(origin, 60 * z)) == "Wall");
    CHECK(ghost(hand.pull(origin, 80 * y)) == "Block");
    CHECK(ghost(hand.pull(120 * x, 60 * z).pull(120 * x, 80 * y).pull(60 * z, 120 * x)) == "Block");
    CHECK(Replay(hand, false).features().empty());
    CHECK(Replay(hand).ids() == Words{"f1"});
}

TEST_CASE("the open feature closes on confirm, on a pause, or when something else starts") {
    Hand hand;
    hand.corner(origin, {120, 100, 60});
    SECTION("confirm") {
        hand.act("confirm");
    }
    SECTION("a pause") {
        hand.pause().line({400, 0, 0}, {450, 0, 0});
    }
    SECTION("a loop on its face") {
        hand.circle({60, 50, 60}, z, 20);
    }
    CHECK(Replay(hand, false).names() == Words{"block"});
}

TEST_CASE("features follow one another without times") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air), .timed = false});
    hole(hand.corner(origin, {200, 100, 60})).rectangle({120, 25, 60}, 50 * x, 50 * y).pull({120, 25, 60}, 40 * z);
    CHECK(Replay(hand).names() == Words{"block", "through_hole", "rectangular_protrusion"});
    CHECK(Replay(hand).ids() == Words{"f1", "f2", "f3"});
}

TEST_CASE("small features and ribs follow one another without times") {
    Hand hand({.wobble = 0.3, .timed = false});
    SECTION("a hole near a corner") {
        hand.corner(origin, {100, 60, 10});
        CHECK(Replay(hand.circle({10, 10, 10}, z, 3).pull({10, 10, 10}, -11 * z)).names().back() == "through_hole");
    }
    SECTION("two ribs") {
        hand.enter_box({100, 60, 30}).line({10, 20, 30}, {90, 20, 30}).line({10, 40, 30}, {90, 40, 30});
        CHECK(Replay(hand).names() == Words{"block", "rib", "rib"});
    }
}

TEST_CASE("a later stroke reopens a feature that a pause closed, under the same id") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air)});
    hand.pull(origin, 120 * x).pause().pull(origin, 60 * z).pause();
    SECTION("unless it was confirmed") {
        Replay replay(hand.act("confirm").pull(origin, -80 * y));
        CHECK(replay.names().front() == "wall");
    }
    SECTION("three edges") {
        Replay replay(hand.pull(origin, 80 * y));
        CHECK(replay.names() == Words{"block"});
        CHECK(replay.ids() == Words{"f1"});
    }
}

TEST_CASE("a reopened feature has all the readings that it would have had without the pause") {
    const auto titles = [](bool paused) {
        Hand hand({.wobble = 0});
        hand.corner(origin, {120, 100, 60}).act("confirm");
        hand.pull({30, 20, 60}, 50 * x).pull({30, 20, 60}, 30 * z);
        (paused ? hand.pause() : hand).pull({30, 20, 60}, 40 * y);
        Words words;
        for (const auto& reading : Replay(hand, false).status().readings) {
            words.push_back(reading.title);
        }
        return words;
    };
    CHECK(titles(false).size() > 1);
    CHECK(titles(true) == titles(false));
}

TEST_CASE("the best reading is the same when it alone is wanted") {
    const Medium medium = GENERATE(Medium::pen, Medium::air);
    for (const Shorthand& shorthand : shorthands()) {
        INFO(shorthand.id);
        Hand hand({.medium = medium});
        shorthand.draw(hand);
        Replay replay(hand, false);
        const std::vector<InkPtr> ink = replay.editor.session("").ink();
        const std::vector<Feature> features = replay.features();
        const Context context{replay.part(), features, replay.editor.rules()};
        const std::vector<Reading> all = recognise(ink, 0, context);
        const std::vector<Reading> best = recognise(ink, 0, context, Wanted::best);
        REQUIRE(best.size() == (ink.empty() ? 0 : 1));
        CHECK((ink.empty() || (best[0].feature == all.at(0).feature && best[0].score == all.at(0).score)));
    }
}

TEST_CASE("a profile drawn side by side with pauses is still one feature") {
    Hand hand({.medium = GENERATE(Medium::pen, Medium::air)});
    const Polyline3 corners{origin, 140 * x, {140, 0, 40}, {50, 0, 40}, {50, 0, 110}, 110 * z, origin};
    for (std::size_t i = 1; i < corners.size(); ++i) {
        hand.line(corners[i - 1], corners[i]).pause();
    }
    Replay replay(hand.pull(140 * x, 80 * y));
    CHECK(replay.names() == Words{"extrusion"});
    CHECK(replay.editor.unused_strokes().empty());
}

TEST_CASE("a wall along an edge of the last block is a new feature, though its first line retraces that edge") {
    Hand hand;
    hand.corner(origin, {200, 120, 50}).pause().pull({0, 120, 50}, 200 * x).pull({0, 120, 50}, 80 * z);
    CHECK(Replay(hand).names() == Words{"block", "wall"});
}

TEST_CASE("ink that means nothing stays, says what it lacks, and is adopted later") {
    Hand hand;
    hand.corner(origin, {200, 100, 60}).pause().circle({60, 50, 60}, z, 20).pause();
    Replay waiting(hand);
    CHECK(waiting.names() == Words{"block"});
    CHECK(waiting.editor.unused_strokes() == std::vector{3});
    CHECK(waiting.status().hint == "Closed profile: now pull it");

    hand.corner({130, 30, 60}, {50, 40, 30}).pause().pull({60, 50, 60}, -80 * z);
    CHECK(Replay(hand).names() == Words{"block", "rectangular_protrusion", "through_hole"});
}

TEST_CASE("a stroke of one point is ignored") {
    Recording recording = Hand().corner(origin, {120, 80, 60}).recording();
    recording.steps.insert(recording.steps.begin() + 1, {"", Stroke{.samples = {{Vec3(5, 5, 0)}}}});
    Replay replay(recording);
    CHECK(replay.names() == Words{"block"});
    CHECK(replay.editor.unused_strokes().empty());
}

TEST_CASE("the next reading can be chosen while the feature is open and just after it closed") {
    Hand hand;
    hole(hand.enter_box({120, 100, 60}), 30);
    CHECK(Replay(hand).names().back() == "blind_hole");
    if (GENERATE(false, true)) {
        hand.act("confirm");
    }
    Replay next(hand.act("next-reading"));
    CHECK(next.names() == Words{"block", "through_hole"});
    CHECK(next.ids().back() == "f2");
    CHECK(Replay(hand.act("previous-reading")).names().back() == "blind_hole");
}

TEST_CASE("why names the evidence and the runner-up") {
    Hand hand;
    Replay replay(hole(hand.enter_box({120, 100, 60}), 30).act("why"));
    REQUIRE(replay.editor.answers().size() == 1);
    for (const char* part :
         {"Blind hole: a round loop", "pushed into a face of f1", "far side is at 60", "Next best is Through hole"}) {
        CHECK_THAT(replay.editor.answers()[0],
                   Catch::Matchers::Predicate<std::string>(
                       [&](const std::string& text) { return text.find(part) != std::string::npos; }, part));
    }
}

TEST_CASE("undo takes back open strokes one by one, then whole features, and redo retraces it") {
    Hand hand;
    hole(hand.corner(origin, {120, 100, 60}).pause());
    CHECK(ghost(hand.act("undo")) == "Profile");
    CHECK(ghost(hand.act("undo")).empty());
    CHECK(Replay(hand).names() == Words{"block"});
    CHECK(Replay(hand.act("undo")).names().empty());
    CHECK(Replay(hand.act("undo")).editor.unused_strokes().empty());
    CHECK(Replay(hand.act("redo")).ids() == Words{"f1"});
    CHECK(ghost(hand.act("redo").act("redo")) == "Through hole");
    CHECK(Replay(hand.act("redo")).names() == Words{"block", "through_hole"});
}

TEST_CASE("undoing the stroke that reopened a feature closes it again") {
    Hand hand;
    hand.pull(origin, 120 * x).pull(origin, 60 * z).pause().pull(origin, 80 * y).act("undo");
    CHECK(Replay(hand, false).names() == Words{"wall"});
}

TEST_CASE("ids are never reused") {
    Hand hand;
    hole(hole(hand.enter_box({120, 100, 60})).act("confirm").act("undo"), 30);
    CHECK(Replay(hand).ids() == Words{"f1", "f3"});
}

TEST_CASE("each author has their own open feature and their own undo") {
    Hand hand;
    hand.enter_box({200, 100, 60});
    hand.as("left").circle({60, 50, 60}, z, 20).as("right").circle({150, 50, 60}, z, 20);
    hand.as("left").pull({60, 50, 60}, -80 * z).as("right").pull({150, 50, 60}, 40 * z);
    hand.as("left").act("confirm").as("right").act("confirm");
    CHECK(Replay(hand).names() == Words{"block", "through_hole", "solid_boss"});
    CHECK(Replay(hand.as("left").act("undo").act("undo")).names() == Words{"block", "solid_boss"});
    CHECK(Replay(hand.act("redo")).names() == Words{"block", "through_hole", "solid_boss"});
}

TEST_CASE("a first feature by pen rests on the ground under its ink, and one in the air stays where it is") {
    const Vec3 at(30, 40, 90);
    const Vec3 sizes(120, 80, 60);
    CHECK(Replay(Hand({.medium = Medium::air, .wobble = 0}).corner(at, sizes))
              .part()
              .bounds.isApprox(Bounds(at, at + sizes), 1e-6));
    const Vec3 grounded = at - 90 * Vec3(1, -1, 1);
    CHECK(
        Replay(Hand({.wobble = 0}).corner(at, sizes)).part().bounds.isApprox(Bounds(grounded, grounded + sizes), 1e-6));
}

TEST_CASE("hovering over a face does not move the feature sideways") {
    Hand hand({.medium = Medium::air, .wobble = 0, .hover = GENERATE(-8.0, 20.0)});
    Replay replay(hand.enter_box({200, 150, 60}).on_face(z).circle({60, 40, 60}, z, 20).pull({60, 40, 60}, 40 * z));
    CHECK(replay.part().features[1].bounds.isApprox(Bounds(Vec3(40, 20, 60), Vec3(80, 60, 100)), 1e-6));
}

TEST_CASE("a flat picture drawn in the air is read as the pen would have drawn it, and stays at its depth") {
    const IsoView view;
    const auto flat = [&](const Vec3& point) { return Vec3(view.on_plane(view.project(point)) + 300 * view.eye()); };
    Hand hand({.medium = Medium::air, .wobble = 0.5});
    Replay replay(
        hand.line(flat(origin), flat(120 * x)).line(flat(origin), flat(80 * y)).line(flat(origin), flat(60 * z)));
    CHECK(replay.part().bounds.sizes().isApprox(Vec3(120, 80, 60), 0.05));
    CHECK(replay.part().bounds.center().dot(view.eye()) == Approx(300).margin(8));
}
