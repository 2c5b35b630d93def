#include "desk.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE_METHOD(Desk, "dragging a face changes the one dimension that moves it, in one step of undo") {
    enter_part();
    seat.take_up(Mode::select);
    const Vec3 round_side = Vec3(1, -1, 0).normalized();
    const auto [face, by, feature, dimensions] = GENERATE_COPY(
        table<Vec3, Vec3, int, std::string>({{{100, 40, 10}, {15.2, 0, 0}, 0, "115 × 80 × 20"},
                                             {{30, 10, 20}, {0, 0, -4.8}, 0, "100 × 80 × 15"},
                                             {{50, 0, 10}, {0, -10, 0}, 0, "100 × 90 × 20"},
                                             {{20, 50, 50}, {0, 0, 12}, 1, "Ø20 × 42"},
                                             {Vec3(20, 50, 35) + 10 * round_side, 3 * round_side, 1, "Ø26 × 30"},
                                             {{70, 30, 14}, {0, 0, -4}, 2, "Ø30 × 10"},
                                             {Vec3(70, 30, 18) - 15 * round_side, -2 * round_side, 2, "Ø34 × 6"}}));
    const double volume = seat.part().volume;
    drag(face, by);
    CHECK(seat.status().features.at(feature).dimensions == dimensions);
    INFO("the face opposite stays where it is");
    CHECK(seat.part().bounds.max().y() == Approx(80));
    seat.perform(Action::undo);
    CHECK(settled().volume == Approx(volume));
}

TEST_CASE_METHOD(Desk, "while drawing, a tap selects, the knob pulls, and a dimension is typed in the chosen unit") {
    enter_part();
    click({30, 10, 20});
    CHECK(seat.selected()->id == FeatureId{1});
    CHECK_FALSE(seat.press(at({45, 10, 20})));
    drag({30, 10, 20 + 22}, {0, 0, 5});
    drag({30, 10, 25 + 22}, {0, 0, 5});
    CHECK(seat.selected()->dimensions == "100 × 80 × 30");

    seat.prefer([](Preferences& all) { all.unit = Unit::inch; });
    settled();
    click(onlooker.dimension("length"));
    const Question question = std::get<Question>(seat.prompt.value());
    CHECK(question.text == "3.937");
    question.answer(question.text);
    CHECK(settled().bounds.max().x() == Approx(100).epsilon(1e-9));
    question.answer("4 + 1/2");
    CHECK(settled().bounds.max().x() == Approx(114.3));
    CHECK(seat.selected()->dimensions_in(Unit::inch) == "4.5 × 3.15 × 1.181");

    click({300, 300, 0});
    CHECK(seat.selected() == nullptr);
}

TEST_CASE_METHOD(Desk, "measuring gives exact values") {
    enter_part();
    seat.take_up(Mode::measure);
    const auto [first, alone, second, together] = GENERATE(table<Vec3, std::string, Vec3, std::string>(
        {{{100, 1, 19}, "X 100  Y 0  Z 20", {0, 0, 0}, "101.98 mm  ·  X 100  Y 0  Z 20"},
         {{50, 0, 19}, "100 mm", {60, 80, 20}, "80 mm"},
         {{30, 50, 50}, "Ø20 mm", {85, 30, 20}, "61.644 mm  ·  X 50  Y 20  Z 30"},
         {{30, 15, 20}, "", {20, 50, 50}, "30 mm"},
         {{30, 15, 20}, "", {100, 40, 10}, "90°"}}));
    click(first);
    CHECK(last_label() == alone);
    click(second);
    CHECK(last_label() == together);
}

TEST_CASE_METHOD(Desk,
                 "a section opens the side that is seen, follows its knob, and hides what it cuts from the pointer") {
    enter_part();
    view_controls(seat).at(1).buttons.at(2).press();
    CHECK(seat.section == Section{-Vec3::UnitY(), -40});
    drag(to_eigen(seat.scene().dots.back().at), {0, -10, 0});
    CHECK(seat.section->offset == -30);
    CHECK(
        std::ranges::all_of(seat.scene().solid->vertices, [](const MeshVertex& it) { return it.position.y > 29.99; }));
    click({95, 10, 2});
    CHECK(seat.selected() == nullptr);
}

TEST_CASE_METHOD(Desk, "the eraser takes only its owner's ink that it passes over") {
    draw(Hand().line({0, 0, 0}, {80, 0, 0}).line({200, 200, 0}, {200, 280, 0}));
    workspace.perform("other", Action::line, {{"from", Numbers{0, 0}}, {"to", Numbers{60, -35}}});
    settled();
    REQUIRE(seat.press(at({40, 30, 0}), true));
    seat.drag(at({40, 0, 0}));
    seat.release();
    settled();
    std::vector<int> left;
    std::ranges::transform(seat.snapshot().still.loose, std::back_inserter(left), &LooseStroke::id);
    CHECK(left == std::vector{1, 2});
}

TEST_CASE("tracing the first lesson's five guides makes a block with a hole, and it is not given again") {
    const Scratch scratch;
    {
        Desk desk(scratch / "preferences.json");
        for (int step = 1; step <= 5; ++step) {
            desk.settled();
            CHECK(desk.seat.hint().starts_with(std::to_string(step) + " of 5"));
            const Scene scene = desk.seat.scene();
            const auto guide = std::ranges::find_if(scene.lines, [&](const Polyline& line) {
                return line.width > 5 && line.points.front() == scene.dots.back().at;
            });
            Polyline3 points;
            std::ranges::transform(guide->points, std::back_inserter(points), to_eigen);
            desk.draw(Hand({.seed = static_cast<unsigned>(step)}).stroke(points));
        }
        desk.seat.perform(Action::confirm);
        desk.settled();
        CHECK(desk.seat.status().features.at(0).title == "Block");
        CHECK(desk.seat.status().features.at(1).title == "Through hole");
        CHECK_FALSE(desk.seat.teaching());
    }
    CHECK_FALSE(Desk(scratch / "preferences.json").seat.teaching());
}
