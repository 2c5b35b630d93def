#pragma once

#include "editor/session/job_queue.hpp"
#include "editor/session/local_session.hpp"
#include "editor/session/workspace.hpp"

namespace trihedra {

/// The inside of a workspace. workspace.cpp has the calls that come from the other threads, and workspace_loop.cpp what
/// the editor's thread does with them.
class Workspace::Loop {
public:
    using WetPlace = std::list<WetInk>::iterator;

    Loop(const Rulebook& rules, const KernelProcess& kernel, const std::filesystem::path& unsaved_folder);
    ~Loop();
    Loop(const Loop&) = delete;
    Loop& operator=(const Loop&) = delete;

    /// Edits what the mutex guards, and tells the listener.
    void change(const std::function<void()>& edit);

    /// A snapshot follows each job.
    void post(std::function<void()> job);

    /// The answer comes once the snapshot shows what the job did.
    std::future<Result<>> ask(std::function<Result<>()> job);

    /// `ink` is the step's own, which stays wet until the step has been read.
    void post_step(RecordedStep step, std::optional<WetPlace> ink = {});
    void start_pause(const Author& author);
    void cancel_pause(const Author& author) { jobs_.cancel(author); }

    // These need the mutex.
    WetPlace drawing(const Author& author);
    void compose();

    // These are for jobs.
    Result<> open(const std::filesystem::path& path);
    Result<> export_to(const std::filesystem::path& path, StepSchema schema);
    void apply(const RecordedStep& step, std::size_t seen, std::optional<WetPlace> ink = {});
    void report(const Result<>& result) { notice = result ? "" : result.error().message(); }

    const std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

    mutable std::mutex mutex; ///< guards this group, and is never held during the editor's work
    std::list<WetInk> wet;
    std::map<Author, Presence> presences;
    std::shared_ptr<const Snapshot> live, past, shown;
    std::size_t unfinished = 0;           ///< jobs, and steps that a remote editor has not answered
    std::shared_ptr<RemoteEditor> remote; ///< changed only by jobs, which need no lock to read it

    std::mutex listener_mutex;
    std::function<void()> listener;
    Listeners snapshot_listeners;

    // The editor's thread's alone.
    ConflictChecker checker;
    std::shared_ptr<const Snapshot> remote_snapshot;
    std::vector<std::function<void()>> awaiting_storage;
    std::string notice;

private:
    void run(const std::function<void()>& job);
    void send(const RecordedStep& step, std::size_t seen, std::optional<WetPlace> ink);
    void pause(const Author& author);
    std::shared_ptr<const Snapshot> show_remote() const;
    void publish();

    KernelProcess kernel_;
    std::vector<WetPlace> dried_;
    std::vector<WetPlace> refused_; ///< ink that a remote editor did not take, which stays until it is discarded
    JobQueue jobs_;

public:
    LocalSession work; ///< after the queue, to which its kernel posts until it is destroyed
};

} // namespace trihedra
