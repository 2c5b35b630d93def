#include "base/files.hpp"
#include "editor/session/autosave.hpp"
#include "editor/session/local_session.hpp"
#include "editor/session/workspace.hpp"
#include "replay.hpp"
#include "scene/palette.hpp"

#include "support/scratch.hpp"

#include <condition_variable>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

Rulebook with_pause(double milliseconds) {
    Rulebook rules = load_rules().value();
    rules.tolerances.pause = milliseconds;
    return rules;
}

constexpr double never = 3.6e6;

void draw(Workspace& workspace, const Author& author, const Hand& hand) {
    for (const RecordedStep& step : hand.recording().steps) {
        const auto& stroke = std::get<Stroke>(step.input);
        workspace.begin_stroke(author, stroke.medium, stroke.viewpoint);
        for (const InkSample& sample : stroke.samples) {
            workspace.extend_stroke(author, sample.at);
        }
        workspace.end_stroke(author);
    }
    workspace.settle();
}

Hand block() {
    return Hand({.wobble = 0}).corner(Vec3::Zero(), {120, 80, 60});
}

} // namespace

TEST_CASE("the ghost shows with its name and dimensions, and confirming grows the solid") {
    Workspace workspace(with_pause(never));
    draw(workspace, "pen", block());
    const Scene open = workspace.scene("pen", 500);
    CHECK(open.solid == nullptr);
    REQUIRE(open.ghosts.size() == 1);
    CHECK(open.ghosts[0].colour == palette::add);
    CHECK(open.labels.at(0).text == "Block  120 × 80 × 60");
    CHECK(open.lines.size() == 1); // its profile, in the place of the ink

    workspace.perform("pen", Action::confirm);
    workspace.settle();
    const Scene closed = workspace.scene("pen", 500);
    REQUIRE(closed.solid != nullptr);
    CHECK(closed.solid->triangles.size() == 36);
    CHECK(closed.solid->edges.size() == 24);
    CHECK((closed.ghosts.empty() && closed.lines.empty()));
    CHECK(workspace.status("someone else").volume == Approx(576e3));
}

TEST_CASE("a pause closes the feature by itself") {
    std::mutex mutex;
    std::condition_variable changed;
    Workspace workspace(with_pause(30));
    workspace.on_change([&] { changed.notify_all(); });
    draw(workspace, "pen", block());
    std::unique_lock lock(mutex);
    for (int tries = 0; tries < 600 && workspace.status("pen").volume < 575e3; ++tries) {
        changed.wait_for(lock, std::chrono::milliseconds(100));
    }
    CHECK(workspace.status("pen").volume == Approx(576e3));
}

TEST_CASE("ink in the air shows at the hand, with its shadow and a grid on the face under it") {
    Workspace workspace(with_pause(never));
    draw(workspace, "pen", block());
    workspace.perform("pen", Action::confirm);
    workspace.settle();
    workspace.begin_stroke("headset", Medium::air, {});
    workspace.extend_stroke("headset", {50, 40, 70});
    workspace.extend_stroke("headset", {60, 40, 75});
    const Scene scene = workspace.scene("pen", 500);
    REQUIRE(scene.lines.size() == 2);
    CHECK(scene.lines[0].points.back() == glm::vec3(60, 40, 60));
    CHECK(scene.lines[1].points.back() == glm::vec3(60, 40, 75));
    CHECK(scene.grids.at(1).origin.z == 60);
    CHECK(scene.highlighted_faces.size() == 1);

    workspace.cancel_stroke("headset");
    CHECK(workspace.scene("pen", 500).lines.empty());
}

TEST_CASE("an author sees the heads and hands of the others only") {
    Workspace workspace;
    workspace.set_presence("headset", {.hands = {Frame()}});
    CHECK(workspace.scene("pen", 500).dots.size() == 1);
    CHECK(workspace.scene("headset", 500).dots.empty());
}

TEST_CASE("a saved sketch opens as the same part") {
    const Scratch scratch;
    Workspace workspace(with_pause(never));
    draw(workspace, "pen", block());
    workspace.perform("pen", Action::confirm);
    draw(workspace, "headset",
         Hand({.medium = Medium::air}).circle({60, 40, 60}, Vec3::UnitZ(), 20).pull({60, 40, 60}, {0, 0, -30}));
    workspace.perform("headset", Action::next_reading);
    workspace.settle();
    CHECK(workspace.status("pen").unsaved);
    REQUIRE(workspace.export_to(scratch / "part.json").get());
    CHECK_FALSE(workspace.status("pen").unsaved);

    Workspace again;
    REQUIRE(again.open(scratch / "part.json").get());
    again.settle();
    CHECK(again.status("pen").features.at(1).title == "Through hole");
    CHECK(again.status("pen").volume == Approx(576e3 - pi * 400 * 60));
}

TEST_CASE("work that was never saved is on the disk once it has settled, open ink and all, until it is saved") {
    const Scratch scratch;
    {
        Workspace workspace(with_pause(never), {}, scratch / "unsaved");
        CHECK(workspace.status("pen").file.empty());
        draw(workspace, "pen", block());
        CHECK(DocumentFile::read(workspace.status("pen").file).value().ink.size() == 3);
        CHECK(abandoned_work(scratch / "unsaved").empty());
    }
    Workspace next(with_pause(never), {}, scratch / "unsaved");
    REQUIRE(next.open(abandoned_work(scratch / "unsaved").at(0)).get());
    CHECK(next.status("pen").readings.at(0).title == "Block");
    CHECK(next.status("pen").unsaved);

    REQUIRE(next.export_to(scratch / "part.trihedra").get());
    CHECK(std::filesystem::is_empty(scratch / "unsaved"));
    next.perform("pen", Action::set, {{"name", "f1.height"}, {"value", 10.0}});
    next.settle();
    CHECK_FALSE(next.status("pen").unsaved);
    CHECK(Document(DocumentFile::read(scratch / "part.trihedra").value().log).features().at(0).shape ==
          Shape(Box{120, 80, 10}));
}

TEST_CASE("a stroke's ghost does not wait for the disk, but a command does") {
    const Scratch scratch;
    LocalSession work(
        with_pause(never), [] {}, {}, scratch / "unsaved");
    std::filesystem::path file;
    std::vector<std::size_t> stored_at_preview;
    const auto take = [&](const RecordedStep& step) {
        REQUIRE(work.editor.apply(step));
        const auto preview = [&](const std::shared_ptr<const Snapshot>& early) {
            CHECK(early->still.loose.size() == stored_at_preview.size() + 1);
            stored_at_preview.push_back(file.empty() ? 0 : DocumentFile::read(file).value().ink.size());
        };
        file = work.keep_and_show("", preview)->newcomer.file;
    };
    std::ranges::for_each(block().recording().steps, take);
    CHECK(DocumentFile::read(file).value().ink.size() == 3);
    take({"", ActionCall{"confirm"}});
    CHECK(stored_at_preview == std::vector<std::size_t>{0, 1, 2});
    CHECK(DocumentFile::read(file).value().log.size() == 1);
}

TEST_CASE("what the editor does in its spare time changes neither the part nor the recorded sketch") {
    const Scratch scratch;
    Hand hand = block();
    hand.circle({60, 40, 60}, Vec3::UnitZ(), 20).pull({60, 40, 60}, {0, 0, -60});
    Recording recording = hand.recording();
    recording.steps.insert(recording.steps.end(), 5000, {"", ActionCall{"snapping"}});
    Editor editor(with_pause(never));
    for (const RecordedStep& step : recording.steps) {
        editor.use_spare_time();
        REQUIRE(editor.apply(step));
    }
    CHECK(editor.model().part()->volume == Approx(576e3));
    REQUIRE(editor.export_to(scratch / "sketch.json"));
    CHECK(read_file(scratch / "sketch.json", 1U << 24U).value() == to_json(recording));
    editor.close_all();
    CHECK(editor.model().part()->volume == Approx(576e3 - pi * 400 * 60));
}

TEST_CASE("a failed export says why and leaves the work unexported") {
    const Scratch scratch;
    Workspace workspace;
    draw(workspace, "pen", block());
    CHECK_FALSE(workspace.export_to(scratch / "missing" / "part.step").get());
    CHECK(workspace.status("pen").notice.ends_with("cannot be written: No such file or directory"));
    CHECK(workspace.status("pen").unsaved);
}
