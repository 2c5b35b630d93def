// How soon a pose reaches the others in a room of 32, and whether the host's memory stays flat.
// Usage: bench_relay [--json] [--seconds N]
#include "document/document_file.hpp"
#include "review/net/reactor.hpp"
#include "review/protocol/limits.hpp"
#include "review/protocol/messages.hpp"

#include <fmt/format.h>

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <charconv>
#include <csignal>
#include <fstream>
#include <future>
#include <thread>

namespace {

using namespace trihedra;
using namespace trihedra::review;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr int participants = 32;
constexpr auto pose_period = 33'333us;
constexpr auto warm_up = 3s;
constexpr double most_p99 = 20;      ///< ms
constexpr double most_growth = 2048; ///< KiB

/// A child process that prints one line once it is listening.
class Relay {
public:
    explicit Relay(const std::function<void()>& serve) {
        std::array<int, 2> ends{};
        id_ = pipe(ends.data()) == 0 ? fork() : -1;
        if (id_ < 0) {
            throw std::runtime_error("cannot start the host");
        }
        if (id_ == 0) {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            dup2(ends[1], STDOUT_FILENO);
            serve();
            _exit(1);
        }
        close(ends[1]);
        for (char c = 0; read(ends[0], &c, 1) == 1 && c != '\n';) {
            line += c;
        }
        close(ends[0]);
    }
    ~Relay() {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    Relay(const Relay&) = delete;
    Relay& operator=(const Relay&) = delete;

    double resident_kib() const { return field("statm", 1) * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1024; }
    double cpu_seconds() const {
        return (field("stat", 13) + field("stat", 14)) / static_cast<double>(sysconf(_SC_CLK_TCK));
    }

    std::string line;

private:
    double field(const char* file, int index) const {
        std::ifstream in(fmt::format("/proc/{}/{}", id_, file));
        std::string word;
        for (int i = 0; i <= index; ++i) {
            in >> word;
        }
        return std::stod(word);
    }

    pid_t id_ = 0;
};

/// The baseline: the same sockets, with each message passed unread and at once to everyone else.
void serve_bare() {
    Reactor reactor;
    std::vector<std::shared_ptr<Peer>> peers;
    const auto accept = [&](const std::shared_ptr<Peer>& peer) {
        peers.push_back(peer);
        peer->admit();
        peer->start({.received = [&, from = peer.get()](std::string_view bytes, bool) {
            const Message message = text_message(std::string(bytes));
            for (const auto& other : peers) {
                if (other.get() != from) {
                    other->send(message);
                }
            }
        }});
    };
    const Link link{.address = {.port = reactor.listen({}, {}, {.accept = accept}).value()}};
    fmt::print("{}\n", dump({{"links", {{"edit", link.text()}}}}));
    std::fflush(stdout);
    pause();
}

/// The participants, all on one thread. Each pose carries the time at which it was sent, as its step.
class Crowd {
public:
    /// One more joins and then reads nothing.
    explicit Crowd(const Link& link) {
        for (int i = 0; i <= participants; ++i) {
            std::promise<Dialled> dialled;
            reactor_.dial(link, [&](const Dialled& peer) { dialled.set_value(peer); });
            const auto peer = peers_.emplace_back(dialled.get_future().get().value());
            reactor_.post([=, this] {
                if (i < participants) {
                    peer->start({.received = [this](std::string_view bytes, bool binary) { receive(bytes, binary); }});
                }
                const std::string name = fmt::format("Reviewer {}", i + 1);
                peer->send(text_message(dump({{"type", "hello"},
                                              {"protocol", protocol_version},
                                              {"key", link.key},
                                              {"name", name},
                                              {"identity", name},
                                              {"session", ""},
                                              {"client", "native"}})));
            });
        }
    }
    ~Crowd() { reactor_.stop(); }
    Crowd(const Crowd&) = delete;
    Crowd& operator=(const Crowd&) = delete;

    /// Everyone sends at 30 Hz, evenly out of step, and one of them edits the part once a second.
    void talk(Clock::duration length) {
        const Clock::time_point start = Clock::now();
        for (int i = 0; i * pose_period / participants < length; ++i) {
            std::this_thread::sleep_until(start + i * pose_period / participants);
            reactor_.post([this, i, now = microseconds()] {
                peers_[i % participants]->send(text_message(fmt::format(
                    R"({{"type":"pose","pose":{{"head":[{0}.125,-400.5,300.25,0.47943,0,0,0.87758],"scale":1000,)"
                    R"("hands":[[{0}.5,20.25,45.125,0,0,0,1],[-80.5,20.25,45.125,0,0,0,1]],"pointer":[{0}.5,20.25,40],)"
                    R"("view":{{"eye":[0.577,-0.577,0.577],"target":[50,30,20],"span":300}},"step":{1}}}}})",
                    i % 100, now)));
                if (i % (30 * participants) == 0) {
                    ++edits_;
                    peers_[0]->send(text_message(
                        dump({{"type", "command"},
                              {"seq", edits_},
                              {"seen", 0},
                              {"step", {{"do", "set"}, {"name", "f1.height"}, {"value", 20 + edits_ % 9}}}})));
                }
            });
        }
    }

    /// In ms, since it was last called.
    std::vector<float> take_delays() {
        std::promise<std::vector<float>> taken;
        reactor_.post([&] { taken.set_value(std::exchange(delays_, {})); });
        return taken.get_future().get();
    }

private:
    std::int64_t microseconds() const { return (Clock::now() - start_) / 1us; }

    /// By searching rather than parsing, so that the crowd does not take the host's share of the machine.
    void receive(std::string_view bytes, bool binary) {
        constexpr std::string_view mark = R"("step":)";
        const std::int64_t now = microseconds();
        for (std::size_t at = 0; !binary && (at = bytes.find(mark, at)) != std::string_view::npos;) {
            at += mark.size();
            if (std::int64_t sent = 0; std::from_chars(bytes.data() + at, bytes.end(), sent).ec == std::errc()) {
                delays_.push_back(static_cast<float>(now - sent) / 1000);
            }
        }
    }

    const Clock::time_point start_ = Clock::now();
    Reactor reactor_;
    std::vector<std::shared_ptr<Peer>> peers_;
    std::vector<float> delays_;
    int edits_ = 0;
};

Json measure(const Relay& relay, std::chrono::seconds length) {
    Crowd crowd(parse_link(Json::parse(relay.line).at("links").at("edit").get<std::string>()).value());
    crowd.talk(warm_up);
    crowd.take_delays();
    const double memory = relay.resident_kib();
    const double cpu = relay.cpu_seconds();
    crowd.talk(length);
    std::vector<float> delays = crowd.take_delays();
    std::ranges::sort(delays);
    const auto percentile = [&](double share) { return delays.at(std::llround(share * (std::ssize(delays) - 1))); };
    const double seconds = static_cast<double>(length.count());
    return {{"p50_ms", percentile(0.5)},
            {"p99_ms", percentile(0.99)},
            {"max_ms", percentile(1)},
            {"delivered", static_cast<double>(delays.size()) / (seconds * 30 * participants * (participants - 1))},
            {"cpu_share", (relay.cpu_seconds() - cpu) / seconds},
            {"memory_kib", memory},
            {"growth_kib", relay.resident_kib() - memory}};
}

Json measure_host(std::chrono::seconds length) {
    std::string folder = std::filesystem::temp_directory_path() / "trihedra-XXXXXX";
    const std::string document = mkdtemp(folder.data()) ? folder + "/part.trihedra" : "";
    Log log;
    log.add({.command = InsertFeature{{{{1}, "block", Box{100, 60, 40}}}}});
    if (const Result<> written = DocumentFile::write(document, log, {}); !written) {
        throw std::runtime_error(written.error().message());
    }
    setenv("XDG_DATA_HOME", folder.c_str(), 1);
    Json figures = measure(
        Relay([&] { execl(TRIHEDRA_BINARY, "trihedra", "serve", document.c_str(), "--json", nullptr); }), length);
    std::filesystem::remove_all(folder);
    return figures;
}

void run(const std::vector<std::string>& words) {
    const auto given = std::ranges::find(words, "--seconds");
    const std::chrono::seconds length(words.end() - given > 1 ? std::clamp(std::stoi(given[1]), 1, 600) : 15);
    const Json host = measure_host(length);
    const Json baseline = measure(Relay(serve_bare), length);
    const bool holds = host["p99_ms"] < most_p99 && host["growth_kib"] < most_growth && host["delivered"] > 0.98;
    if (std::ranges::count(words, "--json") > 0) {
        fmt::print("{}\n", dump({{"participants", participants},
                                 {"seconds", length.count()},
                                 {"host", host},
                                 {"baseline", baseline},
                                 {"holds", holds}}));
        return;
    }
    fmt::print("{} participants at 30 Hz and one stalled, for {} s\n", participants, length.count());
    for (const auto& [name, figures] : {std::pair("trihedra serve", host), std::pair("bare forwarding", baseline)}) {
        const auto figure = [&all = figures](const char* key) { return all[key].get<double>(); };
        fmt::print("{:<16} median {:.1f} ms, p99 {:.1f} ms, {:.1f}% delivered, {:.0f}% of a core, {:.0f} KiB {:+.0f}\n",
                   name, figure("p50_ms"), figure("p99_ms"), 100 * figure("delivered"), 100 * figure("cpu_share"),
                   figure("memory_kib"), figure("growth_kib"));
    }
    fmt::print("{}: p99 under {} ms, and memory within {} KiB\n", holds ? "Met" : "MISSED", most_p99, most_growth);
}

} // namespace

int main(int argc, char** argv) {
    try {
        run({argv + 1, argv + argc});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench_relay: %s\n", error.what());
        return 1;
    }
}
