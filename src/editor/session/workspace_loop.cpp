#include "editor/session/workspace_loop.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

RecordedStep step_of(const Author& author, Action action) {
    return {author, ActionCall{std::string(info(action).id)}};
}

bool is_action(const RecordedStep& step, Action action) {
    const auto* call = std::get_if<ActionCall>(&step.input);
    return call && call->id == info(action).id;
}

} // namespace

Workspace::Loop::Loop(const Rulebook& rules, const KernelProcess& kernel, const std::filesystem::path& unsaved_folder)
    : kernel_(kernel), work(
                           rules, [this] { post([] {}); }, kernel, unsaved_folder) {
    publish();
}

Workspace::Loop::~Loop() {
    jobs_.stop();
}

void Workspace::Loop::change(const std::function<void()>& edit) {
    {
        const std::scoped_lock lock(mutex);
        edit();
    }
    const std::scoped_lock lock(listener_mutex);
    if (listener) {
        listener();
    }
}

void Workspace::Loop::post(std::function<void()> job) {
    const std::scoped_lock lock(mutex);
    ++unfinished;
    jobs_.post([this, job = std::move(job)] { run(job); });
}

std::future<Result<>> Workspace::Loop::ask(std::function<Result<>()> job) {
    const auto answer = std::make_shared<std::promise<Result<>>>();
    const auto result = std::make_shared<Result<>>(fail("", "that could not be done"));
    post([this, result, job = std::move(job)] {
        notice.clear();
        if (*result = job(); !*result) {
            report(*result);
        }
    });
    jobs_.post([answer, result] { answer->set_value(*result); });
    return answer->get_future();
}

void Workspace::Loop::post_step(RecordedStep step, std::optional<WetPlace> ink) {
    std::unique_lock lock(mutex);
    const std::size_t seen = live->revision;
    lock.unlock();
    post([this, step = std::move(step), seen, ink] { apply(step, seen, ink); });
}

void Workspace::Loop::start_pause(const Author& author) {
    const std::chrono::milliseconds delay(std::llround(work.editor.rules().tolerances.pause));
    jobs_.post_after(author, delay, [this, author] {
        change([&] { ++unfinished; });
        run([&] { pause(author); });
    });
}

Workspace::Loop::WetPlace Workspace::Loop::drawing(const Author& author) {
    return std::ranges::find_if(wet, [&](const WetInk& ink) { return ink.author == author && ink.pen_down; });
}

void Workspace::Loop::compose() {
    shown = live;
    if (past) {
        Snapshot mixed = *live;
        mixed.still = past->still;
        mixed.features = past->features;
        shown = std::make_shared<const Snapshot>(std::move(mixed));
    }
}

Result<> Workspace::Loop::open(const std::filesystem::path& path) {
    if (!remote) {
        return work.open(path);
    }
    if (is_document_file(path) || is_step_source(path)) {
        return fail(path.string(), "it cannot be opened in someone else's review", "leave the review first");
    }
    return read_recording(path).map([&](const Recording& recording) {
        std::set<Author> authors;
        for (const RecordedStep& step : recording.steps) {
            authors.insert(step.author);
            send(step, live->revision, {});
        }
        for (const Author& author : authors) {
            pause(author);
        }
    });
}

Result<> Workspace::Loop::export_to(const std::filesystem::path& path, StepSchema schema) {
    if (!remote) {
        return work.export_to(path, schema).map([&] { notice = fmt::format("Wrote {}", path.string()); });
    }
    return export_copy(*live, work.editor, kernel_, path, schema).map([&](const std::vector<std::string>& warnings) {
        notice = fmt::format("Wrote {}{}{}", path.string(), warnings.empty() ? "" : ". ", fmt::join(warnings, " "));
    });
}

void Workspace::Loop::apply(const RecordedStep& step, std::size_t seen, std::optional<WetPlace> ink) {
    if (remote) {
        return send(step, seen, ink);
    }
    if (ink) {
        dried_.push_back(*ink);
    }
    report(checker ? checker(work.editor, step, seen) : work.editor.apply(step));
    if (is_action(step, Action::why) && notice.empty()) {
        notice = work.editor.answers().back();
    }
}

void Workspace::Loop::send(const RecordedStep& step, std::size_t seen, std::optional<WetPlace> ink) {
    const Status& status = remote_snapshot->status(step.author);
    if (is_action(step, Action::why)) {
        notice = status.why;
        return;
    }
    if (is_action(step, Action::discard)) {
        const auto theirs = std::ranges::partition(refused_, [&](WetPlace one) { return one->author != step.author; });
        dried_.insert(dried_.end(), theirs.begin(), theirs.end());
        const bool had_some = !theirs.empty();
        refused_.erase(theirs.begin(), theirs.end());
        if (had_some && !status.available.contains(Action::discard)) {
            return notice.clear();
        }
    }
    change([&] { ++unfinished; });
    remote->send(step, seen, [this, ink, is_pause = is_action(step, Action::pause)](const Result<>& result) {
        jobs_.post([this, ink, is_pause, result] {
            run([&] {
                if (!is_pause || !result) {
                    report(result);
                }
                if (ink) {
                    (result ? dried_ : refused_).push_back(*ink);
                }
            });
        });
    });
}

void Workspace::Loop::pause(const Author& author) {
    // A remote editor may not have answered the stroke yet, so only it knows whether there is a feature to close.
    if (remote) {
        send(step_of(author, Action::pause), live->revision, {});
    } else if (work.editor.status(work.editor.session(author)).available.contains(Action::pause)) {
        const std::string before = notice;
        apply(step_of(author, Action::pause), live->revision);
        notice = notice.empty() ? before : notice;
    }
}

void Workspace::Loop::run(const std::function<void()>& job) {
    try {
        job();
    } catch (const std::exception& error) {
        notice = fmt::format("That could not be done: {}", error.what());
    }
    if (!remote) {
        std::ranges::move(std::exchange(refused_, {}), std::back_inserter(dried_));
    }
    publish();
}

std::shared_ptr<const Snapshot> Workspace::Loop::show_remote() const {
    Snapshot snapshot = *remote_snapshot;
    const std::string trouble = remote->trouble();
    snapshot.newcomer.notice = !trouble.empty()  ? trouble
                               : snapshot.stored ? notice
                                                 : "The host cannot store changes at the moment";
    for (const auto ink : refused_) {
        snapshot.statuses.try_emplace(ink->author, snapshot.newcomer).first->second.available.insert(Action::discard);
    }
    for (auto& [author, status] : snapshot.statuses) {
        status.notice = snapshot.newcomer.notice;
    }
    return std::make_shared<const Snapshot>(std::move(snapshot));
}

void Workspace::Loop::publish() {
    const auto put_on_show = [&](std::shared_ptr<const Snapshot> snapshot) {
        live = std::move(snapshot);
        compose();
        for (const auto ink : std::exchange(dried_, {})) {
            wet.erase(ink);
        }
    };
    const auto preview = [&](const std::shared_ptr<const Snapshot>& early) { change([&] { put_on_show(early); }); };
    const std::shared_ptr<const Snapshot> snapshot = remote ? show_remote() : work.keep_and_show(notice, preview);
    change([&] {
        unfinished -= live ? 1 : 0;
        put_on_show(snapshot);
    });
    if (snapshot->stored) {
        std::ranges::for_each(std::exchange(awaiting_storage, {}), &std::function<void()>::operator());
    }
    snapshot_listeners.call();
    if (!remote) {
        work.editor.use_spare_time();
    }
}

} // namespace trihedra
