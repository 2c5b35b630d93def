// Version 1 of the protocol, as the host and the app of release 0.1 spoke it to each other.
#include "rig.hpp"

#include "base/json_file.hpp"
#include "review/guest/replica.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// The guest drilled a hole into the block that `Office` starts with.
constexpr double drilled_volume = 100 * 60 * 40 - pi * 100 * 40;

Json released_conversation() {
    return read_json_file(FIXTURES "/protocol-1.json").value();
}

} // namespace

TEST_CASE("the host understands a guest of release 0.1") {
    const Server server;
    const review::Link link = server.parsed(Role::edit);
    RawClient wire(link);
    const Json conversation = released_conversation();
    for (Json message : conversation.at("guest")) {
        if (message["type"] == "hello") {
            message["key"] = link.key;
        }
        wire.send(message);
        if (message["type"] == "command") {
            CHECK_FALSE(wire.take("ack").contains("refused"));
        }
    }
    CHECK(server.report("info", server.document)["part"]["volume"] == Approx(drilled_volume));

    // That guest reads these keys, and no others.
    for (const Json& released : conversation.at("host")) {
        if (released.is_object() && (released["type"] == "welcome" || released["type"] == "state") &&
            released.value("revision", 0) < 3) {
            const Json now = wire.take(released["type"]);
            for (const auto& [key, value] : released.items()) {
                CHECK(now.at(key).type() == value.type());
            }
        }
    }
}

TEST_CASE("a guest understands the host of release 0.1") {
    review::Replica replica;
    std::shared_ptr<const Snapshot> last;
    const Json conversation = released_conversation();
    for (const Json& message : conversation.at("host")) {
        // A binary message is kept in hexadecimal.
        std::string bytes = message.is_string() ? "" : message.dump();
        const std::string hex = message.is_string() ? message.get<std::string>() : "";
        for (std::size_t at = 0; at < hex.size(); at += 2) {
            bytes += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
        }
        if (auto snapshot = replica.take(review::read_message(bytes, message.is_string()))) {
            last = std::move(snapshot);
        }
    }
    REQUIRE(last);
    CHECK(last->still.part->volume == Approx(drilled_volume));
    CHECK(last->features->size() == 2);
    CHECK(last->newcomer.features.at(1).values.at(0).number == 20);
}
