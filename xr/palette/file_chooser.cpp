#include "base/files.hpp"
#include "interaction/controls.hpp"
#include "xr/palette/sheets.hpp"

#include <algorithm>
#include <thread>

namespace trihedra::xr {
namespace {

namespace fs = std::filesystem;

/// More could not be paged through, and would be laid out in every frame.
constexpr std::size_t most_listed = 300;

struct Listing {
    std::vector<std::string> folders, files;
    std::string fault;
};

Listing list(const fs::path& folder) {
    Listing listing;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator(); entry.increment(error)) {
        if (std::error_code broken_link; !entry->path().filename().string().starts_with('.')) {
            (entry->is_directory(broken_link) ? listing.folders : listing.files).push_back(entry->path().filename());
        }
    }
    std::ranges::sort(listing.folders);
    std::ranges::sort(listing.files);
    listing.fault = error ? "This folder cannot be read: " + error.message() : "";
    return listing;
}

class FileChooser : public Sheet {
public:
    FileChooser(Seat& seat, FileQuestion question) : seat_(seat), question_(std::move(question)) {
        const fs::path suggested = suggested_file(seat);
        name_ = suggested.filename();
        enter(suggested.parent_path());
    }

    std::string title() const override { return question_.title; }

    void update() override {
        if (pending_.valid() && pending_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            listing_ = pending_.get();
        }
    }

    Page page() override {
        Page page;
        if (question_.writing) {
            add_name(page);
        }
        page.emplace_back(Entry{"↑  " + (folder_.has_filename() ? folder_.filename() : folder_).string(), "up a folder",
                                [this] { enter(folder_.parent_path()); }});
        if (!listing_ || !listing_->fault.empty()) {
            page.emplace_back(Paragraph{listing_ ? listing_->fault : "Reading the folder…"});
            return page;
        }
        for (const std::string& file : listing_->files) {
            if (std::ranges::count(type().extensions, lower_case_extension(file)) > 0 && page.size() < most_listed) {
                page.emplace_back(Entry{file, "", [this, file] { choose(file); }});
            }
        }
        for (const std::string& folder : listing_->folders) {
            if (page.size() < most_listed) {
                page.emplace_back(Entry{folder + "/", "", [this, folder] { enter(folder_ / folder); }});
            }
        }
        return page;
    }

private:
    const FileType& type() const { return question_.types.at(type_); }

    /// On a thread that nobody waits for, since a folder may be on a slow network.
    void enter(fs::path folder) {
        folder_ = std::move(folder);
        listing_.reset();
        std::packaged_task<Listing()> task([path = folder_] { return list(path); });
        pending_ = task.get_future();
        std::thread(std::move(task)).detach();
    }

    void add_name(Page& page) {
        Buttons types;
        for (std::size_t i = 0; i < question_.types.size() && question_.types.size() > 1; ++i) {
            types.push_back({question_.types[i].label, [this, i] { type_ = i; }, i == type_});
        }
        page.emplace_back(std::move(types));
        const std::string file = name_ + type().extensions.front();
        page.emplace_back(Entry{file, "rename", [this] {
                                    seat_.prompt =
                                        Question{"File name", name_, Keys::letters, [this](std::string typed) {
                                                     std::erase(typed, '/');
                                                     name_ = typed.empty() ? name_ : typed;
                                                 }};
                                }});
        const bool exists = listing_ && std::ranges::count(listing_->files, file) > 0;
        page.emplace_back(
            Buttons{{exists ? "Replace it" : "Write it", [this, file] { answer(file); }, true, listing_.has_value()}});
    }

    void choose(const std::string& file) {
        if (question_.writing) {
            name_ = fs::path(file).stem();
        } else {
            answer(file);
        }
    }

    void answer(const std::string& file) {
        finished = true;
        question_.answer(folder_ / file, type());
    }

    Seat& seat_;
    FileQuestion question_;
    std::size_t type_ = 0;
    std::string name_;
    fs::path folder_;
    std::future<Listing> pending_;
    std::optional<Listing> listing_;
};

} // namespace

std::unique_ptr<Sheet> make_file_chooser(Seat& seat, FileQuestion question) {
    return std::make_unique<FileChooser>(seat, std::move(question));
}

} // namespace trihedra::xr
