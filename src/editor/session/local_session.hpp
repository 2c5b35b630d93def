#pragma once

#include "editor/presentation/snapshot.hpp"
#include "editor/session/autosave.hpp"

namespace trihedra {

/// The work that this computer edits and keeps: its editor, its file, and whether anything is unsaved. It is for one
/// thread, the workspace's.
class LocalSession {
public:
    LocalSession(const Rulebook& rules, std::function<void()> on_built, const KernelProcess& kernel,
                 const std::filesystem::path& unsaved_folder);

    Editor editor;

    /// As the workspace's calls of the same names.
    Result<> open(const std::filesystem::path& path);
    Result<> export_to(const std::filesystem::path& path, StepSchema schema);
    void start_new();
    void discard_unsaved();

    /// Nothing has been done since a document was opened.
    bool is_just_opened() const { return opened_at_ == changes(); }

    /// Stores the work, and shows it. `notice` gives way to a failure to store it. Where only loose ink has changed,
    /// `preview` gets its ghost first, so that a stroke does not wait for the disk; a command always does.
    std::shared_ptr<const Snapshot> keep_and_show(const std::string& notice,
                                                  const std::function<void(std::shared_ptr<const Snapshot>)>& preview);

private:
    std::size_t changes() const { return editor.step_count() + editor.model().document.log().size(); }

    std::shared_ptr<const Snapshot> show(SceneSnapshot still, const std::string& notice);

    Autosave autosave_;
    Result<> kept_; ///< the last attempt
    SceneMaker scene_maker_;
    std::size_t exported_changes_ = 0;
    std::optional<std::size_t> opened_at_; ///< the count of changes when a document was last opened
    std::size_t document_ = 0;
};

/// Writes the part that a snapshot from another computer shows. A document gets its features, parameters and notes, but
/// not their strokes or anyone's undo. `own` gives the settings. Returns the export's warnings.
Result<std::vector<std::string>> export_copy(const Snapshot& snapshot, const Editor& own, const KernelProcess& kernel,
                                             const std::filesystem::path& path, StepSchema schema);

} // namespace trihedra
