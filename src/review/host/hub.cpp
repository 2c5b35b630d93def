#include "review/host/hub.hpp"

#include "review/host/secrets.hpp"
#include "review/protocol/limits.hpp"
#include "review/protocol/messages.hpp"
#include "scene/palette.hpp"

#include <fmt/format.h>

// What the hub does with what guests send. hub_outbox.cpp has what it sends them.
namespace trihedra::review {
namespace {

/// Told apart from each other and from the part's blue and red, and dark enough for white names.
constexpr std::array<std::uint32_t, 8> person_colours{0x7a4df0, 0x0a8f6a, 0xb26a00, 0x0b7fa8,
                                                      0x9b3fb5, 0x5c7f0e, 0x8a5a44, 0x46557a};

/// Guests that reconnect again and again could otherwise queue commands without end.
constexpr std::size_t most_commands_in_hand = most_participants * command_window;

std::string name_in(const Json& message) {
    const std::string name = plain_text(message.at("name").get<std::string>(), longest_name);
    return name.empty() ? "Guest" : name;
}

Message ack_message(std::size_t seq, const Result<>& result) {
    Json ack{{"type", "ack"}, {"seq", seq}};
    if (!result) {
        ack["refused"] = result.error().message();
    }
    return text_message(dump(ack));
}

Result<> check_role(Role role, Role needed) {
    if (role >= needed) {
        return {};
    }
    return fail("", fmt::format("this link lets you {} but not {}", role_name(role), role_name(needed)),
                "ask the host for another");
}

} // namespace

Hub::Hub(Reactor& reactor, HubServices services, std::string own_key)
    : reactor_(reactor), services_(std::move(services)), own_key_(std::move(own_key)) {}

void Hub::set_access(Access access) {
    access_ = std::move(access);
    for (const MemberPtr& member : std::list(members_)) {
        if (!member->person.hosting && !access_.role_of(member->key)) {
            dismiss(member, "the host has revoked this link; ask for a new one", true);
        }
    }
}

void Hub::accept(const std::shared_ptr<Peer>& peer) {
    // The peer's events own the member until the peer is closed, and only a member that is let in owns its peer.
    const auto member = std::make_shared<Member>();
    peer->start({.received =
                     [this, member, weak = std::weak_ptr(peer)](std::string_view bytes, bool binary) {
                         member->peer = weak.lock();
                         receive(member, bytes, binary);
                     },
                 .drained = [this] { flush_soon(); },
                 .closed = [this, member](const std::string&) { remove(member); }});
}

void Hub::receive(const MemberPtr& member, std::string_view bytes, bool binary) {
    try {
        expect(!binary, "it is binary");
        Json message = read_message(bytes, false).header;
        const auto type = message["type"].get<std::string>();
        if (member->person.id.empty()) {
            expect(type == "hello", "the first must be a hello");
            greet(member, message);
        } else if (type == "pose") {
            expect(bytes.size() <= longest_pose, "the pose is too long");
            take_pose(*member, message.at("pose"));
        } else if (type == "command") {
            take_command(member, std::move(message));
        } else if (type == "name") {
            if (const std::string name = name_in(message); std::exchange(member->person.name, name) != name) {
                people_changed();
            }
        } else if (type == "present") {
            present(*member, message.at("on").get<bool>());
        } else if (type == "history") {
            member->step = message.at("step").is_null() ? std::nullopt : std::optional(read_count(message["step"]));
            member->wants_step = member->step.has_value();
            start_task();
        } else {
            expect(type == "report", "its type is unknown");
            member->wants_report = true;
            start_task();
        }
    } catch (const std::exception& error) {
        dismiss(member, "the host cannot read a message: " + cause_of(error), true);
    }
}

void Hub::greet(const MemberPtr& member, const Json& hello) {
    if (const std::size_t version = read_count(hello.at("protocol")); version != protocol_version) {
        return dismiss(member,
                       fmt::format("the host speaks version {} of the review protocol, and this guest version {}; {}",
                                   protocol_version, version,
                                   version > protocol_version ? "ask the host to update Trihedra"
                                                              : "update Trihedra, or reload the page"),
                       true);
    }
    member->key = hello.at("key").get<std::string>();
    const bool hosting = same_secret(member->key, own_key_);
    const std::optional<Role> role = hosting ? Role::edit : access_.role_of(member->key);
    if (!role) {
        return dismiss(member, "this link is not valid, or has been revoked; ask the host for a new one", true);
    }
    // Everyone is told these ids, so they are digests of secrets that only their owner has.
    const auto identity = hello.at("identity").get<std::string>();
    member->identity = short_digest(identity);
    Person person{short_digest(identity + "/" + hello.at("session").get<std::string>()), name_in(hello), *role,
                  hello.at("client") == "browser", hosting};

    // A guest may be back before its old connection is known to be dead.
    const auto old = std::ranges::find(members_, person.id, [](const MemberPtr& other) { return other->person.id; });
    if (old != members_.end()) {
        (*old)->peer->drop();
        members_.erase(old);
    } else if (members_.size() >= most_participants && !hosting) {
        return dismiss(member, fmt::format("the review is full, with {} people", most_participants), false);
    }
    const auto wearers = [&](std::uint32_t hex) {
        return std::ranges::count(members_, palette::rgb(hex),
                                  [](const MemberPtr& other) { return other->person.colour; });
    };
    person.colour = palette::rgb(std::ranges::min(person_colours, {}, wearers));
    member->person = std::move(person);
    members_.push_back(member);
    member->peer->admit();
    member->peer->send(text_message(dump({{"type", "welcome"},
                                          {"protocol", protocol_version},
                                          {"you", member->person.id},
                                          {"person", member->identity},
                                          {"role", role_name(*role)}})));
    people_changed();
}

void Hub::take_pose(Member& member, const Json& pose) {
    // Written afresh, so that nothing but a pose reaches the others.
    member.pose = fmt::format(R"("{}":{})", member.person.id, dump(pose_json(read_pose(pose))));
    member.posed_at = ++clock_;
    flush_soon();
}

void Hub::take_command(const MemberPtr& member, Json message) {
    expect(++member->unacknowledged <= command_window, "too many commands are waiting for their acknowledgement");
    const std::size_t seq = read_count(message.at("seq"));
    const std::size_t seen = read_count(message.at("seen"));
    const auto acknowledge = [this, seq, weak = std::weak_ptr(member)](const Result<>& result) {
        if (const MemberPtr sender = weak.lock()) {
            sender->acks.push_back(ack_message(seq, result));
            flush_soon();
        }
    };
    const Person& person = member->person;
    if (const Result<> allowed = check_role(person.role, message.contains("comment") ? Role::comment : Role::edit);
        !allowed) {
        return acknowledge(allowed);
    }
    if (commands_in_hand_ >= most_commands_in_hand) {
        return dismiss(member, "the host is busy", false);
    }
    ++commands_in_hand_;
    services_.command({{member->identity, person.name, person.role}, person.id, seq, seen, std::move(message)},
                      [this, acknowledge](const Result<>& result) {
                          --commands_in_hand_;
                          acknowledge(result);
                      });
}

void Hub::present(Member& member, bool on) {
    if (!check_role(member.person.role, Role::comment)) {
        member.notice = text_message(dump({{"type", "notice"}, {"text", "this link lets you view but not present"}}));
        flush_soon();
    } else if (on != (presenter_ == member.person.id)) {
        presenter_ = on ? member.person.id : "";
        people_changed();
    }
}

void Hub::dismiss(const MemberPtr& member, const std::string& reason, bool final) {
    member->peer->send(text_message(dump({{"type", "bye"}, {"reason", reason}, {"final", final}})));
    member->peer->close();
    remove(member);
}

void Hub::remove(const MemberPtr& member) {
    if (members_.remove(member) == 0) {
        return;
    }
    if (presenter_ == member->person.id) {
        presenter_.clear();
    }
    if (member->person.role == Role::edit) {
        services_.left(member->identity);
    }
    people_changed();
}

} // namespace trihedra::review
