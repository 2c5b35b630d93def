#pragma once

#include "editor/presentation/snapshot.hpp"
#include "editor/session/workspace.hpp"
#include "figures.hpp"
#include "reference_part.hpp"

#include <condition_variable>

namespace trihedra::bench {

/// A running workspace with the reference part open, and its kernel in a child process.
class Live {
public:
    explicit Live(int features) {
        const std::filesystem::path file = scratch_file("live-" + std::to_string(features) + ".trihedra");
        write_document(file, reference_part(features));
        require(workspace.open(file).get());
        workspace.settle();
        workspace.on_change([this] {
            const std::scoped_lock lock(mutex_);
            changed_.notify_all();
        });
    }
    ~Live() { workspace.on_change({}); }
    Live(const Live&) = delete;
    Live& operator=(const Live&) = delete;

    /// From `act` until a snapshot shows it.
    double time(const std::function<void()>& act,
                const std::function<bool(const Snapshot& now, const Snapshot& before)>& shows) {
        const std::shared_ptr<const Snapshot> before = workspace.snapshot();
        const double taken = time_of([&] {
            act();
            std::unique_lock lock(mutex_);
            if (!changed_.wait_for(lock, std::chrono::minutes(1),
                                   [&] { return shows(*workspace.snapshot(), *before); })) {
                throw std::runtime_error("the workspace did not answer");
            }
        });
        workspace.settle();
        return taken;
    }

    double time_to_new_solid(Action action, const Arguments& arguments = {}) {
        return time([&] { workspace.perform("", action, arguments); },
                    [](const Snapshot& now, const Snapshot& before) { return now.still.part != before.still.part; });
    }

    Workspace workspace{load_rules().value(), kernel_process()};

private:
    std::mutex mutex_;
    std::condition_variable changed_;
};

} // namespace trihedra::bench
