#include "sitting.hpp"

#include "support/catch.hpp"

namespace trihedra::testing {

Sitting::Sitting(const std::string& name, const std::string& opening) : runtime(name, "pictures off\n" + opening) {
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

std::vector<SketchStep> Sitting::play(const std::string& lines) {
    runtime.play(lines);
    return new_steps();
}

std::vector<Stroke> Sitting::strokes_from(const std::string& lines) {
    std::vector<Stroke> strokes;
    for (const SketchStep& step : play(lines)) {
        if (const auto* stroke = std::get_if<Stroke>(&step.input)) {
            strokes.push_back(*stroke);
        }
    }
    return strokes;
}

std::vector<std::string> Sitting::actions_from(const std::string& lines) {
    std::vector<std::string> actions;
    for (const SketchStep& step : play(lines)) {
        const auto* call = std::get_if<ActionCall>(&step.input);
        // A pause is the clock's doing, not the wearer's.
        if (!call || call->id != "pause") {
            actions.push_back(call ? call->id : "stroke");
        }
    }
    return actions;
}

std::vector<SketchStep> Sitting::new_steps() {
    const std::filesystem::path file = runtime.folder() / "sketch.json";
    REQUIRE(workspace.export_to(file).get());
    std::vector<SketchStep> steps = read_sketch(file).value().steps;
    steps.erase(steps.begin(), steps.begin() + std::exchange(steps_seen_, steps.size()));
    return steps;
}

Result<> Sitting::outcome() {
    return run_.get();
}

} // namespace trihedra::testing
