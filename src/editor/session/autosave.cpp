#include "editor/session/autosave.hpp"

#include <fmt/chrono.h>

#include <unistd.h>

namespace trihedra {

namespace fs = std::filesystem;

Autosave::Autosave(Editor& editor, fs::path unsaved_folder)
    : editor_(editor), unsaved_folder_(std::move(unsaved_folder)) {}

Result<> Autosave::open(const fs::path& path) {
    if (std::error_code error; fs::equivalent(path, file(), error)) {
        return {};
    }
    DocumentContents contents;
    return DocumentFile::open(path, contents).map([&](DocumentFile opened) {
        file_ = std::move(opened);
        editor_.load(contents);
        kept_ = mark();
    });
}

void Autosave::start_new() {
    file_.reset();
    editor_.load({});
    kept_ = mark();
}

Result<> Autosave::save_as(const fs::path& path) {
    if (std::error_code error; fs::equivalent(path, file(), error)) {
        return keep();
    }
    DocumentContents contents;
    return DocumentFile::write(path, editor_.model().document.log(), editor_.loose_ink(), editor_.saved_session())
        .and_then([&] { return DocumentFile::open(path, contents); })
        .map([&](DocumentFile saved) {
            discard_unsaved();
            file_ = std::move(saved);
            kept_ = mark();
        });
}

Result<> Autosave::keep() {
    if (is_up_to_date() || (!file_ && unsaved_folder_.empty())) {
        return {};
    }
    if (file_) {
        return file_->update(editor_.model().document.log(), editor_.loose_ink(), editor_.saved_session()).map([&] {
            kept_ = mark();
            for (std::string& warning : file_->take_warnings()) {
                editor_.warn(std::move(warning), true);
            }
        });
    }
    // A setting alone is no work to offer back.
    if (const Mark now = mark(); now.log_length == kept_.log_length && now.ink == kept_.ink) {
        return {};
    }
    std::error_code left_to_the_write;
    fs::create_directories(unsaved_folder_, left_to_the_write);
    return save_as(unsaved_folder_ /
                   fmt::format("unsaved-{:%Y%m%d-%H%M%S}-{}.trihedra", fmt::localtime(std::time(nullptr)), getpid()));
}

void Autosave::discard_unsaved() {
    if (file_ && is_unsaved(file_->path())) {
        std::error_code ignored;
        fs::remove(file_->path(), ignored);
        file_.reset();
    }
    kept_ = file_ ? kept_ : mark();
}

bool Autosave::lacks_only_ink() const {
    const Mark now = mark();
    return now.log_length == kept_.log_length && now.ink != kept_.ink && (file_ || !unsaved_folder_.empty());
}

Autosave::Mark Autosave::mark() const {
    Mark now{editor_.model().document.log().size(), {}, editor_.step_count()};
    for (const auto& [author, session] : editor_.sessions()) {
        now.ink.insert(now.ink.end(), session.ink().begin(), session.ink().end());
    }
    return now;
}

bool Autosave::is_unsaved(const fs::path& path) const {
    std::error_code error;
    return path.filename().string().starts_with("unsaved-") &&
           fs::equivalent(fs::absolute(path).parent_path(), unsaved_folder_, error);
}

std::vector<fs::path> abandoned_work(const fs::path& unsaved_folder) {
    std::vector<fs::path> files;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(unsaved_folder, error)) {
        const fs::path& path = entry.path();
        if (path.filename().string().starts_with("unsaved-") && is_document_file(path) &&
            !DocumentFile::is_in_use(path)) {
            files.push_back(path);
        }
    }
    std::ranges::sort(files, std::greater());
    return files;
}

} // namespace trihedra
