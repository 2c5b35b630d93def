#pragma once

#include "seat/studio.hpp"
#include "xr/headset.hpp"
#include "xr_runtime/rig/scripted_headset.hpp"

namespace trihedra::testing {

/// A headset at work on a thread of this process, in focus and with pictures off, which keeps its frames quick.
class Sitting {
public:
    explicit Sitting(const std::string& name, const std::string& opening = "");

    /// Checks that the runtime saw no rule broken.
    ~Sitting();
    Sitting(const Sitting&) = delete;
    Sitting& operator=(const Sitting&) = delete;

    ScriptedHeadset runtime;
    Workspace workspace;
    PreferenceStore preferences;
    Studio studio{workspace, preferences};

    /// Plays the lines, and returns what the workspace was told during them.
    std::vector<SketchStep> play(const std::string& lines);
    std::vector<Stroke> strokes_from(const std::string& lines);
    std::vector<std::string> actions_from(const std::string& lines);

    /// Everything since the last time that this or one of the above was called.
    std::vector<SketchStep> new_steps();

    void request_stop() { stop_.request_stop(); }

    /// Waits for `Headset::run` to return.
    Result<> outcome();

private:
    std::stop_source stop_;
    std::future<Result<>> run_;
    std::size_t steps_seen_ = 0;
};

} // namespace trihedra::testing
