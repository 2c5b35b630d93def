#include "editor/session/workspace_loop.hpp"

namespace trihedra {

Workspace::Workspace() : Workspace(load_rules().value()) {}

Workspace::Workspace(const Rulebook& rules, const KernelProcess& kernel, const std::filesystem::path& unsaved_folder)
    : loop_(std::make_unique<Loop>(rules, kernel, unsaved_folder)) {}

Workspace::~Workspace() = default;

void Workspace::begin_stroke(const Author& author, Medium medium, const Viewpoint& viewpoint) {
    loop_->cancel_pause(author);
    loop_->change([&] {
        loop_->wet.remove_if([&](const WetInk& ink) { return ink.author == author && ink.pen_down; });
        loop_->wet.push_back({author, {medium, viewpoint}});
    });
}

void Workspace::extend_stroke(const Author& author, const Vec3& at, double pressure) {
    loop_->change([&] {
        const auto ink = loop_->drawing(author);
        if (ink == loop_->wet.end() || !(at.cwiseAbs().array() <= largest_length).all() ||
            ink->stroke.samples.size() >= max_points_per_stroke) {
            return;
        }
        const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - loop_->start;
        ink->stroke.samples.push_back({at, time.count(), pressure});
        if (!ink->anchor) {
            loop_->live->anchor(*ink);
        }
    });
}

void Workspace::end_stroke(const Author& author, Trim trim) {
    std::optional<Loop::WetPlace> ended;
    Stroke stroke;
    loop_->change([&] {
        const auto ink = loop_->drawing(author);
        if (ink == loop_->wet.end()) {
            return;
        }
        ink->pen_down = false;
        if (auto& samples = ink->stroke.samples; trim.first + trim.last < samples.size()) {
            samples.resize(samples.size() - trim.last);
            samples.erase(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(trim.first));
        }
        ended = ink;
        stroke = ink->stroke;
    });
    if (ended) {
        loop_->post_step({author, std::move(stroke)}, ended);
        loop_->start_pause(author);
    }
}

void Workspace::cancel_stroke(const Author& author) {
    loop_->change([&] {
        if (const auto ink = loop_->drawing(author); ink != loop_->wet.end()) {
            loop_->wet.erase(ink);
            loop_->start_pause(author);
        }
    });
}

void Workspace::perform(const Author& author, Action action, const Arguments& arguments, const Viewpoint& viewpoint) {
    // Whoever is stepping back through strokes or looking through readings has not finished with the feature.
    loop_->cancel_pause(author);
    loop_->post_step({author, ActionCall{std::string(info(action).id), arguments, viewpoint}});
    loop_->change([] {});
}

std::future<Result<>> Workspace::open(const std::filesystem::path& path) {
    return loop_->ask([loop = loop_.get(), path] { return loop->open(path); });
}

std::future<Result<>> Workspace::start_new() {
    return loop_->ask([loop = loop_.get()]() -> Result<> {
        if (loop->remote) {
            return fail("", "this is someone else's review", "leave it first");
        }
        loop->work.start_new();
        return {};
    });
}

void Workspace::set_presence(const Author& author, const Presence& presence) {
    loop_->change([&] { loop_->presences[author] = presence; });
}

std::map<Author, Presence> Workspace::presences() const {
    const std::scoped_lock lock(loop_->mutex);
    return loop_->presences;
}

std::future<Result<>> Workspace::export_to(const std::filesystem::path& path, StepSchema schema) {
    return loop_->ask([loop = loop_.get(), path, schema] { return loop->export_to(path, schema); });
}

void Workspace::discard_unsaved() {
    loop_->post([loop = loop_.get()] {
        // A guest is not looking at its own work, so it cannot mean that.
        if (!loop->remote) {
            loop->work.discard_unsaved();
        }
    });
}

Scene Workspace::scene(const Author& viewer, double span, Unit unit) const {
    std::unique_lock lock(loop_->mutex);
    const auto shown = loop_->shown;
    const std::list<WetInk> wet = loop_->wet;
    std::map<Author, Presence> others = loop_->presences;
    lock.unlock();

    others.erase(viewer);
    return shown->scene(wet, others, span, unit);
}

Status Workspace::status(const Author& author) const {
    std::unique_lock lock(loop_->mutex);
    const auto live = loop_->live;
    const bool waiting = loop_->unfinished > 0;
    lock.unlock();
    Status status = live->status(author);
    status.busy = status.busy || waiting;
    return status;
}

std::shared_ptr<const Snapshot> Workspace::snapshot() const {
    const std::scoped_lock lock(loop_->mutex);
    return loop_->shown;
}

std::optional<double> Workspace::progress() const {
    const std::scoped_lock lock(loop_->mutex);
    if (const Model& model = loop_->work.editor.model(); model.rebuilding()) {
        return model.progress();
    }
    return loop_->unfinished > 0 || (loop_->remote && loop_->live->newcomer.busy) ? std::optional(0.0) : std::nullopt;
}

void Workspace::cancel(const Author& author) {
    if (loop_->work.editor.model().cancel()) {
        return;
    }
    loop_->post([loop = loop_.get(), author] {
        if (!loop->work.editor.model().rebuilding() || loop->remote) {
            return;
        }
        if (loop->work.is_just_opened()) {
            loop->work.start_new();
        } else {
            loop->apply({author, ActionCall{std::string(info(Action::undo).id)}}, loop->live->revision);
        }
    });
}

void Workspace::on_change(std::function<void()> listener) {
    const std::scoped_lock lock(loop_->listener_mutex);
    loop_->listener = std::move(listener);
}

void Workspace::settle() {
    std::shared_ptr<RemoteEditor> remote;
    const auto catch_up = [&] {
        remote = loop_->remote;
        loop_->work.editor.model().part();
        return Result<>();
    };
    loop_->ask(catch_up).wait();
    if (remote) {
        remote->wait_for_answers();
        loop_->ask(catch_up).wait();
    }
}

std::shared_ptr<const Snapshot> Workspace::live_snapshot() const {
    const std::scoped_lock lock(loop_->mutex);
    return loop_->live;
}

std::list<WetInk> Workspace::wet_ink() const {
    const std::scoped_lock lock(loop_->mutex);
    return loop_->wet;
}

Subscription Workspace::on_snapshot(std::function<void()> listener) {
    return loop_->snapshot_listeners.add(std::move(listener));
}

void Workspace::look_back(std::shared_ptr<const Snapshot> past) {
    loop_->change([&] {
        loop_->past = std::move(past);
        loop_->compose();
    });
}

void Workspace::submit(std::function<void(Editor&)> job, std::function<void()> stored) {
    loop_->post([loop = loop_.get(), job = std::move(job), stored = std::move(stored)] {
        job(loop->work.editor);
        if (stored) {
            loop->awaiting_storage.push_back(stored);
        }
    });
}

void Workspace::set_conflict_checker(ConflictChecker checker) {
    loop_->post([loop = loop_.get(), checker = std::move(checker)] { loop->checker = checker; });
}

void Workspace::show_remote(std::shared_ptr<RemoteEditor> remote, std::shared_ptr<const Snapshot> snapshot) {
    loop_->post([loop = loop_.get(), remote = std::move(remote), snapshot = std::move(snapshot)] {
        loop->remote_snapshot = snapshot;
        if (loop->remote != remote) {
            loop->notice.clear();
            loop->change([&] { loop->remote = remote; });
        }
    });
}

} // namespace trihedra
