#pragma once

#include "editor/session/workspace.hpp"
#include "review/guest/client.hpp"
#include "review/guest/replica.hpp"

namespace trihedra::review {

/// Makes a workspace show a host's part and send its steps there, from when it has joined until it leaves.
class Guest final : public RemoteEditor, public std::enable_shared_from_this<Guest> {
public:
    explicit Guest(Workspace& workspace) : workspace_(workspace) {}

    /// Waits until the part has come. `events.message` is not called. Whatever this returns, `leave` must follow.
    Result<> join(const Link& link, const std::string& name, const std::string& identity, Client::Events events);
    void leave();

    const std::shared_ptr<Client>& client() const { return client_; }

    void send(const RecordedStep& step, std::size_t seen, std::function<void(const Result<>&)> answer) override;
    void wait_for_answers() const override { client_->wait_for_answers(); }
    std::string trouble() const override;

private:
    void show(std::shared_ptr<const Snapshot> snapshot);

    Workspace& workspace_;
    std::promise<void> started_; ///< the client's thread must not go on before `client_` is set
    std::shared_ptr<Client> client_;

    // The client's thread's alone.
    Replica replica_;
    std::shared_ptr<const Snapshot> snapshot_;
    std::string shown_trouble_;
    std::optional<std::promise<Result<>>> arrival_{std::in_place};
};

} // namespace trihedra::review
