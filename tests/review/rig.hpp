#pragma once

#include "editor/presentation/snapshot.hpp"
#include "review/protocol/limits.hpp"
#include "review/protocol/messages.hpp"
#include "review/session.hpp"
#include "xr_runtime/rig/child_process.hpp"
#include "xr_runtime/rig/patience.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fmt/format.h>

// Hosts and guests for the tests of a review. Everything is on loopback.
namespace trihedra::testing {

using review::Json;
using review::Role;
using Words = std::vector<std::string>;
using Catch::Matchers::Contains;

/// For setting a test up: it throws the failure's own words.
inline void must(const Result<>& result) {
    if (!result) {
        throw std::runtime_error(result.error().message());
    }
}

/// A folder with a document in it, which is also the home of the programs that a test starts.
class Office {
public:
    /// The document starts with these steps of a sketch file; by default with a block of 100 × 60 × 40.
    explicit Office(const Json& steps = Json::array({{{"do", "box"}, {"length", 100}, {"width", 60}, {"height", 40}}}));

    /// Runs `trihedra` to its end, and returns its exit status and its output.
    std::pair<int, std::string> run(Words words) const;
    Json report(const std::string& command, const std::filesystem::path& file) const;

    const Scratch folder;
    const std::filesystem::path document = folder / "part.trihedra";
};

/// `trihedra serve`, as a process of its own.
class Server : public Office {
public:
    explicit Server(const Words& options = {}) { start(options); }

    void start(const Words& options = {});
    void kill();

    std::string link(Role role) const { return printed.at("links").at(role_name(role)); }
    review::Link parsed(Role role) const { return review::parse_link(link(role)).value(); }

    Json printed;
    std::optional<ChildProcess> process;
};

/// The app without its window: a workspace that never pauses, and its session.
class App {
public:
    App(const Office& office, const std::string& name);
    App(const Office& office, const std::string& name, const std::string& link);

    /// Returns the notice that it ends in, which is empty if it was done.
    std::string perform(Action action, const Arguments& arguments = {});
    std::string set(const std::string& name, double value) {
        return perform(Action::set, {{"name", name}, {"value", value}});
    }
    void draw(const Recording& recording);

    /// Pinned to the top of the first feature. Returns the refusal, if there is one.
    std::string comment(const std::string& text, const Vec3& at = {20, 20, 40});
    std::string say(const Json& comment);

    Status status() const { return workspace.status(""); }
    std::vector<Feature> features() const { return *workspace.snapshot()->features; }
    std::vector<review::Thread> threads() const { return *session.situation().threads; }
    void wait_for_volume(double volume) const;

    Workspace workspace;
    review::Session session;
};

/// A WebSocket that sends what a test gives it, and keeps all that comes.
class RawClient {
public:
    explicit RawClient(const review::Link& link);
    ~RawClient() { reactor_.stop(); }
    RawClient(const RawClient&) = delete;
    RawClient& operator=(const RawClient&) = delete;

    void send(const Json& message) { send_text(message.dump()); }
    void send_text(const std::string& text);

    /// Sends a command, and returns its refusal, which is empty if it was done.
    std::string command(std::size_t seq, Json body, std::size_t seen = 1'000'000);

    /// Takes the first message of this type that has not been taken, waiting for it if need be.
    Json take(const std::string& type);

    /// Waits until the host has closed the socket, and returns the types of all that was not taken.
    Words rest();

private:
    review::Reactor reactor_;
    std::shared_ptr<review::Peer> peer_;
    std::mutex mutex_;
    std::vector<Json> messages_;
    std::atomic<bool> closed_ = false;
};

Json hello(const review::Link& link, const std::string& name = "Reviewer 1");

/// One that has been welcomed.
std::unique_ptr<RawClient> greeted(const review::Link& link, const std::string& name = "Reviewer 1");

} // namespace trihedra::testing
