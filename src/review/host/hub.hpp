#pragma once

#include "review/host/command_handler.hpp"
#include "review/host/edition.hpp"
#include "review/net/reactor.hpp"

#include <list>

namespace trihedra::review {

/// The slow work behind a hub. Each call returns at once, and its answer must come on the reactor's thread.
struct HubServices {
    std::function<void(GuestCommand, std::function<void(const Result<>&)>)> command;
    /// The part with only its first features, or with no step, the review as a page.
    std::function<void(std::optional<std::size_t> step, std::function<void(Message)>)> task;
    std::function<void(const std::string& person)> left;
};

/// The host's side of the protocol: who is here, what each may do, and what each has yet to be sent. A guest is sent
/// more only once it has taken all that went before, and then only the newest, so a stalled one costs nobody anything.
/// It lives on its reactor's thread.
class Hub {
public:
    /// `own_key` lets in the host's own user, who needs the people but not the part.
    Hub(Reactor& reactor, HubServices services, std::string own_key);
    ~Hub();
    Hub(const Hub&) = delete;
    Hub& operator=(const Hub&) = delete;

    /// Turns away everyone whose key is no longer in it.
    void set_access(Access access);

    void accept(const std::shared_ptr<Peer>& peer);
    void publish(std::shared_ptr<const Edition> edition);

private:
    struct Member {
        std::shared_ptr<Peer> peer;
        Person person; ///< its id is empty until it has shown a link
        std::string identity, key;
        std::string pose;         ///< as an entry of the "poses" message
        std::size_t posed_at = 0; ///< these are values of clock_
        std::size_t poses_sent = 0;
        std::size_t people_sent = 0;
        std::size_t edition_sent = 0;
        std::size_t served_at = 0;
        std::map<std::string, std::weak_ptr<const std::string>> pieces_sent;
        std::vector<Message> acks;
        std::size_t unacknowledged = 0;
        std::optional<std::size_t> step; ///< of the history, that it is looking at
        bool wants_step = false, wants_report = false;
        std::optional<Message> past, report, notice;
    };
    using MemberPtr = std::shared_ptr<Member>;

    void receive(const MemberPtr& member, std::string_view bytes, bool binary);
    void greet(const MemberPtr& member, const nlohmann::json& hello);
    void take_pose(Member& member, const nlohmann::json& pose);
    void take_command(const MemberPtr& member, nlohmann::json message);
    void present(Member& member, bool on);
    void start_task();
    void dismiss(const MemberPtr& member, const std::string& reason, bool final);
    void remove(const MemberPtr& member);
    void people_changed();
    void flush_soon();
    void flush(Member& member) const;

    Reactor& reactor_;
    HubServices services_;
    std::string own_key_;
    Access access_;
    std::list<MemberPtr> members_; ///< who have shown a link
    std::string presenter_;

    std::size_t clock_ = 0; ///< rises with everything that has to be sent
    Message people_;
    std::size_t people_at_ = 0;
    std::shared_ptr<const Edition> edition_;
    std::size_t edition_at_ = 0;
    std::size_t commands_in_hand_ = 0;
    bool flush_due_ = false;
    bool task_running_ = false;
};

} // namespace trihedra::review
