// What goes into a document or a sketch file comes back as it was.
#include "base/files.hpp"
#include "editor/session/autosave.hpp"
#include "part/feature_json.hpp"

#include "random_steps.hpp"
#include "replay.hpp"
#include "support/scratch.hpp"

#include <nlohmann/json.hpp>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// All that the author of a session can see of it.
Words outward_state(Editor& editor) {
    editor.model().part();
    const Status status = editor.status(editor.session(""));
    Words words{status.hint, status.why, std::to_string(status.reading), status.snapping ? "snapping" : "",
                editor.session("").datum() ? "datum" : ""};
    for (const FeatureSummary& reading : status.readings) {
        words.push_back(reading.title + reading.dimensions + (reading.cuts ? " cuts" : ""));
    }
    for (const Action action : status.available) {
        words.emplace_back(info(action).id);
    }
    for (const int stroke : editor.unused_strokes()) {
        words.push_back(std::to_string(stroke));
    }
    return words;
}

/// The stored values in which two parts' features differ, as a JSON patch.
std::string differences(const Editor& first, const Editor& second) {
    const auto stored = [](const Editor& editor) {
        nlohmann::json features = nlohmann::json::array();
        for (const Feature& feature : editor.model().document.features()) {
            features.push_back(encode(feature));
        }
        return features;
    };
    const nlohmann::json before = stored(first);
    nlohmann::json patch = nlohmann::json::array();
    for (const nlohmann::json& change : nlohmann::json::diff(before, stored(second))) {
        // What recognition has cached of earlier readings can change the last bits of a number.
        const bool is_number = change["op"] == "replace" && change["value"].is_number();
        if (!is_number ||
            change["value"].get<double>() !=
                Approx(before.at(nlohmann::json::json_pointer(change["path"].get<std::string>())).get<double>())
                    .epsilon(0)
                    .margin(1e-9)) {
            patch.push_back(change);
        }
    }
    return patch.dump();
}

void reopen(Editor& editor) {
    editor.load({editor.model().document.log().entries(), editor.loose_ink(), editor.saved_session()});
}

} // namespace

TEST_CASE("a session that is stored and resumed after every step goes as an unbroken one") {
    const unsigned seed = GENERATE(range(1U, 9U));
    Editor unbroken(load_rules().value());
    Editor broken(load_rules().value());
    int number = 0;
    for (const RecordedStep& step : random_steps(seed, 5).steps) {
        CAPTURE(seed, number++);
        REQUIRE(broken.apply(step).has_value() == unbroken.apply(step).has_value());
        reopen(broken);
        REQUIRE(outward_state(broken) == outward_state(unbroken));
        REQUIRE(differences(broken, unbroken) == "[]");
    }
}

TEST_CASE("the chosen reading, the datum and the stroke numbers are on the disk after each step") {
    const Scratch scratch;
    Hand hand({.wobble = 0});
    hand.corner(Vec3::Zero(), {120, 80, 60}).act("confirm").line({300, 0, 0}, {380, 0, 0});
    hand.act("datum", {{"origin", std::vector{0.0, 0.0, 60.0}}, {"normal", std::vector{0.0, 0.0, 1.0}}});
    hand.circle({60, 40, 60}, z, 20)
        .pull({60, 40, 60}, -30 * z)
        .act("next-reading")
        .act("intersect")
        .act("snapping", {{"on", true}})
        .act("cut");
    Editor editor(load_rules().value());
    Autosave autosave(editor);
    REQUIRE(autosave.save_as(scratch / "part.trihedra"));
    Editor other(load_rules().value());
    for (const RecordedStep& step : hand.recording().steps) {
        REQUIRE(editor.apply(step));
        REQUIRE(autosave.keep());
        other.load(DocumentFile::read(scratch / "part.trihedra").value());
        CHECK(outward_state(other) == outward_state(editor));
    }
    CHECK(other.unused_strokes() == std::vector{3, 4, 5});
}

TEST_CASE("a damaged session costs no ink, and is reported") {
    Replay replay(Hand({.wobble = 0}).corner(Vec3::Zero(), {120, 80, 60}), false);
    Editor& editor = replay.editor;
    editor.load({{}, editor.loose_ink(), editor.saved_session().substr(0, 99)});
    CHECK(replay.status().readings.at(0).title == "Block");
    CHECK(editor.warnings().size() == 1);
}

TEST_CASE("a value that is set in a stored document is not lost when its feature would reopen") {
    Hand hand({.wobble = 0});
    Replay replay(hand.corner(Vec3::Zero(), {120, 80, 60}));
    reopen(replay.editor);
    REQUIRE(replay.editor.set("", std::array{Assignment{"f1.height", "7"}}));
    REQUIRE(replay.editor.apply({"", ActionCall{"next-reading"}}));
    CHECK(replay.part().volume == Approx(120 * 80 * 7));
}

TEST_CASE("a recording replays to exactly the same features") {
    const unsigned seed = GENERATE(range(11U, 17U));
    CAPTURE(seed);
    const Scratch scratch;
    Editor live(load_rules().value());
    REQUIRE(live.apply({"", ActionCall{"snapping"}}));
    int number = 0;
    for (RecordedStep step : random_steps(seed, 4).steps) {
        if (++number % 3 == 0) {
            std::visit([](auto& input) { input.viewpoint.span = 4000; }, step.input);
        }
        live.apply(step);
    }
    REQUIRE(live.export_to(scratch / "sketch.json"));
    Replay again(read_recording(scratch / "sketch.json").value(), false);
    CHECK(differences(again.editor, live) == "[]");
    CHECK(outward_state(again.editor) == outward_state(live));
}

TEST_CASE("a sketch file and a rule file of release 0.1 give the same part") {
    Replay replay(read_recording(FIXTURES "/sketch-1.json").value(), true, FIXTURES "/rules-1.json");
    CHECK(replay.names() == Words{"block", "through_hole"});
    CHECK(replay.part().volume == Approx(80 * 60 * 25.4 - 4 * pi * 9 * 25.4));
    CHECK(replay.editor.unused_strokes() == std::vector{5});
}
