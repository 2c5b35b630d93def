#pragma once

#include "editor/editor.hpp"

namespace trihedra {

/// Keeps an editor's work on the disk as it goes: in its document, or until it has one, in a folder for unsaved work.
class Autosave {
public:
    /// With no folder, work that has no document is not kept.
    explicit Autosave(Editor& editor, std::filesystem::path unsaved_folder = {});

    /// Puts the document in the place of the editor's work, and keeps to it from now on.
    Result<> open(const std::filesystem::path& path);

    /// Lets go of the file, and empties the editor. A file of unsaved work stays, to be offered back.
    void start_new();

    /// Writes all the work to a new document, and keeps to that from now on.
    Result<> save_as(const std::filesystem::path& path);

    /// Once this succeeds, a crash loses nothing that the editor has done. After a failure the next call tries again.
    Result<> keep();

    /// Removes the file of unsaved work, if there is one.
    void discard_unsaved();

    /// Empty while there is none.
    std::filesystem::path file() const { return file_ ? file_->path() : std::filesystem::path(); }
    bool has_named_file() const { return file_ && !is_unsaved(file_->path()); }
    bool is_up_to_date() const { return kept_ == mark() && !(file_ && file_->is_displaced()); }
    /// The file has every command, but not the loose ink as it is now.
    bool lacks_only_ink() const;

private:
    /// Changes whenever there is something new to keep.
    struct Mark {
        std::size_t log_length = 0;
        std::vector<InkPtr> ink;
        std::size_t steps = 0;

        bool operator==(const Mark&) const = default;
    };

    Mark mark() const;
    bool is_unsaved(const std::filesystem::path& path) const;

    Editor& editor_;
    std::filesystem::path unsaved_folder_;
    std::optional<DocumentFile> file_;
    Mark kept_;
};

/// The files in the folder that no running Trihedra has open, newest first.
std::vector<std::filesystem::path> abandoned_work(const std::filesystem::path& unsaved_folder);

} // namespace trihedra
