// The shipped program is killed at random moments, and must end as if it had not been.
#include "rig.hpp"

#include "random_steps.hpp"

#include <csignal>
#include <random>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// `trihedra serve`, or the app with its window, taking one guest's steps.
class MortalHost {
public:
    explicit MortalHost(bool is_app) : is_app_(is_app) { start(); }

    /// Sends the steps from the first that has no answer up to `end`, and waits for the answers up to `answered`.
    void send(const Recording& recording, std::size_t answered, std::size_t end) {
        for (std::size_t i = refusals.size(); i < end; ++i) {
            wire_->send({{"type", "command"},
                         {"seq", i + 1},
                         {"seen", 1'000'000},
                         {"step", Json::parse(to_json(recording.steps[i]))}});
        }
        while (refusals.size() < answered) {
            refusals.push_back(wire_->take("ack").value("refused", ""));
        }
    }

    void kill_and_start() {
        process_->signal(SIGKILL);
        process_->wait();
        start();
    }

    Json report() const { return office_.report("info", office_.document); }

    Words refusals;

private:
    void start() {
        process_.emplace(is_app_ ? Words{TRIHEDRA_BINARY, office_.document, "--desktop", "--host"}
                                 : Words{TRIHEDRA_BINARY, "serve", office_.document},
                         office_.folder / "host.txt");
        wait_until("the links are printed",
                   [&] { return process_->output().find("These links") != std::string::npos; });
        const std::string output = process_->output();
        const std::size_t link = output.find("http", output.find("To edit"));
        wire_ = greeted(review::parse_link(output.substr(link, output.find('\n', link) - link)).value());
    }

    bool is_app_;
    Office office_{Json::array()};
    std::optional<ChildProcess> process_;
    std::unique_ptr<RawClient> wire_;
};

} // namespace

TEST_CASE("the app and the host, killed at random moments among all kinds of action, end as an unbroken run does") {
    const auto [is_app, seed] = GENERATE(table<bool, unsigned>({{false, 21}, {false, 22}, {true, 23}}));
    CAPTURE(is_app, seed);
    const Recording recording = random_steps(seed, 5);
    const std::size_t count = recording.steps.size();
    MortalHost unbroken(false);
    for (std::size_t end = 1; end <= count; ++end) {
        unbroken.send(recording, end, end);
    }

    std::mt19937 random(seed);
    MortalHost host(is_app);
    while (host.refusals.size() < count) {
        // Up to two more steps are on their way, or half done, when it dies.
        const std::size_t answered = std::min(count, host.refusals.size() + 1 + random() % 5);
        host.send(recording, answered, std::min(count, answered + random() % 3));
        std::this_thread::sleep_for(std::chrono::microseconds(random() % 8000));
        host.kill_and_start();
    }
    CHECK(host.refusals == unbroken.refusals);
    CHECK(host.report() == unbroken.report());
    CHECK(host.report()["features"].size() > 1);
}

TEST_CASE("a host whose document is replaced goes on storing, and tells its guests") {
    const Server server;
    App editor(server, "Editor 1", server.link(Role::edit));
    std::filesystem::copy_file(server.document, server.folder / "synced");
    std::filesystem::rename(server.folder / "synced", server.document);
    CHECK(editor.set("f1.height", 10).empty());
    CHECK(server.report("info", server.document)["part"]["volume"] == Approx(60000));
    CHECK_THAT(editor.status().warnings.at(0), Contains("part.trihedra was replaced by another program"));
}
