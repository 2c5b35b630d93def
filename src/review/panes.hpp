#pragma once

#include "interaction/seat.hpp"
#include "review/session.hpp"

// The review's pages in the palette and the window.
namespace trihedra::review {

/// Sharing and joining, the links, and the other people. `options` are those of the plain "Share" button.
std::unique_ptr<Pane> make_share_pane(Seat& seat, Session& session, const HostOptions& options);

/// Comments, markup and the history.
std::unique_ptr<Pane> make_comments_pane(Seat& seat, Session& session);

/// What both have: the session as it stands, and its errands, whose ends the seat is told.
class SessionPane : public Pane {
public:
    void update() override;

protected:
    SessionPane(Seat& seat, Session& session);

    /// `then` is called if it succeeds.
    void await(Session::Task task, std::function<void()> then = {});
    bool is_waiting() const { return !tasks_.empty(); }

    View own_view() const;
    void look(const View& view);

    Seat& seat_;
    Session& session_;
    Situation now_;

private:
    std::list<std::pair<Session::Task, std::function<void()>>> tasks_;
    Subscription subscription_;
};

} // namespace trihedra::review
