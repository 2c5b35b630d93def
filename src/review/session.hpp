#pragma once

#include "editor/session/job_queue.hpp"
#include "review/host/history.hpp"
#include "review/host/host.hpp"

namespace trihedra::review {

class Client;
class Guest;

/// How a review stands for the app's own user.
struct Situation {
    std::optional<Access> hosting;
    bool links_moved = false; ///< links from before this run lead nowhere
    bool joined = false;
    std::shared_ptr<const Room> room = std::make_shared<const Room>();
    std::shared_ptr<const std::vector<Thread>> threads = std::make_shared<const std::vector<Thread>>();
    std::optional<std::size_t> step; ///< how many features are shown, while stepping through the history

    Role role() const { return joined ? room->role : Role::edit; }
};

/// The app's part in a review, as its host, as a guest, or alone with a document's comments. The window and the headset
/// share one. Any thread may call it, and no call waits.
class Session {
public:
    using Task = std::future<Result<>>;

    Session(Workspace& workspace, Surroundings surroundings);
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    Task host(const HostOptions& options);
    Task revoke(Role role);
    Task join(const std::string& link);

    /// Stops hosting, or leaves the host. Work that the host never acknowledged is written to a sketch file, which a
    /// failure names.
    Task end();

    /// Takes a command of comments.hpp, and is done once that is stored.
    Task say(const nlohmann::json& comment);
    Task export_report(const std::filesystem::path& page);

    void present(bool on);
    void look_back(std::optional<std::size_t> step);

    /// What one of the user's seats is looking and pointing at, for the others to see.
    void point(const Author& seat, const View& view, const std::optional<Vec3>& pointer);

    Situation situation() const;

    /// Called when the situation has changed or an errand is done.
    [[nodiscard]] Subscription on_change(std::function<void()> listener) { return listeners_.add(std::move(listener)); }

private:
    Task run(JobQueue& queue, std::function<Result<>()> job);
    void change(const std::function<void()>& edit);
    std::shared_ptr<Client> client() const;
    Result<> disconnect();
    void refresh();
    void rewind();
    Pose own_pose() const;

    Workspace& workspace_;
    const Surroundings surroundings_;
    Listeners listeners_;

    mutable std::mutex mutex_; ///< guards this group
    Situation situation_;
    std::shared_ptr<Client> client_;
    std::map<Author, Pose> pointing_;

    std::unique_ptr<Host> host_; ///< these three are the control thread's
    std::shared_ptr<Guest> guest_;
    ThreadCache threads_;
    History history_; ///< these two are the slow thread's
    std::pair<std::shared_ptr<const void>, std::size_t> rewound_;

    JobQueue control_, slow_;
    Subscription subscription_;
};

} // namespace trihedra::review
