#include "review/guest/guest.hpp"

namespace trihedra::review {
namespace {

/// Of one stroke, so that it fits in a message. That is over a minute of a pen's samples.
constexpr std::size_t most_samples = 15'000;

Json step_json(RecordedStep step) {
    if (auto* stroke = std::get_if<Stroke>(&step.input); stroke && stroke->samples.size() > most_samples) {
        stroke->samples = thinned(stroke->samples, most_samples);
    }
    return Json::parse(to_json(Recording{{std::move(step)}})).at("steps").at(0);
}

} // namespace

Result<> Guest::join(const Link& link, const std::string& name, const std::string& identity, Client::Events events) {
    std::future<Result<>> arrived = arrival_->get_future();
    events.message = [this](const Received& message) {
        if (auto snapshot = replica_.take(message)) {
            show(std::move(snapshot));
        }
    };
    events.room_changed = [this, started = started_.get_future().share(), then = events.room_changed] {
        started.wait();
        if (const auto room = client_->room(); arrival_ && room->trouble) {
            std::exchange(arrival_, std::nullopt)->set_value(fail(*room->trouble));
        } else if (snapshot_ && trouble() != shown_trouble_) {
            show(snapshot_);
        }
        if (then) {
            then();
        }
    };
    client_ = std::make_shared<Client>(link, name, identity, std::move(events));
    started_.set_value();
    return arrived.get().map([&] { workspace_.settle(); });
}

void Guest::leave() {
    client_->stop();
    workspace_.show_remote(nullptr, nullptr);
}

void Guest::send(const RecordedStep& step, std::size_t seen, std::function<void(const Result<>&)> answer) {
    client_->command({{"step", step_json(step)}}, seen, std::move(answer));
}

std::string Guest::trouble() const {
    const auto room = client_->room();
    if (!room->trouble) {
        return {};
    }
    return room->ended ? "The review has ended: " + room->trouble->message()
                       : "Reconnecting, and keeping what you do until then: " + room->trouble->message();
}

void Guest::show(std::shared_ptr<const Snapshot> snapshot) {
    snapshot_ = std::move(snapshot);
    shown_trouble_ = trouble();
    workspace_.show_remote(shared_from_this(), snapshot_);
    if (arrival_) {
        std::exchange(arrival_, std::nullopt)->set_value({});
    }
}

} // namespace trihedra::review
