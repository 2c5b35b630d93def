#include "review/panes.hpp"

namespace trihedra::review {
namespace {

/// A sight's span is across its width, and a view's across its height. This is a usual window's shape.
constexpr double usual_aspect = 1.4;

} // namespace

SessionPane::SessionPane(Seat& seat, Session& session)
    : seat_(seat), session_(session), now_(session.situation()),
      subscription_(session.on_change([&seat] { seat.wake(); })) {}

void SessionPane::update() {
    tasks_.remove_if([&](auto& entry) {
        auto& [task, then] = entry;
        if (task.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return false;
        }
        if (const Result<> done = task.get(); !done) {
            seat_.notify(done.error().message());
        } else if (then) {
            then();
        }
        return true;
    });
    now_ = session_.situation();
}

void SessionPane::await(Session::Task task, std::function<void()> then) {
    seat_.notify({});
    tasks_.emplace_back(std::move(task), std::move(then));
}

View SessionPane::own_view() const {
    const Sight& sight = seat_.sight();
    return {sight.towards_eye, sight.target, sight.viewpoint.span.value_or(usual_aspect * View().span) / usual_aspect};
}

void SessionPane::look(const View& view) {
    seat_.wanted_sight = Sight{{IsoView::nearest(view.eye), view.span * usual_aspect}, view.target, view.eye};
    seat_.wake();
}

} // namespace trihedra::review
