#include "review/session.hpp"

#include "base/files.hpp"
#include "review/guest/guest.hpp"
#include "review/host/secrets.hpp"
#include "review/protocol/limits.hpp"

#include <fmt/chrono.h>

#include <unistd.h>

namespace trihedra::review {
namespace {

/// Of wet ink in one pose, so that it stays within the limit.
constexpr std::size_t most_wet_lines = 3;
constexpr std::size_t most_wet_points = 150;

/// It differs by host, so that one host cannot pass for this user at another; and by name, for a shared computer.
std::string identity_at(const std::string& host, const Surroundings& surroundings) {
    return short_digest(own_identity(surroundings.data_folder) + "/" + host + "/" + surroundings.name);
}

Result<> keep_unanswered(const std::vector<Json>& commands, const std::filesystem::path& folder) {
    Json recording{{"version", 1}, {"steps", Json::array()}, {"comments", Json::array()}};
    for (const Json& command : commands) {
        command.contains("step") ? recording["steps"].push_back(command["step"])
                                 : recording["comments"].push_back(command["comment"]);
    }
    if (recording["comments"].empty() && std::ranges::all_of(commands, [](const Json& command) {
            return command["step"].value("do", "") == info(Action::pause).id;
        })) {
        return {};
    }
    const auto file =
        folder / fmt::format("unsent-{:%Y%m%d-%H%M%S}-{}.json", fmt::localtime(std::time(nullptr)), getpid());
    return write_file(file, dump(recording)).and_then([&]() -> Result<> {
        return fail("", "the host did not acknowledge your last steps", "they are kept as the sketch " + file.string());
    });
}

} // namespace

Session::Session(Workspace& workspace, Surroundings surroundings)
    : workspace_(workspace), surroundings_(std::move(surroundings)), history_(surroundings_.kernel),
      subscription_(workspace.on_snapshot([this] { control_.post_after("refresh", {}, [this] { refresh(); }); })) {
    control_.post([this] { refresh(); });
}

Session::~Session() {
    subscription_.reset();
    history_.abandon();
    end().wait();
    control_.stop();
    slow_.stop();
    workspace_.look_back(nullptr);
    workspace_.settle(); // a comment that is being stored calls back
}

Session::Task Session::host(const HostOptions& options) {
    return run(control_, [this, options]() -> Result<> {
        if (guest_ || host_) {
            return fail("", host_ ? "the part is shared already" : "this is someone else's review");
        }
        const auto on_change = [this] { control_.post_after("refresh", {}, [this] { refresh(); }); };
        return Host::start(workspace_, options, surroundings_, on_change).map([&](std::unique_ptr<Host> host) {
            host_ = std::move(host);
            const Served served = host_->served();
            const auto own = std::make_shared<Client>(
                served.own, surroundings_.name, identity_at("", surroundings_),
                Client::Events{{}, [this] { listeners_.call(); }, [this] { return own_pose(); }});
            change([&] {
                client_ = own;
                situation_.hosting = host_->access();
                situation_.links_moved = served.moved;
            });
        });
    });
}

Session::Task Session::revoke(Role role) {
    return run(control_, [this, role] {
        return host_ ? host_->revoke(role).map([&] { refresh(); }) : fail("", "the part is not being shared");
    });
}

Session::Task Session::join(const std::string& link) {
    return run(control_, [this, text = link]() -> Result<> {
        const Result<Link> parsed = parse_link(text);
        if (!parsed || parsed->key.empty()) {
            return parsed ? fail("", "the link has no key", "copy all of it, with the part after the #")
                          : fail(parsed.error());
        }
        if (guest_ || host_) {
            return fail("", "a review is going on already", "end it first");
        }
        const auto guest = std::make_shared<Guest>(workspace_);
        const Result<> joined =
            guest->join(*parsed, surroundings_.name, identity_at(parsed->address.host, surroundings_),
                        {{}, [this] { listeners_.call(); }, [this] { return own_pose(); }});
        if (!joined) {
            guest->leave();
            return fail(parsed->origin(), joined.error().cause, joined.error().remedy);
        }
        guest_ = guest;
        change([&] {
            client_ = guest->client();
            situation_.joined = true;
        });
        refresh();
        return {};
    });
}

Session::Task Session::end() {
    return run(control_, [this] { return disconnect(); });
}

Result<> Session::disconnect() {
    const std::shared_ptr<Client> own = client();
    if (!own) {
        return {};
    }
    if (guest_) {
        workspace_.settle();
    }
    guest_ ? guest_->leave() : own->stop();
    guest_.reset();
    host_.reset();
    change([&] {
        client_.reset();
        situation_ = {.threads = situation_.threads, .step = situation_.step};
    });
    return keep_unanswered(own->unanswered(), surroundings_.data_folder);
}

Session::Task Session::say(const Json& comment) {
    const auto promise = std::make_shared<std::promise<Result<>>>();
    const auto answer = [this, promise](const Result<>& result) {
        promise->set_value(result);
        listeners_.call();
    };
    if (const auto own = client(); own && situation().joined) {
        own->command({{"comment", comment}}, 0, answer);
    } else {
        // If the disk is full, the workspace says so and keeps trying.
        workspace_.submit([comment, answer, name = plain_text(surroundings_.name, longest_name)](Editor& editor) {
            answer(apply_comment(editor.model(), {"", name, Role::edit}, comment));
        });
    }
    return promise->get_future();
}

Session::Task Session::export_report(const std::filesystem::path& page) {
    return run(slow_, [this, page] {
        const auto snapshot = workspace_.live_snapshot();
        const BuiltPart& part = *snapshot->still.part;
        return report_page(snapshot->title, part, threads_on(part, *snapshot->notes), surroundings_.painter)
            .and_then([&](const std::string& html) { return write_file(page, html); });
    });
}

void Session::present(bool on) {
    if (const auto own = client()) {
        own->send({{"type", "present"}, {"on", on}});
    }
}

void Session::look_back(std::optional<std::size_t> step) {
    const bool is_past = step && *step < workspace_.live_snapshot()->features->size();
    change([&] { situation_.step = is_past ? step : std::nullopt; });
    slow_.post_after("rewind", {}, [this] { rewind(); });
}

void Session::point(const Author& seat, const View& view, const std::optional<Vec3>& pointer) {
    const std::scoped_lock lock(mutex_);
    pointing_[seat] = {.pointer = pointer, .view = view};
}

Situation Session::situation() const {
    const std::scoped_lock lock(mutex_);
    Situation now = situation_;
    now.room = client_ ? client_->room() : now.room;
    return now;
}

Session::Task Session::run(JobQueue& queue, std::function<Result<>()> job) {
    const auto promise = std::make_shared<std::promise<Result<>>>();
    queue.post([this, promise, job = std::move(job)] {
        try {
            promise->set_value(job());
        } catch (const std::exception& error) {
            promise->set_value(fail("", error.what()));
        }
        listeners_.call();
    });
    return promise->get_future();
}

void Session::change(const std::function<void()>& edit) {
    {
        const std::scoped_lock lock(mutex_);
        edit();
    }
    listeners_.call();
}

std::shared_ptr<Client> Session::client() const {
    const std::scoped_lock lock(mutex_);
    return client_;
}

void Session::refresh() {
    if (host_ && host_->has_ended()) {
        disconnect();
    }
    const auto snapshot = workspace_.live_snapshot();
    const auto threads = threads_.get(snapshot->still.part, *snapshot->notes);
    const std::optional<Access> hosting = host_ ? std::optional(host_->access()) : std::nullopt;
    change([&] {
        situation_.threads = threads;
        situation_.hosting = hosting;
        situation_.step = situation_.step < snapshot->features->size() ? situation_.step : std::nullopt;
    });
    slow_.post_after("rewind", {}, [this] { rewind(); });
}

void Session::rewind() {
    const std::optional<std::size_t> step = situation().step;
    const auto features = workspace_.live_snapshot()->features;
    const decltype(rewound_) wanted{step ? features : nullptr, step.value_or(0)};
    if (std::exchange(rewound_, wanted) == wanted) {
        return;
    }
    const auto part = step ? history_.part_of(*features, *step) : nullptr;
    if (!part) {
        return workspace_.look_back(nullptr);
    }
    std::vector<Feature> first = *features;
    first.resize(std::min(*step, first.size()));
    workspace_.look_back(std::make_shared<const Snapshot>(Snapshot{
        {{.solid = solid_mesh(*part)}, part}, std::make_shared<const std::vector<Feature>>(std::move(first))}));
}

/// While a headset is worn, it is that which the others follow.
Pose Session::own_pose() const {
    const std::map<Author, Presence> presences = workspace_.presences();
    const auto worn = std::ranges::find_if(presences, [](const auto& seat) { return seat.second.head.has_value(); });
    const Situation now = situation();
    std::unique_lock lock(mutex_);
    const auto seat = pointing_.find(worn == presences.end() ? Author() : worn->first);
    Pose pose = seat == pointing_.end() ? Pose() : seat->second;
    lock.unlock();

    pose.body = worn == presences.end() ? Presence() : worn->second;
    pose.step = now.step;
    for (const WetInk& ink : workspace_.wet_ink()) {
        if (ink.anchor && (ink.pen_down || now.role() == Role::edit)) {
            std::vector<Polyline> lines;
            show_raw(ink.stroke, *ink.anchor, {}, lines);
            std::ranges::transform(thinned(lines.back().points, most_wet_points),
                                   std::back_inserter(pose.ink.emplace_back()), to_eigen);
        }
    }
    pose.ink.erase(pose.ink.begin(), pose.ink.end() - std::min(std::ssize(pose.ink), std::ptrdiff_t{most_wet_lines}));
    return pose;
}

} // namespace trihedra::review
