#include "base/files.hpp"
#include "part/dimensions.hpp"
#include "replay.hpp"
#include "shorthands.hpp"

#include "support/scratch.hpp"

#include <set>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Numbers = std::vector<double>;

Hand& set(Hand& hand, const std::string& name, const std::string& value) {
    return hand.act("set", {{"name", name}, {"value", value}});
}

Hand& round_feature(Hand& hand, const Vec3& centre, double diameter, const Vec3& pull) {
    return hand.circle(centre, pull.normalized(), diameter / 2).pull(centre, pull).act("confirm");
}

/// f1 is 200 × 150 × 60, and f2 a through hole of Ø20 at (40, 40).
Hand drilled() {
    Hand hand({.wobble = 0});
    return round_feature(hand.enter_box({200, 150, 60}), {40, 40, 60}, 20, -80 * z);
}

constexpr double slab_volume = 1800e3;
constexpr double hole_volume = pi * 100 * 60;

std::string refusal(const Hand& hand, const std::string& id, const Arguments& arguments) {
    Replay replay(hand);
    const std::vector<Feature> before = replay.features();
    const double volume = replay.part().volume;
    const Result<> result = replay.editor.apply({"", ActionCall{id, arguments}});
    CHECK(replay.features() == before);
    CHECK(replay.part().volume == Approx(volume));
    return result ? "" : result.error().message();
}

void check_same(const BuiltPart& first, const BuiltPart& second) {
    const auto describe = [](const BuiltPart& part) {
        std::multiset<std::string> words;
        for (const Face& face : part.faces) {
            words.insert(face.name.text());
        }
        for (const BuiltFeature& feature : part.features) {
            words.insert(feature.failure ? feature.failure->message() : "");
        }
        return words;
    };
    CHECK(first.volume == Approx(second.volume));
    CHECK(describe(first) == describe(second));
}

} // namespace

TEST_CASE("every dimension of every kind of feature can be changed, and survives saving") {
    const Scratch scratch;
    for (const Shorthand& shorthand : shorthands()) {
        Hand hand;
        shorthand.draw(hand);
        Replay replay(hand);
        const Feature feature = replay.features().back();
        for (const Dimension& dimension : dimensions_of(feature)) {
            const std::string& name = dimension.id.name;
            const double value = dimension.value;
            CAPTURE(shorthand.id, name);
            const double wanted = value > 0 ? std::round(value * 0.8) : 10;
            const double volume = replay.part().volume;
            REQUIRE(replay.editor.set(
                "", std::array{Assignment{feature.id.text() + "." + std::string(name), std::to_string(wanted)}}));
            CHECK(find_dimension(replay.features().back(), dimension.id)->value == Approx(wanted));
            CHECK(replay.all_built());
            CHECK((replay.part().volume != volume || shorthand.id == "step" ||
                   shorthand.id == "open-slot")); // they overhang
        }
        REQUIRE(replay.editor.export_to(scratch / "part.trihedra"));
        CHECK(Document(DocumentFile::read(scratch / "part.trihedra").value().log).features() == replay.features());
    }
}

TEST_CASE("later features stay on their faces, and a hole stays through") {
    Hand hand = drilled();
    round_feature(hand, {140, 60, 60}, 60, 30 * z);
    round_feature(hand, {140, 60, 90}, 20, -15 * z);
    round_feature(hand, {200, 110, 30}, 20, 30 * x);
    set(set(set(hand, "f1.height", "200"), "f1.length", "250"), "f3.length", "50")
        .act("move", {{"feature", "f1"}, {"by", Numbers{5, 7, 9}}});
    Replay replay(hand);
    const auto bounds = [&](int index) { return replay.part().features[index].bounds.translated(Vec3(-5, -7, -9)); };
    CHECK(replay.all_built());
    CHECK(bounds(1).isApprox(Bounds(Vec3(30, 30, 0), Vec3(50, 50, 200)), 1e-6));
    CHECK(bounds(3).isApprox(Bounds(Vec3(130, 50, 235), Vec3(150, 70, 250)), 1e-6));
    // It was drawn halfway up its face.
    CHECK(bounds(4).isApprox(Bounds(Vec3(250, 100, 90), Vec3(280, 120, 110)), 1e-6));
}

TEST_CASE("a boss follows a cylinder's diameter and a wedge's slope") {
    for (const Shorthand& shorthand : shorthands()) {
        if (shorthand.id == "boss-on-cylinder" || shorthand.id == "boss-on-slope") {
            Hand hand({.wobble = 0});
            shorthand.draw(hand);
            const bool sloping = shorthand.id == "boss-on-slope";
            const double before = Replay(hand).part().volume - (sloping ? 2400e3 : pi * 3600 * 220);
            Replay replay(sloping ? set(hand, "f1.profile_width", "200") : set(hand, "f1.diameter", "160"));
            CHECK(replay.all_built());
            CHECK(replay.part().volume - (sloping ? 3200e3 : pi * 6400 * 220) == Approx(before).epsilon(0.01));
        }
    }
}

TEST_CASE("a fillet and a hole stay in place when an edit splits their face") {
    Hand hand({.wobble = 0});
    hand.enter_box({200, 150, 60})
        .act("box",
             {{"length", 20.0}, {"width", 20.0}, {"height", 20.0}, {"at", Numbers{90, 60, 40}}, {"operation", "cut"}});
    hand.line({40, 10, 60}, {40, 0, 50}).act("next-reading").act("confirm");
    round_feature(hand, {160, 40, 60}, 20, -80 * z);
    REQUIRE(Replay(hand).names() == Words{"block", "pocket", "fillet", "through_hole"});
    Replay replay(set(hand, "f2.width", "400").act("move", {{"feature", "f2"}, {"by", Numbers{0, -100, 0}}}));
    CHECK(replay.all_built());
    CHECK(replay.part().volume == Approx(slab_volume - 60e3 - hole_volume - (100 - 25 * pi) * 180));
}

TEST_CASE("a feature that an edit breaks is marked with cause and remedy, and comes back with undo") {
    Hand hand = drilled();
    round_feature(hand, {160, 40, 60}, 30, 30 * z);
    round_feature(hand, {160, 40, 90}, 10, -10 * z);
    Replay shrunk(set(hand, "f1.length", "100"));
    CHECK(shrunk.part().volume == Approx(slab_volume / 2 - hole_volume));
    CHECK(shrunk.status().features[2].failure == "it no longer touches its face; move it back onto the face");
    CHECK(shrunk.status().features[3].failure ==
          "it stands on f3, which is not built; bring that back, or delete this feature");
    CHECK(Replay(hand.act("undo")).all_built());
}

TEST_CASE("features are suppressed, deleted, patterned and mirrored") {
    Hand hand = drilled();
    const auto holes = [&] { return (slab_volume - Replay(hand).part().volume) / hole_volume; };
    hand.act("pattern-line", {{"direction", Numbers{0, 1, 0}}, {"count", 3.0}, {"spacing", 30.0}});
    CHECK(holes() == Approx(3));
    hand.act("mirror", {{"origin", Numbers{100, 0, 0}}, {"normal", Numbers{1, 0, 0}}});
    CHECK(holes() == Approx(6));
    CHECK(Replay(hand).part().features[1].bounds.isApprox(Bounds(Vec3(30, 30, 0), Vec3(170, 110, 60)), 1e-6));
    set(hand, "f2.count", "4");
    CHECK(holes() == Approx(8));
    hand.act("pattern-circle", {{"origin", Numbers{40, 70, 0}}, {"count", 5.0}});
    CHECK(holes() == Approx(10));
    hand.act("suppress");
    CHECK(holes() == Approx(0).margin(1e-9));
    hand.act("suppress").act("delete", {{"feature", "f2"}});
    CHECK(Replay(hand).ids() == Words{"f1"});
    hand.act("undo");
    CHECK(holes() == Approx(10));
}

TEST_CASE("a dimension follows the named parameters in its expression") {
    Hand hand = drilled();
    set(set(set(hand, "wall", "5"), "f1.height", "2*wall"), "wall", "12,5 mm");
    CHECK(Replay(hand).part().bounds.sizes().z() == Approx(25));
    CHECK(Replay(hand.act("undo")).part().bounds.sizes().z() == Approx(10));
    CHECK(refusal(hand, "set", {{"name", "wall"}, {"value", "wall + 1"}}) == R"(wall: "wall" depends on itself)");
    CHECK(refusal(hand, "set", {{"name", "wall"}, {"value", ""}}) ==
          R"(f1.height: there is no parameter "wall"; define it first)");
}

TEST_CASE("an edit that its own feature cannot take is refused, and nothing changes") {
    CHECK(refusal(drilled(), "set", {{"name", "f2.diameter"}, {"value", 900.0}}) ==
          "f2: it would leave nothing of the part; change its size or its place");
    CHECK(refusal(drilled(), "set", {{"name", "f2.girth"}, {"value", 9.0}}) ==
          "f2.girth: a cylinder has no such parameter; it has diameter, length, bore");
    CHECK(refusal(drilled(), "move", {{"by", Numbers{-500, 0, 0}}}) ==
          "f2: the cut does not reach the part; draw it on a face");
    CHECK(refusal(drilled(), "pattern-line", {{"direction", Numbers{1, 0, 0}}, {"count", 0.0}, {"spacing", 9.0}}) ==
          "f2.count: it must be a whole number from 1 to 500, not 0");
}

TEST_CASE("after any history of edits, an incremental rebuild equals a rebuild from nothing") {
    int accepted = 0;
    for (unsigned seed = 1; seed <= 6; ++seed) {
        Hand hand({.seed = seed, .wobble = 0.5});
        samples()[seed % 2].draw(hand);
        Replay replay(hand.act("confirm").line({110, 8, 30}, {110, 0, 22}));
        const auto pick = [&](std::size_t count) {
            return static_cast<std::size_t>(hand.uniform(0, static_cast<double>(count) - 1e-6));
        };
        for (int step = 0; step < 12 && !replay.features().empty(); ++step) {
            const Feature feature = replay.features()[pick(replay.features().size())];
            const Dimension parameter = dimensions_of(feature)[pick(dimensions_of(feature).size())];
            const std::string id = feature.id.text();
            const Numbers way{hand.uniform(-20, 20), hand.uniform(-20, 20), 0};
            const ActionCall resize{"set",
                                    {{"name", id + "." + std::string(parameter.id.name)},
                                     {"value", std::round(parameter.value * hand.uniform(0.5, 1.6))}}};
            const std::array calls{
                resize,
                resize,
                resize,
                ActionCall{"move", {{"feature", id}, {"by", way}}},
                ActionCall{"suppress", {{"feature", id}}},
                ActionCall{"delete", {{"feature", id}}},
                ActionCall{"undo"},
                ActionCall{"undo"},
                ActionCall{"redo"},
                ActionCall{"pattern-line", {{"feature", id}, {"direction", way}, {"count", 2.0}, {"spacing", 25.0}}}};
            accepted += replay.editor.apply({"", calls[pick(calls.size())]}) ? 1 : 0;
            Kernel fresh(step_translator);
            fresh.submit(replay.features());
            CAPTURE(seed, step);
            check_same(replay.part(), *fresh.wait());
        }
    }
    CHECK(accepted > 50);
}

TEST_CASE("a document of version 1 opens whole") {
    Editor editor(load_rules().value());
    editor.load(DocumentFile::read(FIXTURES "/version-1.trihedra").value());
    Words shapes;
    for (const Feature& feature : editor.model().document.features()) {
        shapes.emplace_back(shape_name(feature.shape));
    }
    CHECK(shapes == Words{"import", "cylinder", "chamfer", "box", "sphere", "cone", "prism", "prism", "revolution",
                          "sweep", "ruled"});
    CHECK(editor.model().part()->volume == Approx(5545273).epsilon(1e-4));
    CHECK(editor.model().document.design().evaluate("wall") == 12.7);
    CHECK(editor.model().document.find({2})->strokes.size() == 2);
    CHECK(editor.unused_strokes().size() == 1);
    CHECK(editor.model().document.can_redo(""));
}

TEST_CASE("a document of version 2 keeps its notes, of which only the posted one is outside undo") {
    Document document(DocumentFile::read(FIXTURES "/version-2.trihedra").value().log);
    CHECK(document.features().size() == 1);
    CHECK(document.design().notes() == Notes{{"remarks", {{"posted", "Größe prüfen"}, {"undoable", "Deburr"}}}});
    CHECK(document.undo(""));
    CHECK(document.design().notes() == Notes{{"remarks", {{"posted", "Größe prüfen"}}}});
}

TEST_CASE("a document of version 1 becomes version 3 when it is changed, and not before") {
    const Scratch scratch;
    const std::filesystem::path path = scratch / "old.trihedra";
    std::filesystem::copy_file(FIXTURES "/version-1.trihedra", path);
    const auto version = [&] { return int{read_file(path, 1 << 30).value().at(63)}; };
    DocumentContents contents;
    DocumentFile file = DocumentFile::open(path, contents).value();
    CHECK(version() == 1);

    Document document(contents.log);
    document.post("", {"remarks", "first", "Deburr"});
    REQUIRE(file.update(document.log(), contents.ink));
    CHECK(version() == 3);
    const Document reopened(DocumentFile::read(path).value().log);
    CHECK(reopened.features() == Document(contents.log).features());
    CHECK(reopened.design().notes().size() == 1);
    CHECK(reopened.can_redo(""));
}
