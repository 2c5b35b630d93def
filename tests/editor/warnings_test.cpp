#include "replay.hpp"
#include "support/scratch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("a mirror image or a pattern that replaces another is reported until the next step") {
    using Values = std::vector<double>;
    Hand hand;
    hand.enter_box({10, 10, 10}, {5, 5, 0}).act("mirror", {{"normal", Values{1, 0, 0}}});
    hand.act("pattern-line", {{"direction", Values{0, 0, 1}}, {"count", 2.0}, {"spacing", 20.0}});
    CHECK(Replay(hand).editor.warnings().empty());
    CHECK(
        Replay(hand.act("mirror", {{"normal", Values{0, 1, 0}}})).status().warnings ==
        Words{"The new mirror image of f1 has replaced the one that it had, as a feature has only one mirror image."});
    Replay replay(hand.act("pattern-circle", {{"count", 2.0}}).act("snapping"));
    CHECK(replay.status().warnings.empty());
    CHECK(replay.editor.warnings().size() == 2);
}

TEST_CASE("a dimension whose parameter is gone says so") {
    Hand hand;
    hand.as("Zoë").act("set", {{"name", "wall"}, {"value", 3.0}});
    hand.as("").enter_box({10, 10, 10}).act("set", {{"name", "f1.height"}, {"value", "2*wall"}});
    CHECK(Replay(hand.as("Zoë").act("undo")).status().warnings ==
          Words{R"(f1.height keeps its value, although there is no parameter "wall".)"});
}

TEST_CASE("a recording that cannot give the part back says so") {
    const Scratch scratch;
    Replay replay(Hand().enter_box({10, 10, 10}));
    Editor& editor = replay.editor;
    REQUIRE(editor.export_to(scratch / "sketch.json"));
    CHECK(editor.warnings().empty());
    editor.load({editor.model().document.log().entries()});
    REQUIRE(editor.export_to(scratch / "sketch.json"));
    CHECK_THAT(editor.warnings().at(0), Catch::Matchers::StartsWith("sketch.json may replay to another part"));
}

TEST_CASE("a step that would make the document too large to open is refused") {
    const Scratch scratch;
    Replay replay(Hand().enter_box({10, 10, 10}));
    Model& model = replay.editor.model();
    REQUIRE(replay.editor.export_to(scratch / "block.step"));
    model.log_limit = model.document.log().bytes() + 99;
    const std::string cause = "history would grow beyond the limit";
    CHECK_THAT(model.import_step(scratch / "block.step", "").error().cause, Catch::Matchers::Contains(cause));
    CHECK_THAT(replay.editor.set("", std::array{Assignment{"f1.height", "7"}}).error().cause,
               Catch::Matchers::Contains(cause));
    CHECK(model.document.log().size() == 1);
}
