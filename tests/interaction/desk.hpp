#pragma once

#include "hand.hpp"
#include "interaction/controls.hpp"
#include "onlooker.hpp"

#include "support/catch.hpp"

namespace trihedra::testing {

using Numbers = std::vector<double>;

/// A seat at a window that shows half a millimetre a point.
struct Desk {
    explicit Desk(const std::filesystem::path& file = {}) : preferences(file) {}

    static Pointer at(const Vec3& point) { return {point, -IsoView().eye()}; }

    const BuiltPart& settled() {
        workspace.settle();
        seat.update({.viewpoint = {IsoView(), 500}, .point_size = 0.5});
        seat.scene();
        return seat.part();
    }

    /// A block of 100 × 80 × 20, with a boss and a blind hole.
    void enter_part() {
        seat.perform(Action::box, {{"length", 100.0}, {"width", 80.0}, {"height", 20.0}});
        seat.perform(Action::cylinder, {{"diameter", 20.0}, {"length", 30.0}, {"at", Numbers{20, 50, 20}}});
        seat.perform(Action::cylinder, {{"diameter", 30.0},
                                        {"length", 6.0},
                                        {"at", Numbers{70, 30, 20}},
                                        {"axis", Numbers{0, 0, -1}},
                                        {"operation", "cut"}});
        settled();
    }

    void click(const Vec3& point) {
        seat.press(at(point)) ? seat.release() : seat.tap(at(point));
        settled();
    }

    void drag(const Vec3& from, const Vec3& by) {
        REQUIRE(seat.press(at(from)));
        seat.drag(at(from + by));
        seat.release();
        settled();
    }

    void draw(const Hand& hand) {
        for (const RecordedStep& step : hand.recording().steps) {
            workspace.begin_stroke("", Medium::pen, {IsoView(), 500});
            for (const InkSample& sample : std::get<Stroke>(step.input).samples) {
                workspace.extend_stroke("", sample.at);
            }
            seat.end_stroke();
        }
        settled();
    }

    std::string last_label() { return seat.scene().labels.back().text; }

    Workspace workspace{patient_rules()};
    PreferenceStore preferences;
    Onlooker onlooker;
    Studio studio{workspace, preferences, {onlooker.pane()}};
    Seat seat{studio, ""};
};

} // namespace trihedra::testing
