#include "review/host/hub.hpp"
#include "review/protocol/messages.hpp"

// What the hub sends to its guests, and when.
namespace trihedra::review {
namespace {

/// Poses that come within this time go out in one message. One write for each pose and guest would cost a whole core
/// in a room of 32.
constexpr std::chrono::milliseconds gathering_time(3);

bool is_for(const Piece& piece, const Person& person, const std::string& identity) {
    return piece.readers != (person.in_browser ? Piece::Readers::apps : Piece::Readers::browsers) &&
           (piece.person.empty() || piece.person == identity);
}

} // namespace

Hub::~Hub() {
    for (const MemberPtr& member : members_) {
        member->peer->drop();
    }
}

void Hub::publish(std::shared_ptr<const Edition> edition) {
    // The history changes with the part, which is the first piece.
    if (edition_ && edition_->front().message.bytes != edition->front().message.bytes) {
        for (const MemberPtr& member : members_) {
            member->wants_step = member->step.has_value();
        }
        start_task();
    }
    edition_ = std::move(edition);
    edition_at_ = ++clock_;
    flush_soon();
}

/// One at a time and in turn, so that no guest can pile up work. All who want the same get the one answer.
void Hub::start_task() {
    const auto next = std::ranges::min_element(members_, {}, [](const MemberPtr& member) {
        return std::pair(!member->wants_step && !member->wants_report, member->served_at);
    });
    if (task_running_ || next == members_.end() || (!(*next)->wants_step && !(*next)->wants_report)) {
        return;
    }
    const std::optional<std::size_t> step = (*next)->wants_report ? std::nullopt : (*next)->step;
    std::vector<std::weak_ptr<Member>> takers;
    for (const MemberPtr& member : members_) {
        if (step ? member->step == step && std::exchange(member->wants_step, false)
                 : std::exchange(member->wants_report, false)) {
            member->served_at = ++clock_;
            takers.push_back(member);
        }
    }
    task_running_ = true;
    services_.task(step, [this, step, takers](const Message& answer) {
        for (const std::weak_ptr<Member>& taker : takers) {
            if (const MemberPtr member = taker.lock()) {
                (step ? member->past : member->report) = answer;
            }
        }
        task_running_ = false;
        flush_soon();
        start_task();
    });
}

void Hub::people_changed() {
    Json people = Json::array();
    for (const MemberPtr& member : members_) {
        people.push_back(person_json(member->person));
    }
    people_ = text_message(dump({{"type", "people"}, {"people", people}, {"presenter", presenter_}}));
    people_at_ = ++clock_;
    flush_soon();
}

void Hub::flush_soon() {
    if (!std::exchange(flush_due_, true)) {
        reactor_.after(gathering_time, [this] {
            flush_due_ = false;
            for (const MemberPtr& member : members_) {
                flush(*member);
            }
        });
    }
}

void Hub::flush(Member& member) const {
    Peer& peer = *member.peer;
    if (!peer.is_drained()) {
        return;
    }
    if (std::exchange(member.people_sent, people_at_) != people_at_) {
        peer.send(people_);
    }
    std::string poses;
    for (const MemberPtr& other : members_) {
        if (other->posed_at > member.poses_sent && other.get() != &member) {
            poses.append(poses.empty() ? R"({"type":"poses","poses":{)" : ",").append(other->pose);
        }
    }
    member.poses_sent = clock_;
    if (!poses.empty()) {
        peer.send(text_message(std::move(poses.append("}}"))));
    }
    if (std::exchange(member.edition_sent, edition_at_) != edition_at_ && !member.person.hosting) {
        auto sent = std::exchange(member.pieces_sent, {});
        for (const Piece& piece : *edition_) {
            if (is_for(piece, member.person, member.identity)) {
                member.pieces_sent[piece.name] = piece.message.bytes;
                if (sent[piece.name].lock() != piece.message.bytes) {
                    peer.send(piece.message);
                }
            }
        }
    }
    // After the edition, so that a guest already shows what its command did.
    member.unacknowledged -= member.acks.size();
    for (Message& ack : std::exchange(member.acks, {})) {
        peer.send(std::move(ack));
    }
    for (std::optional<Message>* answer : {&member.past, &member.report, &member.notice}) {
        if (*answer) {
            peer.send(*std::exchange(*answer, std::nullopt));
        }
    }
}

} // namespace trihedra::review
