#include "base/files.hpp"
#include "interaction/panels/manufacturing_notes.hpp"
#include "interaction/panels/manufacturing_pane.hpp"
#include "interaction/seat.hpp"
#include "manufacturing/analysis.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <thread>

using namespace trihedra;

namespace {

using Numbers = std::vector<double>;

/// One person at a block with a hole in it, with the pane and no window.
struct Bench {
    Bench() {
        act(Action::box, {{"length", 80.0}, {"width", 60.0}, {"height", 20.0}});
        act(Action::cylinder,
            {{"diameter", 10.0}, {"length", 20.0}, {"at", Numbers{20, 20, 0}}, {"operation", std::string("cut")}});
    }

    void settle() {
        workspace.settle();
        seat.update({});
    }

    void act(Action action, Arguments arguments) {
        seat.perform(action, std::move(arguments));
        settle();
    }

    Page page() const { return seat.panes().front()->page(); }

    void press(const std::string& label) {
        for (const Row& row : page()) {
            for (const Button& button : std::holds_alternative<Buttons>(row) ? std::get<Buttons>(row) : Buttons()) {
                if (button.label == label && button.enabled) {
                    return button.press();
                }
            }
        }
        FAIL("there is no button " << label);
    }

    void type(const std::string& text) {
        std::get<Question>(std::exchange(seat.prompt, std::nullopt).value()).answer(text);
        settle();
    }

    std::string text() const {
        std::string all = seat.notice();
        for (const Row& row : page()) {
            if (const auto* entry = std::get_if<Entry>(&row)) {
                all += "\n" + entry->text + ": " + entry->detail;
            } else if (const auto* paragraph = std::get_if<Paragraph>(&row)) {
                all += "\n" + paragraph->text;
            }
        }
        return all;
    }

    /// Draws frames until the page has the words, or no longer has them.
    void await(const std::string& words, bool present = true) {
        for (int frame = 0; frame < 12000 && (text().find(words) != std::string::npos) != present; ++frame) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
            seat.update({});
        }
        CAPTURE(words, text());
        REQUIRE((text().find(words) != std::string::npos) == present);
    }

    std::ptrdiff_t tinted_faces() {
        return std::ranges::count_if(seat.scene().face_colours, [](const Colour& colour) { return colour.a > 0; });
    }

    bool has_label(const std::string& words) {
        return std::ranges::count(seat.scene().labels, words, &Label::text) > 0;
    }

    Workspace workspace;
    PreferenceStore preferences;
    Studio studio{workspace, preferences, {[](Seat& own) { return make_making_pane(own, {}); }}};
    Seat seat{studio, "me"};
};

} // namespace

TEST_CASE("The overlay colours features, shows the stock and the tools' ways, and follows the part") {
    Bench bench;
    const std::size_t plain_lines = bench.seat.scene().lines.size();
    CHECK(bench.tinted_faces() == 0);

    bench.press("Features");
    bench.await("1  Through hole, circular: radius 5 mm, height 20 mm; from +Z or -Z");
    CHECK(bench.tinted_faces() == 1);
    CHECK(bench.seat.scene().lines.size() == plain_lines + 12 + 3);

    bench.act(Action::box, {{"length", 10.0},
                            {"width", 10.0},
                            {"height", 10.0},
                            {"at", Numbers{50, 20, 5}},
                            {"operation", std::string("cut")}});
    bench.await("Cannot be made, f3");
    CHECK(bench.has_label("f3 cannot be machined"));
    bench.act(Action::undo, {});
    bench.await("Cannot be made", false);

    bench.press("Volumes");
    bench.await("complete, clear of the part, all touching it, accessible");
    CHECK(bench.seat.scene().ghosts.size() == 1);
    CHECK(bench.has_label("Set-up 1"));

    bench.press("Moulding");
    bench.await("Missing draft");
    bench.press("Pull X");
    bench.await("Undercut");

    bench.press("Turning");
    bench.await("It is not a turned part");

    bench.press("Off");
    CHECK(bench.tinted_faces() == 0);
    CHECK(bench.seat.scene().lines.size() == plain_lines);
}

TEST_CASE("A feature is analysed while it is still open") {
    Bench bench;
    bench.press("Features");
    const auto stroke = [&](const std::vector<Vec3>& points) {
        bench.workspace.begin_stroke("me", Medium::air, {});
        for (const Vec3& point : points) {
            bench.workspace.extend_stroke("me", point);
        }
        bench.workspace.end_stroke("me");
    };
    std::vector<Vec3> circle;
    std::vector<Vec3> push;
    for (int i = 0; i <= 40; ++i) {
        circle.emplace_back(55 + 10 * std::cos(pi * i / 20), 35 + 10 * std::sin(pi * i / 20), 20);
        push.emplace_back(65, 35, 20 - i / 4.0);
    }
    stroke(circle);
    stroke(push);
    bench.settle();
    // It may close by itself at any time from here, but the findings must have it either way.
    CHECK(bench.seat.snapshot().features->size() + bench.seat.snapshot().still.open_features.size() == 3);
    bench.await("Blind hole");
}

TEST_CASE("Tolerances, datums and finish are typed on the page, kept in the document, and outlast edits") {
    const testing::Scratch scratch;
    {
        Bench bench;
        bench.press("Tolerances");
        bench.press("Material");
        bench.type("6082-T6");
        bench.act(Action::datum_letter, {{"letter", std::string("a")}, {"target", std::string("f1.start")}});
        bench.seat.select(FeatureId{2});
        bench.press("Perpendicularity");
        bench.type("0,05");
        bench.type("A");
        bench.press("Finish");
        bench.type("1.6");
        bench.act(Action::set, {{"name", std::string("f2.diameter")}, {"value", 14.0}});
        REQUIRE(bench.workspace.export_to(scratch / "part.trihedra").get());
    }
    Bench bench;
    REQUIRE(bench.workspace.open(scratch / "part.trihedra").get());
    bench.settle();
    bench.press("Tolerances");
    for (const char* line : {"Material, stock: 6082-T6", "Datum, f1.start: A",
                             "Perpendicularity, f2: tolerance 0.05 mm; to A", "Finish, f2: Ra 1.6 µm"}) {
        bench.await(line);
    }
    CHECK(bench.has_label("Datum  A"));

    const Page page = bench.page();
    std::get<Entry>(page.back()).press();
    bench.press("Remove");
    bench.settle();
    bench.await("6082-T6", false);
    bench.act(Action::undo, {});
    bench.await("6082-T6");
}

TEST_CASE("A specification that makes no sense is refused, and a letter names one datum") {
    Bench bench;
    const auto refuses = [&](Action action, Arguments arguments, const std::string& reason) {
        bench.seat.perform(action, std::move(arguments));
        bench.await(reason);
    };
    refuses(Action::finish, {{"ra", 1.6}, {"target", std::string("f7.end")}}, "name one such as f2, f2.end");
    refuses(Action::finish, {{"ra", std::string("smooth")}}, "from 0 to 1000 µm");
    refuses(Action::datum_letter, {{"letter", std::string("A1")}}, "is not one letter");
    refuses(Action::tolerance, {{"kind", std::string("runout")}, {"value", 0.1}}, "runout needs a datum");
    CHECK(making_notes(*bench.seat.snapshot().notes).empty());

    for (const char* target : {"f1.start", "stock.top"}) {
        bench.act(Action::datum_letter, {{"letter", std::string("A")}, {"target", std::string(target)}});
    }
    CHECK(making_notes(*bench.seat.snapshot().notes) == std::vector<manufacturing::Note>{{"stock.top/datum", "A"}});
}

TEST_CASE("The page exports all findings, whichever are on show") {
    const testing::Scratch scratch;
    Bench bench;
    bench.press("Turning");
    bench.await("It is not a turned part");
    for (const auto& [name, words] : {std::pair("sheet.html", "Removal volumes"),
                                      {"table.csv", "missing_draft"},
                                      {"cuts.step", "MANIFOLD_SOLID_BREP"}}) {
        bench.press("Export…");
        const auto question = std::get<FileQuestion>(std::exchange(bench.seat.prompt, std::nullopt).value());
        question.answer(scratch / name, question.types.front());
        bench.await("Wrote " + (scratch / name).string());
        CHECK(read_file(scratch / name, 1 << 24)->find(words) != std::string::npos);
    }
}
