#include "editor/workspace.hpp"

#include "editor/keeper.hpp"
#include "editor/snapshot.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <deque>

#include <thread>

namespace trihedra {
namespace {

using Clock = std::chrono::steady_clock;

} // namespace

class Workspace::Loop {
public:
    Loop(const Rulebook& rules, const KernelProcess& kernel, const std::filesystem::path& unsaved_folder)
        : editor_(
              rules, [this] { post([] {}); }, kernel),
          keeper_(editor_, unsaved_folder) {
        publish();
        thread_ = std::thread([this] { run(); });
    }

    ~Loop() {
        {
            const std::scoped_lock lock(mutex_);
            stopping_ = true;
        }
        wake_.notify_all();
        thread_.join();
    }

    void begin_stroke(const Author& author, Stroke stroke) {
        change([&] {
            wet_.remove_if([&](const WetInk& ink) { return ink.author == author && ink.pen_down; });
            wet_.push_back({author, std::move(stroke)});
            pause_ends_.erase(author);
        });
    }

    void extend_stroke(const Author& author, const Vec3& at, double pressure) {
        change([&] {
            const auto ink = drawing(author);
            if (ink == wet_.end() || !(at.cwiseAbs().array() <= largest_length).all() ||
                ink->stroke.samples.size() >= max_points_per_stroke) {
                return;
            }
            ink->stroke.samples.push_back(
                {at, std::chrono::duration<double, std::milli>(Clock::now() - start_).count(), pressure});
            if (!ink->anchor) {
                snapshot_->anchor(*ink);
            }
        });
    }

    /// With no trim, the stroke is dropped.
    void end_stroke(const Author& author, std::optional<Trim> trim) {
        change([&] {
            const auto ink = drawing(author);
            if (ink == wet_.end()) {
                return;
            }
            start_pause(author);
            if (!trim) {
                wet_.erase(ink);
                return;
            }
            ink->pen_down = false;
            if (auto& samples = ink->stroke.samples; trim->first + trim->last < samples.size()) {
                samples.resize(samples.size() - trim->last);
                samples.erase(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(trim->first));
            }
            jobs_.emplace_back([this, ink, step = SketchStep{author, ink->stroke}] {
                report(editor_.apply(step));
                dried_.push_back(ink);
            });
        });
        wake_.notify_all();
    }

    void perform(const Author& author, Action action, ActionCall call) {
        change([&] {
            // Whoever is stepping back through strokes or looking through readings has not finished with the feature.
            pause_ends_.erase(author);
        });
        post([this, action, step = SketchStep{author, std::move(call)}] {
            report(editor_.apply(step));
            if (action == Action::why) {
                notice_ = editor_.answers().back();
            }
        });
    }

    std::future<Result<>> open(const std::filesystem::path& path) {
        return ask([this, path] {
            if (is_document_file(path)) {
                return keeper_.open(path).map([&] {
                    exported_changes_ = 0;
                    opened_at_ = changes();
                });
            }
            const bool all_exported = changes() == exported_changes_;
            Result<> opened =
                is_step_file(path)
                    ? editor_.model().import_step(path, "")
                    : read_sketch(path).and_then([&](const Sketch& sketch) { return editor_.play(sketch); });
            editor_.close_all();
            exported_changes_ = all_exported ? changes() : exported_changes_;
            return opened;
        });
    }

    std::future<Result<>> export_to(const std::filesystem::path& path, StepSchema schema) {
        return ask([this, path, schema] {
            editor_.close_all();
            return (is_document_file(path) ? keeper_.save_as(path) : editor_.export_to(path, schema)).map([&] {
                exported_changes_ = changes();
                notice_ = fmt::format("Wrote {}", path.string());
            });
        });
    }

    std::future<Result<>> start_new() {
        return ask([this] {
            close_document();
            return Result<>();
        });
    }

    void cancel(const Author& author) {
        if (editor_.model().cancel()) {
            return;
        }
        post([this, author] {
            if (editor_.model().rebuilding() && opened_at_ == changes()) {
                close_document();
            } else if (editor_.model().rebuilding()) {
                report(editor_.apply({author, ActionCall{std::string(info(Action::undo).id)}}));
            }
        });
    }

    std::optional<double> progress() const {
        const std::scoped_lock lock(mutex_);
        if (editor_.model().rebuilding()) {
            return editor_.model().progress();
        }
        return !jobs_.empty() || working_ ? std::optional(0.0) : std::nullopt;
    }

    std::shared_ptr<const Snapshot> snapshot() const {
        const std::scoped_lock lock(mutex_);
        return snapshot_;
    }

    std::map<Author, Presence> presences() const {
        const std::scoped_lock lock(mutex_);
        return presences_;
    }

    void discard_unsaved() {
        post([this] {
            keeper_.discard_unsaved();
            exported_changes_ = changes();
        });
    }

    void settle() {
        ask([this] {
            editor_.model().part();
            return Result<>();
        }).wait();
    }

    void set_presence(const Author& author, const Presence& presence) {
        change([&] { presences_[author] = presence; });
    }

    Scene scene(const Author& viewer, double span, Unit unit) const {
        std::unique_lock lock(mutex_);
        const auto snapshot = snapshot_;
        const std::list<WetInk> wet = wet_;
        std::map<Author, Presence> others = presences_;
        lock.unlock();

        others.erase(viewer);
        return snapshot->scene(wet, others, span, unit);
    }

    Status status(const Author& author) const {
        std::unique_lock lock(mutex_);
        const auto snapshot = snapshot_;
        const bool waiting = !jobs_.empty() || working_;
        lock.unlock();
        Status status = snapshot->status(author);
        status.busy = status.busy || waiting;
        return status;
    }

    void on_change(std::function<void()> listener) {
        const std::scoped_lock lock(listener_mutex_);
        listener_ = std::move(listener);
    }

private:
    std::list<WetInk>::iterator drawing(const Author& author) {
        return std::ranges::find_if(wet_, [&](const WetInk& ink) { return ink.author == author && ink.pen_down; });
    }

    void start_pause(const Author& author) {
        const std::chrono::duration<double, std::milli> pause(editor_.rules().tolerances.pause);
        pause_ends_[author] = Clock::now() + std::chrono::duration_cast<Clock::duration>(pause);
    }

    template <typename Edit>
    void change(Edit edit) {
        {
            const std::scoped_lock lock(mutex_);
            edit();
        }
        const std::scoped_lock lock(listener_mutex_);
        if (listener_) {
            listener_();
        }
    }

    void post(std::function<void()> job) {
        const std::scoped_lock lock(mutex_);
        jobs_.push_back(std::move(job));
        wake_.notify_all();
    }

    /// The answer comes once the snapshot shows what the job did.
    std::future<Result<>> ask(std::function<Result<>()> job) {
        auto answer = std::make_shared<std::promise<Result<>>>();
        post([this, answer, job = std::move(job)] {
            notice_.clear();
            const Result<> result = job();
            if (!result) {
                report(result);
            }
            publish();
            answer->set_value(result);
        });
        return answer->get_future();
    }

    // From here on, the editor's thread.

    void report(const Result<>& result) { notice_ = result ? "" : result.error().message(); }

    void close_document() {
        keeper_.start_new();
        exported_changes_ = 0;
        opened_at_.reset();
    }

    std::size_t changes() const { return editor_.step_count() + editor_.model().document.log().size(); }

    /// Nothing once the workspace is stopping and has done all that it was asked.
    std::function<void()> next_job() {
        std::unique_lock lock(mutex_);
        while (jobs_.empty() && !stopping_) {
            const auto first =
                std::ranges::min_element(pause_ends_, {}, [](const auto& entry) { return entry.second; });
            if (first == pause_ends_.end()) {
                wake_.wait(lock);
            } else if (const Clock::time_point end = first->second; Clock::now() < end) {
                wake_.wait_until(lock, end);
            } else {
                jobs_.emplace_back([this, author = first->first] { pause(author); });
                pause_ends_.erase(first);
            }
        }
        if (jobs_.empty()) {
            return nullptr;
        }
        std::function<void()> job = std::move(jobs_.front());
        jobs_.pop_front();
        working_ = true;
        return job;
    }

    void pause(const Author& author) {
        if (editor_.status(editor_.sketcher(author)).available.contains(Action::pause)) {
            editor_.apply({author, ActionCall{std::string(info(Action::pause).id)}});
        }
    }

    void run() {
        while (const std::function<void()> job = next_job()) {
            try {
                job();
            } catch (const std::exception& error) {
                notice_ = fmt::format("That could not be done: {}", error.what());
            }
            publish();
        }
    }

    void publish() {
        const Result<> kept = keeper_.keep();
        const bool in_named_file = kept && keeper_.has_named_file();
        auto snapshot = take_snapshot(editor_, scene_maker_.make(editor_), [&](Status& status) {
            const bool has_work = !status.features.empty() || !editor_.unused_strokes().empty();
            status.notice = kept ? notice_ : kept.error().message() + "; save the work elsewhere";
            status.file = keeper_.file();
            status.file_is_named = keeper_.has_named_file();
            status.unsaved = has_work && !in_named_file && changes() != exported_changes_;
        });
        change([&] {
            snapshot_ = std::move(snapshot);
            working_ = false;
            for (const auto ink : std::exchange(dried_, {})) {
                wet_.erase(ink);
            }
        });
    }

    const Clock::time_point start_ = Clock::now();

    mutable std::mutex mutex_; ///< guards this group, and is never held during the editor's work
    std::condition_variable wake_;
    std::deque<std::function<void()>> jobs_;
    std::list<WetInk> wet_;
    std::map<Author, Clock::time_point> pause_ends_;
    std::map<Author, Presence> presences_;
    std::shared_ptr<const Snapshot> snapshot_;
    bool working_ = false;
    bool stopping_ = false;

    std::mutex listener_mutex_;
    std::function<void()> listener_;

    // The editor's thread's alone. The editor comes after the queue, to which its kernel posts until it is destroyed.
    Editor editor_;
    Keeper keeper_;
    SceneMaker scene_maker_;
    std::vector<std::list<WetInk>::iterator> dried_;
    std::string notice_;
    std::size_t exported_changes_ = 0;
    std::optional<std::size_t> opened_at_; ///< the count of changes when a document was last opened
    std::thread thread_;
};

Workspace::Workspace() : Workspace(load_rules().value()) {}

Workspace::Workspace(const Rulebook& rules, const KernelProcess& kernel, const std::filesystem::path& unsaved_folder)
    : loop_(std::make_unique<Loop>(rules, kernel, unsaved_folder)) {}

Workspace::~Workspace() = default;

void Workspace::begin_stroke(const Author& author, Medium medium, const Viewpoint& viewpoint) {
    loop_->begin_stroke(author, {medium, viewpoint});
}

void Workspace::extend_stroke(const Author& author, const Vec3& at, double pressure) {
    loop_->extend_stroke(author, at, pressure);
}

void Workspace::end_stroke(const Author& author, Trim trim) {
    loop_->end_stroke(author, trim);
}

void Workspace::cancel_stroke(const Author& author) {
    loop_->end_stroke(author, std::nullopt);
}

void Workspace::perform(const Author& author, Action action, const Arguments& arguments, const Viewpoint& viewpoint) {
    loop_->perform(author, action, {std::string(info(action).id), arguments, viewpoint});
}

std::future<Result<>> Workspace::open(const std::filesystem::path& path) {
    return loop_->open(path);
}

void Workspace::set_presence(const Author& author, const Presence& presence) {
    loop_->set_presence(author, presence);
}

std::future<Result<>> Workspace::export_to(const std::filesystem::path& path, StepSchema schema) {
    return loop_->export_to(path, schema);
}

void Workspace::discard_unsaved() {
    loop_->discard_unsaved();
}

Scene Workspace::scene(const Author& viewer, double span, Unit unit) const {
    return loop_->scene(viewer, span, unit);
}

std::shared_ptr<const Snapshot> Workspace::snapshot() const {
    return loop_->snapshot();
}

std::map<Author, Presence> Workspace::presences() const {
    return loop_->presences();
}

std::optional<double> Workspace::progress() const {
    return loop_->progress();
}

void Workspace::cancel(const Author& author) {
    loop_->cancel(author);
}

std::future<Result<>> Workspace::start_new() {
    return loop_->start_new();
}

Status Workspace::status(const Author& author) const {
    return loop_->status(author);
}

void Workspace::on_change(std::function<void()> listener) {
    loop_->on_change(std::move(listener));
}

void Workspace::settle() {
    loop_->settle();
}

} // namespace trihedra
