#pragma once

#include "editor/actions/recording.hpp"
#include "editor/presentation/status.hpp"
#include "editor/session/listeners.hpp"
#include "editor/session/presence.hpp"
#include "modeling/process/kernel_process.hpp"
#include "modeling/step_schema.hpp"
#include "scene/scene.hpp"

#include <filesystem>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <optional>
#include <string>

namespace trihedra {

class Editor;
struct Rulebook;
struct Snapshot;
struct WetInk;

/// Whose ink, open feature and undo history an input belongs to.
using Author = std::string;

/// Samples at the ends of a stroke that were not meant.
struct Trim {
    std::size_t first = 0, last = 0;
};

/// An editor on another computer. Any thread may call it.
class RemoteEditor {
public:
    virtual ~RemoteEditor() = default;

    /// `seen` is the revision that the step's author was looking at. `answer` comes after a snapshot that shows the
    /// step.
    virtual void send(const RecordedStep& step, std::size_t seen, std::function<void(const Result<>&)> answer) = 0;
    virtual void wait_for_answers() const = 0;

    /// One line, while it cannot be reached.
    virtual std::string trouble() const = 0;
};

/// The live editor that the headset and the window share. Any thread may call it, and no call but `settle` waits for
/// recognition, the kernel or the disk: input is queued for the editor's own thread, and output is a snapshot.
/// The features that a snapshot shows are on the disk, unless its notice says otherwise. So is its loose ink, once the
/// status is no longer busy.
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
    void end_stroke(const Author& author, Trim trim = {});
    void cancel_stroke(const Author& author);

    /// Arguments that do not suit the action leave a notice in the status. Direct entry of 2D curves needs the
    /// viewpoint.
    void perform(const Author& author, Action action, const Arguments& arguments = {}, const Viewpoint& viewpoint = {});

    /// By extension: a document takes the place of the work so far, a STEP file is added to it, a sketch is replayed.
    std::future<Result<>> open(const std::filesystem::path& path);

    /// Puts an empty document in the place of the work so far.
    std::future<Result<>> start_new();

    /// An empty presence takes the author out of the others' scenes.
    void set_presence(const Author& author, const Presence& presence);
    std::map<Author, Presence> presences() const;

    /// Closes the open features and writes the part by extension. A document that is written becomes the open one.
    std::future<Result<>> export_to(const std::filesystem::path& path, StepSchema schema = StepSchema::ap214);

    /// Gives up the copy of work that has no document, for when the app closes and the work is not wanted.
    void discard_unsaved();

    /// Everything but the viewer's own head and hands. `span` is the viewer's zoom, which spaces the grid.
    Scene scene(const Author& viewer, double span, Unit unit = Unit::millimetre) const;
    Status status(const Author& author) const;
    std::shared_ptr<const Snapshot> snapshot() const;

    /// While there is work in hand, roughly how much of it is done, from 0 to 1.
    std::optional<double> progress() const;

    /// Gives up the work in hand: an edit, an import or an export fails, a document that is being opened is closed, and
    /// any other rebuild is ended by undoing the author's last step.
    void cancel(const Author& author);

    /// Called, on any thread, when scene or status may have changed. It must be quick and must not call back in.
    /// Once this returns, the listener that it replaces is no longer called.
    void on_change(std::function<void()> listener);

    /// Waits until all input so far is in the solid.
    void settle();

    // For a review.

    /// What `snapshot` is while the workspace is not looking back.
    std::shared_ptr<const Snapshot> live_snapshot() const;
    std::list<WetInk> wet_ink() const;
    [[nodiscard]] Subscription on_snapshot(std::function<void()> listener);

    /// Shows the still and the features of `past` in the place of the live ones, until it is given null.
    void look_back(std::shared_ptr<const Snapshot> past);

    /// Runs a job on the editor's thread. `stored` follows there once what it did is on the disk and in the snapshot.
    void submit(std::function<void(Editor&)> job, std::function<void()> stored = {});

    /// Applies every step in the place of Editor::apply, and is told the revision that its author was looking at.
    using ConflictChecker = std::function<Result<>(Editor&, const RecordedStep&, std::size_t seen)>;
    void set_conflict_checker(ConflictChecker checker);

    /// Shows a snapshot of another computer's editor, and from now on sends steps there. With null, the workspace goes
    /// back to its own work, which is as it was left.
    void show_remote(std::shared_ptr<RemoteEditor> remote, std::shared_ptr<const Snapshot> snapshot);

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

} // namespace trihedra
