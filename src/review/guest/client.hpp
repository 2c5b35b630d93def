#pragma once

#include "review/net/reactor.hpp"
#include "review/protocol/messages.hpp"
#include "review/protocol/room.hpp"

#include <condition_variable>

namespace trihedra::review {

/// The guest's side of the protocol. It reconnects by itself, and sends each command again until it is acknowledged.
/// Any thread may call it.
class Client {
public:
    /// These are called on the client's own thread, and may be empty.
    struct Events {
        std::function<void(const Received&)> message; ///< any that is not about the room or a command
        std::function<void()> room_changed;
        std::function<Pose()> own_pose;
    };
    using Answer = std::function<void(const Result<>&)>;

    /// `identity` is the secret by which the host knows this person again.
    Client(Link link, const std::string& name, std::string identity, Events events);
    ~Client();
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;

    /// Refuses the commands that have no answer yet, and all later ones. Nothing is called after this.
    void stop();

    std::shared_ptr<const Room> room() const;

    /// `body` holds a "step" or a "comment". It is answered once the host has stored it or refused it, or the review
    /// has ended.
    void command(Json body, std::size_t seen, Answer answer);

    /// Dropped while the connection is down.
    void send(const Json& message);

    /// Waits until the host says welcome, or the first attempt has failed.
    Result<> wait_for_welcome() const;

    /// Waits until every command has its answer, unless the host has been out of reach for some seconds.
    void wait_for_answers() const;

    /// The bodies of the commands that the host has not acknowledged, and may never have had.
    std::vector<Json> unanswered() const;

private:
    struct Pending {
        Message message;
        Answer answer;
        bool sent = false;
    };

    void dial();
    void receive(std::string_view bytes, bool binary);
    void take_people(const Json& message);
    void take_ack(const Json& ack);
    void lose(const Failure& failure, bool lasting);
    void send_commands();
    void send_pose();
    void change_room(const std::function<void(Room&)>& edit);

    const Link link_;
    const Json hello_;
    const Events events_;

    mutable std::mutex mutex_; ///< guards these three
    std::shared_ptr<const Room> room_ = std::make_shared<const Room>();
    std::map<std::size_t, Pending> pending_;
    std::size_t last_seq_ = 0;
    mutable std::condition_variable changed_;

    Reactor reactor_; ///< what follows is its thread's alone
    std::shared_ptr<Peer> peer_;
    bool welcomed_ = false;
    std::chrono::milliseconds delay_{0};
    std::string last_pose_;
};

} // namespace trihedra::review
