#include "review/guest/client.hpp"

#include "review/host/secrets.hpp"
#include "review/protocol/limits.hpp"

#include <fmt/format.h>

#include <mutex>

namespace trihedra::review {
namespace {

using namespace std::chrono_literals;

/// Between attempts to reconnect, doubling from the first to the longest.
constexpr std::chrono::milliseconds first_delay = 50ms;
constexpr std::chrono::milliseconds longest_delay = 2s;
constexpr std::chrono::milliseconds pose_period = 33ms;
/// How long a guest that is closing waits for a host that it cannot reach.
constexpr std::chrono::seconds parting_patience = 5s;

} // namespace

Client::Client(Link link, const std::string& name, std::string identity, Events events)
    : link_(std::move(link)), hello_({{"type", "hello"},
                                      {"protocol", protocol_version},
                                      {"key", link_.key},
                                      {"name", plain_text(name, longest_name)},
                                      {"identity", std::move(identity)},
                                      {"session", new_secret()},
                                      {"client", "native"}}),
      events_(std::move(events)) {
    reactor_.post([this] {
        dial();
        send_pose();
    });
}

Client::~Client() {
    reactor_.stop();
}

void Client::stop() {
    reactor_.stop();
    if (!room()->ended) {
        lose({"", "you have left the review"}, true);
    }
}

std::shared_ptr<const Room> Client::room() const {
    const std::scoped_lock lock(mutex_);
    return room_;
}

void Client::command(Json body, std::size_t seen, Answer answer) {
    // The host would close the connection, and be sent the same again for ever.
    if (constexpr std::size_t envelope = 100; dump(body).size() + envelope > longest_message) {
        return answer(
            fail("", fmt::format("that is more than the {} MiB that a host takes at once", longest_message >> 20)));
    }
    std::unique_lock lock(mutex_);
    if (const auto room = room_; room->ended) {
        lock.unlock();
        return answer(fail(*room->trouble));
    }
    body.update({{"type", "command"}, {"seq", ++last_seq_}, {"seen", seen}});
    pending_[last_seq_] = {text_message(dump(body)), std::move(answer)};
    reactor_.post([this] { send_commands(); });
}

void Client::send(const Json& message) {
    reactor_.post([this, text = dump(message)] {
        if (welcomed_) {
            peer_->send(text_message(text));
        }
    });
}

Result<> Client::wait_for_welcome() const {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !room_->you.empty() || room_->trouble; });
    return room_->you.empty() || room_->ended ? fail(*room_->trouble) : Result<>();
}

void Client::wait_for_answers() const {
    std::unique_lock lock(mutex_);
    while (!pending_.empty() && !room_->ended) {
        if (!room_->trouble) {
            changed_.wait(lock);
        } else if (!changed_.wait_for(lock, parting_patience, [&] { return !room_->trouble || room_->ended; })) {
            return;
        }
    }
}

std::vector<Json> Client::unanswered() const {
    const std::scoped_lock lock(mutex_);
    std::vector<Json> bodies;
    bodies.reserve(pending_.size());
    for (const auto& [seq, pending] : pending_) {
        bodies.push_back(Json::parse(*pending.message.bytes));
    }
    return bodies;
}

void Client::dial() {
    reactor_.dial(link_, [this](const Dialled& dialled) {
        if (!dialled) {
            return lose(dialled.error().failure, dialled.error().lasting);
        }
        peer_ = *dialled;
        peer_->start({.received = std::bind_front(&Client::receive, this), .closed = [this](const std::string& reason) {
                          lose({"", "the connection to the host is lost: " + reason}, false);
                      }});
        peer_->send(text_message(dump(hello_)));
    });
}

void Client::receive(std::string_view bytes, bool binary) {
    try {
        const Received received = read_message(bytes, binary);
        const Json& message = received.header;
        const Json& type = message.at("type");
        if (type == "welcome") {
            welcomed_ = true;
            delay_ = {};
            last_pose_.clear();
            change_room([&](Room& room) {
                room = {message.at("you").get<std::string>(), message.at("person").get<std::string>(),
                        find_role(message.at("role").get<std::string>()).value()};
            });
            send_commands();
        } else if (type == "people") {
            take_people(message);
        } else if (type == "poses") {
            change_room([&](Room& room) {
                for (const auto& [id, pose] : message.at("poses").items()) {
                    room.poses[id] = std::make_shared<const Pose>(read_pose(pose));
                }
            });
        } else if (type == "ack") {
            take_ack(message);
        } else if (type == "bye") {
            lose({"", plain_text(message.at("reason").get<std::string>(), longest_comment)},
                 message.at("final").get<bool>());
        } else if (events_.message) {
            events_.message(received);
        }
    } catch (const std::exception& error) {
        lose({"", "a message from the host cannot be read: " + cause_of(error), "use the same Trihedra as the host"},
             true);
    }
}

void Client::take_people(const Json& message) {
    change_room([&](Room& room) {
        const Json& people = message.at("people");
        room.people.clear();
        std::transform(people.begin(), people.end(), std::back_inserter(room.people), read_person);
        room.presenter = message.at("presenter").get<std::string>();
        std::erase_if(room.poses, [&](const auto& pose) { return !room.find(pose.first); });
    });
}

void Client::take_ack(const Json& ack) {
    const std::size_t seq = read_count(ack.at("seq"));
    std::unique_lock lock(mutex_);
    const Answer answer = pending_.contains(seq) ? pending_[seq].answer : nullptr;
    lock.unlock();
    // It stays pending until it has been answered, so whoever waits for the answers finds this one given.
    if (answer) {
        answer(ack.contains("refused") ? fail("", ack["refused"].get<std::string>()) : Result<>());
    }
    lock.lock();
    pending_.erase(seq);
    changed_.notify_all();
    lock.unlock();
    send_commands();
}

void Client::lose(const Failure& failure, bool lasting) {
    if (const auto peer = std::exchange(peer_, nullptr)) {
        peer->drop();
    }
    welcomed_ = false;
    change_room([&](Room& room) { room = {room.you, room.person, room.role, {}, {}, {}, failure, lasting}; });
    std::vector<Answer> answers;
    {
        const std::scoped_lock lock(mutex_);
        for (auto& [seq, pending] : pending_) {
            pending.sent = false;
            if (lasting) {
                answers.push_back(std::exchange(pending.answer, nullptr));
            }
        }
    }
    for (const Answer& answer : answers) {
        answer(fail(failure));
    }
    if (!lasting) {
        delay_ = std::clamp(2 * delay_, first_delay, longest_delay);
        reactor_.after(delay_, [this] { dial(); });
    }
}

void Client::send_commands() {
    const std::scoped_lock lock(mutex_);
    for (auto& [seq, pending] : pending_) {
        if (!welcomed_ || seq >= pending_.begin()->first + command_window) {
            break;
        }
        if (!std::exchange(pending.sent, true)) {
            peer_->send(pending.message);
        }
    }
}

void Client::send_pose() {
    if (welcomed_ && events_.own_pose && peer_->is_drained()) {
        const std::string pose = dump({{"type", "pose"}, {"pose", pose_json(events_.own_pose())}});
        if (pose.size() <= longest_pose && std::exchange(last_pose_, pose) != pose) {
            peer_->send(text_message(pose));
        }
    }
    reactor_.after(pose_period, [this] { send_pose(); });
}

void Client::change_room(const std::function<void(Room&)>& edit) {
    Room changed = *room();
    edit(changed);
    {
        const std::scoped_lock lock(mutex_);
        room_ = std::make_shared<const Room>(std::move(changed));
    }
    changed_.notify_all();
    if (events_.room_changed) {
        events_.room_changed();
    }
}

} // namespace trihedra::review
