#include "desk.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

struct Drawing : Desk {
    void answer(const std::string& typed) {
        REQUIRE(seat.prompt);
        std::get<Question>(*std::exchange(seat.prompt, std::nullopt)).answer(typed);
        settled();
    }

    Vec3 label(const std::string& text) {
        for (const Label& shown : seat.scene().labels) {
            if (shown.text == text) {
                return to_eigen(shown.at);
            }
        }
        throw std::runtime_error("no label says " + text);
    }

    Vec3 centre_of(std::size_t feature) { return settled().features.at(feature).bounds.center(); }

    void select(int feature) {
        seat.select(FeatureId{feature});
        settled();
    }
};

} // namespace

TEST_CASE_METHOD(Drawing, "a selected hole shows its place from the nearest edges, which is typed by a tap") {
    enter_part();
    select(3);
    click(onlooker.dimension("x"));
    CHECK(std::get<Question>(*seat.prompt).text == "30");
    answer("22");
    seat.perform(Action::set, {{"name", "f1.length"}, {"value", 150.0}});
    CHECK(centre_of(2).isApprox(Vec3(128, 30, 17)));

    click(onlooker.dimension("d1"));
    answer("");
    seat.perform(Action::set, {{"name", "f1.length"}, {"value", 200.0}});
    CHECK(centre_of(2).isApprox(Vec3(128, 30, 17)));
}

TEST_CASE_METHOD(Drawing, "labels keep clear of each other and of small holes") {
    seat.perform(Action::box, {{"length", 30.0}, {"width", 20.0}, {"height", 3.0}});
    seat.perform(Action::cylinder, {{"diameter", 3.0},
                                    {"length", 3.0},
                                    {"at", Numbers{5, 5, 3}},
                                    {"axis", Numbers{0, 0, -1}},
                                    {"operation", "cut"}});
    settled();
    select(2);
    LabelLayout layout(seat.sight(), Vec3::Zero());
    layout.keep_clear({5, 5, 3}, 1.5);
    const std::vector<Label> labels = seat.scene().labels;
    CHECK(labels.size() == 4);
    for (const Label& shown : labels) {
        CHECK(layout.take(to_eigen(shown.at), shown.text, shown.size));
    }
}

TEST_CASE_METHOD(Drawing, "tapping two things makes a dimension between them, or offers their relations") {
    enter_part();
    select(2);
    click({20, 50, 50});
    click({100, 50, 20});
    CHECK(std::get<Question>(*seat.prompt).text == "80");
    answer("70");
    CHECK(centre_of(1).isApprox(Vec3(30, 50, 35)));

    select(3);
    click({70, 30, 20});
    click(label("Centre on face"));
    CHECK(centre_of(2).isApprox(Vec3(50, 40, 17)));
}

TEST_CASE_METHOD(Drawing, "a relation that has given way is named, and a mark that is tapped twice is removed") {
    seat.perform(Action::box, {{"length", 200.0}, {"width", 160.0}, {"height", 20.0}});
    seat.perform(Action::cylinder, {{"diameter", 60.0}, {"length", 10.0}, {"at", Numbers{100, 50, 20}}});
    settled();
    select(2);
    const Vec3 mark = label("+");
    click(mark);
    click(mark);
    seat.perform(Action::set, {{"name", "f1.length"}, {"value", 300.0}});
    CHECK(centre_of(1).x() == Approx(100));

    seat.perform(Action::undo);
    seat.perform(Action::undo);
    seat.perform(Action::dimension,
                 {{"kind", "distance"}, {"of", "c1.centre"}, {"part", Numbers{0, 80, 20}}, {"value", 40.0}});
    settled();
    CHECK(seat.hint() == "Gave way, and marked red: centred");
}

TEST_CASE_METHOD(Drawing, "what is free is dragged in one step of undo, and what is stated stays") {
    enter_part();
    seat.perform(Action::dimension,
                 {{"kind", "distance"}, {"of", "c1.centre"}, {"part", Numbers{100, 40, 20}}, {"value", 30.0}});
    settled();
    select(3);
    click({70, 30, 20});
    drag({70, 30, 20}, {-20, 12, 0});
    CHECK(centre_of(2).isApprox(Vec3(70, 42, 17)));
    seat.perform(Action::undo);
    CHECK(centre_of(2).isApprox(Vec3(70, 30, 17)));
}

TEST_CASE_METHOD(Drawing, "a measurement is typed over") {
    enter_part();
    seat.take_up(Mode::measure);
    const auto type_over = [&](const std::string& typed) {
        const Label shown = seat.scene().labels.back();
        click(to_eigen(shown.at) + shown.offset.y * 0.5 * IsoView().up());
        answer(typed);
    };
    click({55, 30, 20});
    click({100, 20, 10});
    type_over("25");
    CHECK(centre_of(2).x() == Approx(75));
    click({50, 0, 20});
    type_over("120");
    CHECK(seat.status().features[0].dimensions == "120 × 80 × 20");
}

TEST_CASE_METHOD(Drawing, "a stroke over the selected profile is drawn into it, and any other is not") {
    enter_part();
    const double volume = settled().volume;
    select(1);
    draw(Hand({.wobble = 0.3}).stroke({{20, 0, 20}, {20, 20, 20}, {45, 20, 20}, {45, 0, 20}}));
    CHECK(settled().volume == Approx(volume - 25 * 20 * 20).margin(1500));
    CHECK(seat.status().features.size() == 3);
    CHECK(seat.snapshot().still.loose.empty());

    draw(Hand({.wobble = 0.3}).circle({60, 65, 20}, z, 8));
    CHECK(seat.snapshot().still.loose.size() == 1);
}

TEST_CASE_METHOD(Drawing, "one rub over several strokes is one step of undo") {
    draw(Hand({.wobble = 0}).line({0, 0, 0}, {60, 25, 0}).line({0, 100, 0}, {60, 125, 0}));
    REQUIRE(seat.snapshot().still.loose.size() == 2);
    REQUIRE(seat.press(at({30, 12.5, 0}), true));
    seat.drag(at({30, 112.5, 0}));
    seat.release();
    settled();
    CHECK(seat.snapshot().still.loose.empty());
    seat.perform(Action::undo);
    settled();
    CHECK(seat.snapshot().still.loose.size() == 2);
}

TEST_CASE_METHOD(Drawing, "an operation gathers its places by taps, shows their ghost, and is one step of undo") {
    seat.perform(Action::box, {{"length", 100.0}, {"width", 80.0}, {"height", 40.0}});
    settled();
    seat.perform(Action::chamfer, {{"distance", "2"}});
    click({50, 0, 40});
    click({100, 40, 40});
    click({100, 30, 40});
    CHECK(seat.scene().ghosts.size() == 1);
    click(label("Apply"));
    CHECK(seat.part().volume == Approx(320000 - 100 * 2));

    seat.perform(Action::undo);
    settled();
    seat.perform(Action::chamfer, {{"distance", "2"}});
    click({50, 40, 40});
    seat.perform(Action::confirm);
    CHECK(settled().volume == Approx(320000 - 360 * 2 + 4 * 8.0 / 3));

    seat.perform(Action::hole, {{"size", "M6"}, {"fit", "tapped"}});
    click({51, 39, 40});
    seat.perform(Action::confirm);
    CHECK(centre_of(2).isApprox(Vec3(50, 40, 20)));
}
