#include "manufacturing/analyst.hpp"

#include "manufacturing/analysis.hpp"
#include "modeling/process/child.hpp"
#include "modeling/process/packing.hpp"

#include <sys/resource.h>

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <thread>

namespace trihedra::manufacturing {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

/// How soon a newer request is noticed. A child that then takes too long to stop loses what it remembers.
constexpr auto heeding_interval = 10ms;
constexpr auto stopping_patience = 5s;
/// A stage counts as hung after this many times its limit, which leaves room for a busy machine.
constexpr int hang_factor = 8;
constexpr int lowest_priority = 19;

} // namespace

class Analyst::Worker {
public:
    Worker(std::function<void()> on_findings, KernelProcess process)
        : on_findings_(std::move(on_findings)), process_(std::move(process)), thread_([this] { run(); }) {}

    ~Worker() {
        replace_request(std::nullopt, true);
        thread_.join();
    }

    void replace_request(std::optional<Request> request, bool stop) {
        const std::scoped_lock lock(mutex_);
        request_ = std::move(request);
        stopping_ = stop;
        busy = superseded_ = true;
        changed_.notify_all();
    }

    std::shared_ptr<const Findings> latest(bool finished) const {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return !finished || !busy; });
        return latest_;
    }

    std::atomic<bool> busy = false;

private:
    void run() {
        Analysis local;
        std::unique_lock lock(mutex_);
        while (changed_.wait(lock, [&] { return stopping_ || request_; }), !stopping_) {
            const Request request = *std::exchange(request_, std::nullopt);
            superseded_ = false;
            lock.unlock();
            if (process_.command.empty()) {
                local.run(request, superseded_, [this](const Findings& findings) { publish(findings); });
            } else {
                ask_child(request);
            }
            lock.lock();
        }
    }

    void publish(Findings findings) {
        auto shared = std::make_shared<const Findings>(std::move(findings));
        {
            const std::scoped_lock lock(mutex_);
            busy = !shared->finished || request_;
            latest_.swap(shared);
            changed_.notify_all();
        }
        if (on_findings_) {
            on_findings_();
        }
    }

    void ask_child(const Request& request) {
        if (!child_) {
            child_.emplace(process_);
        }
        const Channel& channel = *child_->channel;
        bool alive = channel.send({MessageKind::build, pack_features(request.features, child_->features)}) &&
                     channel.send({MessageKind::analyse, pack_request(request)});
        child_->features = request.features;
        const auto patience = hang_factor * (process_.patience +
                                             std::chrono::milliseconds(std::lround(1e3 * request.options.time_limit)));
        Findings so_far;
        bool told = false;
        for (auto deadline = Clock::now() + patience; alive && !stopping_ && Clock::now() < deadline;) {
            if (superseded_ && !std::exchange(told, true)) {
                channel.send({MessageKind::cancel});
                deadline = Clock::now() + stopping_patience;
            }
            if (!channel.wait(heeding_interval)) {
                continue;
            }
            const std::optional<Message> message = channel.receive();
            if (alive = message.has_value(); alive && message->kind == MessageKind::cancelled) {
                return;
            }
            if (alive) {
                so_far = unpack_findings(message->body);
                publish(so_far);
                deadline = told ? deadline : Clock::now() + patience;
            }
            if (so_far.finished) {
                return;
            }
        }
        child_.reset();
        if (!superseded_) {
            so_far.failure =
                Failure{"", alive ? "the kernel hung while analysing it" : "the kernel crashed while analysing it"};
            so_far.finished = true;
            publish(std::move(so_far));
        }
    }

    std::function<void()> on_findings_;
    KernelProcess process_;
    std::optional<Child> child_; ///< the worker thread's alone

    mutable std::mutex mutex_;
    mutable std::condition_variable changed_;
    std::optional<Request> request_;
    std::shared_ptr<const Findings> latest_ = std::make_shared<Findings>();
    std::atomic<bool> superseded_ = false;
    std::atomic<bool> stopping_ = false;

    std::thread thread_; ///< last, so that it starts with everything in place
};

Analyst::Analyst(std::function<void()> on_findings, KernelProcess process)
    : worker_(std::make_unique<Worker>(std::move(on_findings), std::move(process))) {}

Analyst::~Analyst() = default;

void Analyst::submit(Request request) {
    worker_->replace_request(std::move(request), false);
}

std::shared_ptr<const Findings> Analyst::latest() const {
    return worker_->latest(false);
}

bool Analyst::busy() const {
    return worker_->busy;
}

std::shared_ptr<const Findings> Analyst::wait() const {
    return worker_->latest(true);
}

void serve_analyst() {
    // Ctrl+C is the parent's to act on.
    std::signal(SIGINT, SIG_IGN);
    const Channel channel(Channel::inherited_socket);
    Analysis analysis;
    Request request;
    std::atomic<bool> cancelled = false;
    const auto answer = [&] {
        if (request.options.background) {
            setpriority(PRIO_PROCESS, 0, lowest_priority);
        }
        bool finished = false;
        analysis.run(request, cancelled, [&](const Findings& findings) {
            finished = findings.finished;
            channel.send({MessageKind::findings, pack_findings(findings)});
        });
        if (!finished) {
            channel.send({MessageKind::cancelled});
        }
    };
    // The work has a thread of its own, so that this one hears of the parent's end even if the work hangs.
    std::jthread work;
    while (const std::optional<Message> message = channel.receive()) {
        cancelled = message->kind == MessageKind::cancel;
        if (message->kind == MessageKind::build) {
            work = {};
            unpack_features(message->body, request.features);
        } else if (message->kind == MessageKind::analyse) {
            unpack_request(message->body, request);
            work = std::jthread(answer);
        }
    }
    std::_Exit(0);
}

} // namespace trihedra::manufacturing
