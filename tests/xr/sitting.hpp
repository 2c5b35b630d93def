#pragma once

#include "interaction/onlooker.hpp"
#include "xr/headset.hpp"
#include "xr_runtime/rig/scripted_headset.hpp"

namespace trihedra::testing {

inline const std::string looking_down = "eye-size 800 800\npose head 0 1.6 0 0 -20\n";

/// A headset at work on a thread of this process, in focus and with pictures off, which keeps its frames quick.
class Sitting {
public:
    /// With no file for preferences there is no first lesson.
    explicit Sitting(const std::string& name, const std::string& opening = "",
                     const std::filesystem::path& preferences_file = {});

    /// Checks that the runtime saw no rule broken.
    ~Sitting();
    Sitting(const Sitting&) = delete;
    Sitting& operator=(const Sitting&) = delete;

    ScriptedHeadset runtime;
    Workspace workspace{patient_rules()};
    PreferenceStore preferences;
    Onlooker onlooker;
    Studio studio{workspace, preferences, {onlooker.pane()}};

    /// Plays the lines, and returns what the workspace was told during them.
    std::vector<RecordedStep> play(const std::string& lines);
    std::vector<Stroke> strokes_from(const std::string& lines);
    std::vector<std::string> actions_from(const std::string& lines);

    /// Everything since the last time that this or one of the above was called.
    std::vector<RecordedStep> new_steps();

    // These work a wearer's hands. The head is at its first place, and `leading` is the hand that points.
    std::string leading = "right";
    std::string trigger = "trigger/value";

    /// Where a point of the model now is on the stage.
    Vec3 on_stage_now(const Vec3& point);
    void point_at(const Vec3& point);
    void tap(const Vec3& point);
    /// Holds the other hand up, and works its trigger.
    void toggle_palette();
    /// Presses each in turn, turning the palette's pages to find it.
    void press(const std::vector<std::string>& labels);

    /// Lets the workspace finish, and the wearer see that.
    Status settled();

    void request_stop() { stop_.request_stop(); }

    /// Waits for `Headset::run` to return.
    Result<> outcome();

private:
    std::stop_source stop_;
    std::future<Result<>> run_;
    std::size_t steps_seen_ = 0;
};

} // namespace trihedra::testing
