#pragma once

#include "editor/status.hpp"
#include "part/result.hpp"
#include "scene/scene.hpp"
#include "strokes/stroke.hpp"

#include <filesystem>
#include <functional>
#include <future>
#include <memory>
#include <string>

namespace trihedra {

struct Sketch;

/// Whose ink, open feature and undo history an input belongs to.
using Author = std::string;

/// Where an author is in model space, for the others to see.
struct Presence {
    std::optional<Frame> head;  ///< looks along its -Z, with Y up
    std::vector<Frame> hands;   ///< each at its pen tip, pointing along its -Z
    double mm_per_metre = 1000; ///< model mm in one metre of the author's room
};

/// The live editor that the headset and the window share. Any thread may call it, and no call but `settle` waits for
/// recognition, the kernel or the disk: input is queued for the editor's own thread, and output is a snapshot.
class Workspace {
public:
    Workspace();
    ~Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    /// Pen points lie on the sketch plane of the viewpoint. The workspace stamps samples with its own clock.
    void begin_stroke(const Author& author, Medium medium, const Viewpoint& viewpoint);
    void extend_stroke(const Author& author, const Vec3& at, double pressure = 1);
    void end_stroke(const Author& author);
    void cancel_stroke(const Author& author);

    void perform(const Author& author, Action action);

    /// Replays a sketch file's steps after the input so far.
    void play(const Sketch& sketch);

    /// An empty presence takes the author out of the others' scenes.
    void set_presence(const Author& author, const Presence& presence);

    /// Closes the open features and writes the part by extension: .step, .stp, .stl, or .json for the sketch.
    std::future<Result<>> export_to(const std::filesystem::path& path);

    /// Everything but the viewer's own head and hands. `span` is the viewer's zoom, which spaces the grid.
    Scene scene(const Author& viewer, double span) const;
    Status status(const Author& author) const;

    /// Called, on any thread, when scene or status may have changed. It must be quick and must not call back in.
    /// Once this returns, the listener that it replaces is no longer called.
    void on_change(std::function<void()> listener);

    /// Waits until all input so far is in the solid.
    void settle();

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

} // namespace trihedra
