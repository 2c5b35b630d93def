#include "review/host/host.hpp"

#include "editor/presentation/snapshot.hpp"
#include "editor/session/job_queue.hpp"
#include "review/host/history.hpp"
#include "review/host/hub.hpp"
#include "review/host/secrets.hpp"
#include "review/protocol/part_messages.hpp"

namespace trihedra::review {
namespace {

/// How often the file of links is read again, and a document that could not be stored is tried again.
constexpr std::chrono::milliseconds watch_interval(500);

Result<Access> access_for(const std::filesystem::path& file, const std::string& review) {
    std::error_code error;
    const Result<Access> kept = std::filesystem::exists(file, error) ? read_access(file) : new_access(review);
    return kept && kept->review != review ? new_access(review) : kept;
}

} // namespace

/// Four threads meet here. The editor's applies commands, the publisher's encodes snapshots, the errands' builds the
/// history and the report, and the reactor's relays; so that poses wait for none of the others.
class Host::Service {
public:
    Service(Workspace& workspace, Surroundings surroundings, std::function<void()> on_change)
        : workspace_(workspace), surroundings_(std::move(surroundings)), on_change_(std::move(on_change)),
          history_(surroundings_.kernel),
          hub_(reactor_,
               {std::bind_front(&Service::submit, this), std::bind_front(&Service::run_task, this),
                std::bind_front(&Service::pause, this)},
               own_key_) {}

    ~Service() {
        subscription_.reset();
        reactor_.stop();
        workspace_.set_conflict_checker({});
        history_.abandon();
        tasks_.stop();
        publisher_.stop();
    }

    Result<> start(const HostOptions& options) {
        std::string review;
        workspace_.submit([&](Editor& editor) { review = review_id(editor.model().document); });
        workspace_.settle();
        const auto snapshot = workspace_.live_snapshot();
        if (!snapshot->stored || snapshot->newcomer.file.empty()) {
            return fail("", "the work is not in a file, so guests' changes could not be kept", "save it first");
        }
        document_ = snapshot->document;
        file_ = access_file(surroundings_.data_folder, snapshot->newcomer.file);
        return access_for(file_, review).and_then([&](Access access) {
            checker_->introduce("", surroundings_.name);
            workspace_.set_conflict_checker(std::bind_front(&ConflictChecker::apply, checker_));
            reactor_.post([this, access, edition = printer_.print(*snapshot)] {
                hub_.set_access(access);
                hub_.publish(edition);
            });
            return open_site(reactor_, options, access, std::bind_front(&Hub::accept, &hub_))
                .and_then([&](const Served& served) {
                    served_ = served;
                    served_.own.key = own_key_;
                    access_ = access;
                    return write_access(file_, access);
                })
                .map([&] {
                    subscription_ = workspace_.on_snapshot([this] { publish_soon(); });
                    publish_soon();
                    publisher_.post([this] { watch(); });
                });
        });
    }

    Access access() const {
        const std::scoped_lock lock(mutex_);
        return access_;
    }

    Result<> revoke(Role role) {
        const std::scoped_lock lock(file_mutex_);
        return review::revoke(file_, role).map([&](const Access& access) { adopt(access); });
    }

    const Served& served() const { return served_; }
    bool has_ended() const { return workspace_.live_snapshot()->document != document_; }

private:
    /// Answers that the editor's thread leaves for the publisher. It is shared, since a job may outlast the service.
    struct Tray {
        std::mutex mutex;
        std::vector<std::function<void()>> answers;
    };

    /// The job is dropped if the workspace has opened another document by its turn.
    void edit(std::function<void(Editor&, ConflictChecker&)> job, std::function<void()> stored = {}) {
        workspace_.submit(
            [&workspace = workspace_, document = document_, checker = checker_, job = std::move(job)](Editor& editor) {
                if (workspace.live_snapshot()->document == document) {
                    job(editor, *checker);
                }
            },
            std::move(stored));
    }

    void submit(GuestCommand command, std::function<void(const Result<>&)> answer) {
        const auto result = std::make_shared<Result<>>();
        edit([result, command = std::move(command)](
                 Editor& editor, ConflictChecker& checker) { *result = apply_once(editor, checker, command); },
             [tray = tray_, result, answer = std::move(answer)] {
                 const std::scoped_lock lock(tray->mutex);
                 tray->answers.emplace_back([result, answer] { answer(*result); });
             });
    }

    void pause(const std::string& person) {
        const auto snapshot = workspace_.live_snapshot();
        if (std::ranges::any_of(snapshot->statuses, [&](const auto& entry) {
                return entry.second.available.contains(Action::pause) && person_of(entry.first) == person;
            })) {
            edit([person](Editor& editor, ConflictChecker& checker) { pause_for(editor, checker, person); });
        }
    }

    void run_task(std::optional<std::size_t> step, std::function<void(Message)> deliver) {
        tasks_.post([this, step, deliver = std::move(deliver)] {
            const auto snapshot = workspace_.live_snapshot();
            if (snapshot->document != document_) {
                return;
            }
            if (!step) {
                reactor_.post(std::bind_front(deliver, report_on(*snapshot)));
            } else if (const auto part = history_.part_of(*snapshot->features, *step)) {
                reactor_.post(std::bind_front(deliver, part_message(*part, step)));
            }
        });
    }

    Message report_on(const Snapshot& snapshot) {
        const auto threads = reported_.get(snapshot.still.part, *snapshot.notes);
        if (threads != report_.first) {
            const auto page = report_page(snapshot.title, *snapshot.still.part, *threads, surroundings_.painter);
            if (!page) {
                return text_message(
                    dump({{"type", "notice"}, {"text", "the host cannot draw the pictures: " + page.error().cause}}));
            }
            report_ = {threads, text_message(dump({{"type", "report"}, {"html", *page}}))};
        }
        return report_.second;
    }

    void publish_soon() {
        publisher_.post_after("publish", {}, [this] {
            // The answers are taken first, so the snapshot shows all that they acknowledge.
            std::unique_lock lock(tray_->mutex);
            const auto answers = std::exchange(tray_->answers, {});
            lock.unlock();
            const auto snapshot = workspace_.live_snapshot();
            if (snapshot->document != document_) {
                return notify();
            }
            reactor_.post([this, answers, edition = printer_.print(*snapshot)] {
                hub_.publish(edition);
                std::ranges::for_each(answers, &std::function<void()>::operator());
            });
            follow_file(snapshot->newcomer.file);
        });
    }

    /// The links go along when the document is saved under another name.
    void follow_file(const std::filesystem::path& document) {
        const std::scoped_lock lock(file_mutex_);
        const std::filesystem::path file = document.empty() ? file_ : access_file(surroundings_.data_folder, document);
        if (std::error_code ignored; file != file_ && write_access(file, access())) {
            std::filesystem::remove(std::exchange(file_, file), ignored);
        }
    }

    void watch() {
        if (!workspace_.live_snapshot()->stored && !workspace_.progress()) {
            workspace_.submit([](Editor&) {});
        }
        const std::scoped_lock lock(file_mutex_);
        if (const Result<Access> kept = read_access(file_); kept && kept->keys != access().keys) {
            adopt(*kept);
        }
        publisher_.post_after("watch", watch_interval, [this] { watch(); });
    }

    void adopt(const Access& access) {
        {
            const std::scoped_lock lock(mutex_);
            access_ = access;
        }
        reactor_.post([this, access] { hub_.set_access(access); });
        notify();
    }

    void notify() const {
        if (on_change_) {
            on_change_();
        }
    }

    Workspace& workspace_;
    const Surroundings surroundings_;
    const std::function<void()> on_change_;
    const std::string own_key_ = new_secret();
    const std::shared_ptr<ConflictChecker> checker_ = std::make_shared<ConflictChecker>();
    const std::shared_ptr<Tray> tray_ = std::make_shared<Tray>();
    std::size_t document_ = 0;
    Served served_;

    mutable std::mutex mutex_;
    Access access_;
    std::mutex file_mutex_;
    std::filesystem::path file_;

    Printer printer_; ///< the publisher's
    History history_; ///< these three are the errands'
    ThreadCache reported_;
    std::pair<std::shared_ptr<const std::vector<Thread>>, Message> report_;

    Reactor reactor_;
    Hub hub_;
    JobQueue publisher_, tasks_;
    Subscription subscription_;
};

Result<std::unique_ptr<Host>> Host::start(Workspace& workspace, const HostOptions& options,
                                          const Surroundings& surroundings, std::function<void()> on_change) {
    auto service = std::make_unique<Service>(workspace, surroundings, std::move(on_change));
    return service->start(options).map([&] { return std::unique_ptr<Host>(new Host(std::move(service))); });
}

Host::Host(std::unique_ptr<Service> service) : service_(std::move(service)) {}

Host::~Host() = default;

Access Host::access() const {
    return service_->access();
}

Result<> Host::revoke(Role role) {
    return service_->revoke(role);
}

Served Host::served() const {
    return service_->served();
}

bool Host::has_ended() const {
    return service_->has_ended();
}

} // namespace trihedra::review
