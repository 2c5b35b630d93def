#pragma once

#include "editor/presence.hpp"
#include "editor/status.hpp"
#include "modeling/kernel_process.hpp"
#include "modeling/step_schema.hpp"
#include "scene/scene.hpp"
#include "strokes/sketch_file.hpp"

#include <filesystem>
#include <functional>
#include <future>
#include <memory>
#include <string>

namespace trihedra {

struct Rulebook;

/// Whose ink, open feature and undo history an input belongs to.
using Author = std::string;

/// The live editor that the headset and the window share. Any thread may call it, and no call but `settle` waits for
/// recognition, the kernel or the disk: input is queued for the editor's own thread, and output is a snapshot.
/// What a snapshot shows is on the disk, unless its notice says otherwise.
class Workspace {
public:
    Workspace();
    /// Work that has no document yet is kept in `unsaved_folder`, if one is given.
    explicit Workspace(const Rulebook& rules, const KernelProcess& kernel = {},
                       const std::filesystem::path& unsaved_folder = {});
    ~Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    /// Pen points lie on the sketch plane of the viewpoint. The workspace stamps samples with its own clock.
    void begin_stroke(const Author& author, Medium medium, const Viewpoint& viewpoint);
    void extend_stroke(const Author& author, const Vec3& at, double pressure = 1);
    void end_stroke(const Author& author);
    void cancel_stroke(const Author& author);

    /// Arguments that do not suit the action leave a notice in the status. Direct entry of 2D curves needs the
    /// viewpoint.
    void perform(const Author& author, Action action, const Arguments& arguments = {}, const Viewpoint& viewpoint = {});

    /// By extension: a document takes the place of the work so far, a STEP file is added to it, a sketch is replayed.
    std::future<Result<>> open(const std::filesystem::path& path);

    /// An empty presence takes the author out of the others' scenes.
    void set_presence(const Author& author, const Presence& presence);

    /// Closes the open features and writes the part by extension. A document that is written becomes the open one.
    std::future<Result<>> export_to(const std::filesystem::path& path, StepSchema schema = StepSchema::ap214);

    /// Gives up the copy of work that has no document, for when the app closes and the work is not wanted.
    void discard_unsaved();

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
