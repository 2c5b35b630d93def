#include "sitting.hpp"

#include "moves.hpp"
#include "xr_runtime/rig/patience.hpp"

#include "support/catch.hpp"

#include <fmt/format.h>

namespace trihedra::testing {

Sitting::Sitting(const std::string& name, const std::string& opening, const std::filesystem::path& preferences_file)
    : runtime(name, "pictures off\n" + opening), preferences(preferences_file) {
    Result<std::unique_ptr<Headset>> connected = Headset::connect();
    if (!connected) {
        FAIL(connected.error().message());
    }
    run_ = std::async(std::launch::async, [this, headset = std::move(*connected)]() mutable {
        return std::exchange(headset, nullptr)->run(studio, stop_.get_token());
    });
    runtime.play("frames 3");
}

Sitting::~Sitting() {
    request_stop();
    if (run_.valid()) {
        CHECK(outcome());
    }
    CHECK(runtime.was_validated());
    CHECK_THAT(runtime.violations(), Catch::Matchers::Equals(std::vector<std::string>{}));
    CHECK(runtime.logged("unwanted picture").empty());
    CHECK(runtime.logged("instance destroyed").size() == 1);
}

std::vector<RecordedStep> Sitting::play(const std::string& lines) {
    runtime.play(lines);
    return new_steps();
}

std::vector<Stroke> Sitting::strokes_from(const std::string& lines) {
    std::vector<Stroke> strokes;
    for (const RecordedStep& step : play(lines)) {
        if (const auto* stroke = std::get_if<Stroke>(&step.input)) {
            strokes.push_back(*stroke);
        }
    }
    return strokes;
}

std::vector<std::string> Sitting::actions_from(const std::string& lines) {
    std::vector<std::string> actions;
    for (const RecordedStep& step : play(lines)) {
        const auto* call = std::get_if<ActionCall>(&step.input);
        // A pause is the clock's doing, not the wearer's.
        if (!call || call->id != "pause") {
            actions.push_back(call ? call->id : "stroke");
        }
    }
    return actions;
}

std::vector<RecordedStep> Sitting::new_steps() {
    const std::filesystem::path file = runtime.folder() / "sketch.json";
    REQUIRE(workspace.export_to(file).get());
    std::vector<RecordedStep> steps = read_recording(file).value().steps;
    steps.erase(steps.begin(), steps.begin() + std::exchange(steps_seen_, steps.size()));
    return steps;
}

Vec3 Sitting::on_stage_now(const Vec3& point) {
    const Presence wearer = workspace.presences().at(Headset::author);
    const Vec3 right = wearer.head->axes.col(0);
    const Vec3 offset = (point - wearer.head->origin) / wearer.mm_per_metre;
    return {offset.dot(right), 1.6 + offset.dot(wearer.up), offset.dot(right.cross(wearer.up))};
}

void Sitting::point_at(const Vec3& point) {
    const Vec3 hand(leading == "right" ? 0.12 : -0.12, 1.38, -0.2);
    const Vec3 way = (on_stage_now(point) - hand).normalized();
    runtime.play(fmt::format("pose {} {} {} {} {} {}\nframes 1", leading, hand.x(), hand.y(), hand.z(),
                             degrees(std::atan2(-way.x(), -way.z())), degrees(std::asin(way.y()))));
}

void Sitting::tap(const Vec3& point) {
    point_at(point);
    runtime.play(click(trigger, leading));
}

void Sitting::toggle_palette() {
    const std::string other = leading == "right" ? "left" : "right";
    runtime.play(fmt::format("pose {} {} 1.3 -0.36 0 20\n", other, other == "left" ? -0.17 : 0.17) +
                 click(trigger, other));
}

void Sitting::press(const std::vector<std::string>& labels) {
    for (const std::string& label : labels) {
        const auto find = [&](const std::string& text) { return tile_named(onlooker.seen().panels, text); };
        for (int page = 0; page < 5 && !find(label) && find("▼"); ++page) {
            tap(*find("▼"));
        }
        wait_until("the palette shows " + label, [&] { return find(label).has_value(); });
        tap(*find(label));
    }
}

Status Sitting::settled() {
    workspace.settle();
    runtime.play("frames 2");
    return workspace.status(Headset::author);
}

Result<> Sitting::outcome() {
    return run_.get();
}

} // namespace trihedra::testing
