#include "rig.hpp"

#include "base/files.hpp"
#include "review/panes.hpp"

// The pages of the palette and the window, worked by their buttons.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// An app with a seat, which is shown its frames by the test.
class Sitter : public App {
public:
    Sitter(const Office& office, const std::string& name)
        : App(office, name), studio_{workspace,
                                     preferences_,
                                     {[this](Seat& own) { return review::make_comments_pane(own, session); },
                                      [this](Seat& own) { return review::make_share_pane(own, session, {}); }}},
          seat(studio_, "") {}

    /// Draws frames, as a window would, until something holds.
    void until(const std::string& what, const std::function<bool()>& holds) {
        wait_until(what, [&] {
            sight = std::exchange(seat.wanted_sight, std::nullopt).value_or(sight);
            seat.update(sight);
            return holds();
        });
    }

    /// The first row of a kind, on either page, that `fits`; once there is one.
    template <typename Kind>
    Kind find(const std::string& what, const std::function<bool(const Kind&)>& fits) {
        std::optional<Kind> found;
        until("the page shows " + what, [&] {
            for (const auto& pane : seat.panes()) {
                for (const Row& row : pane->page()) {
                    const Kind* one = std::get_if<Kind>(&row);
                    found = !found && one && fits(*one) ? *one : found;
                }
            }
            return found.has_value();
        });
        return *found;
    }

    Button button(const std::string& label, bool enabled = true) {
        const auto fits = [&](const Button& one) { return one.label == label && one.enabled == enabled; };
        const auto row = find<Buttons>(label, [&](const Buttons& all) { return std::ranges::any_of(all, fits); });
        return *std::ranges::find_if(row, fits);
    }

    Entry entry(const std::string& start) {
        return find<Entry>(start, [&](const Entry& one) { return one.text.starts_with(start); });
    }

    std::string paragraph(const std::string& start) {
        return find<Paragraph>(start, [&](const Paragraph& one) { return one.text.starts_with(start); }).text;
    }

    void type(const std::string& text) { std::get<Question>(*std::exchange(seat.prompt, std::nullopt)).answer(text); }

    void trace(const Polyline3& points) {
        const auto pointer = [&](const Vec3& at) { return Pointer{at, -sight.towards_eye}; };
        REQUIRE(seat.press(pointer(points.front())));
        std::ranges::for_each(points, [&](const Vec3& at) { seat.drag(pointer(at)); });
        seat.release();
    }

    bool shows_label(const std::string& text) {
        return std::ranges::count(seat.scene().labels, text, &Label::text) > 0;
    }

private:
    PreferenceStore preferences_;
    Studio studio_;

public:
    Seat seat;
    Sight sight{{.span = 420}};
};

/// A designer who shares the block, and a guest who has joined with one of its links.
struct Meeting : Office {
    explicit Meeting(const std::string& role) {
        must(host.workspace.open(document).get());
        host.button("Share on this computer only").press();
        const auto roles = host.find<Buttons>("the roles", [](const Buttons& all) { return all[0].label == "View"; });
        std::ranges::find(roles, role, &Button::label)->press();
        link = host.paragraph("http://127.0.0.1:");
        guest.button("Join a review…").press();
        guest.type(link);
        guest.button("Leave");
    }

    Sitter host{*this, "Designer"};
    Sitter guest{*this, "Reviewer 1"};
    std::string link;
};

} // namespace

TEST_CASE("one button shares the part, and its link is shown, coded and revoked") {
    Meeting meeting("View");
    Sitter& host = meeting.host;
    Sitter& guest = meeting.guest;
    CHECK(host.find<Matrix>("a code", [](const Matrix&) { return true; }).side >= 29);
    CHECK(host.paragraph("These links") == "These links work on this computer only.");
    CHECK(host.entry("Reviewer 1").detail == "can view");
    CHECK(guest.entry("Designer").detail == "host");
    guest.button("Markup", false);
    guest.button("Present", false);

    guest.seat.hover(Pointer{{20, 20, 40}, -guest.sight.towards_eye});
    guest.seat.update(guest.sight);
    host.until("the guest's pointer shows", [&] { return host.shows_label("Reviewer 1"); });

    host.button("Revoke link").press();
    CHECK_THAT(guest.paragraph("The review has ended"), Contains("revoked"));
    host.until("there is a new link", [&] { return host.paragraph("http://") != meeting.link; });
    host.button("Stop sharing").press();
    host.button("Share on the network");
}

TEST_CASE("the ink that a guest left can be discarded once the review is over") {
    Meeting meeting("Edit");
    Sitter& host = meeting.host;
    meeting.guest.perform(Action::circle, {{"centre", std::vector<double>{300, 0}}, {"radius", 10.0}});
    host.until("the ink is there", [&] { return host.seat.snapshot().still.loose.size() == 1; });
    host.button("Stop sharing").press();
    host.button("Discard the ink that guests left").press();
    host.until("it is gone", [&] { return host.seat.snapshot().still.loose.empty(); });
}

TEST_CASE("markup is drawn, posted, answered, resolved and exported from the page") {
    Meeting meeting("Comment");
    Sitter& host = meeting.host;
    Sitter& guest = meeting.guest;
    guest.button("Markup").press();
    guest.trace({{20, 20, 40}, {50, 20, 40}, {50, 0, 30}, {50, 0, 10}});
    guest.button("Post…").press();
    guest.type(std::string(review::longest_comment + 1, 'x'));
    guest.until("it is refused", [&] { return guest.seat.notice().starts_with("a comment may have"); });
    guest.button("Post…").press();
    CHECK(std::get<Question>(*guest.seat.prompt).text.size() == review::longest_comment + 1);
    guest.type("Round this edge");

    host.entry("1  Round this edge").press();
    CHECK(host.shows_label("1"));
    CHECK(host.threads().at(0).markup.size() == 2);
    host.button("Reply…").press();
    host.type("Will do");
    guest.entry("1  Round").press();
    CHECK(guest.paragraph("Designer:") == "Designer: Will do");
    guest.button("Resolve").press();
    host.button("Resolved: 1");
    CHECK_FALSE(host.shows_label("1"));

    guest.button("Export…").press();
    std::get<FileQuestion>(*guest.seat.prompt).answer(meeting.folder / "review.html", {});
    guest.until("the page is written", [&] { return guest.seat.notice().starts_with("Wrote"); });
    CHECK_THAT(read_file(meeting.folder / "review.html", UINTMAX_MAX).value(),
               Contains("Will do") && Contains("Review of part"));

    host.button("Resolved: 1").press();
    host.button("Delete").press();
    host.button("Really?").press();
    guest.until("it is deleted", [&] { return guest.threads().empty(); });
}

TEST_CASE("a viewer follows the presenter's view and steps through the history with them") {
    Meeting meeting("View");
    Sitter& host = meeting.host;
    Sitter& guest = meeting.guest;
    host.perform(Action::box, {{"length", 10.0}, {"width", 10.0}, {"height", 50.0}});
    host.entry("Reviewer 1");
    host.button("Present").press();
    guest.until("it is announced", [&] { return guest.seat.notice().starts_with("Designer is presenting"); });
    guest.entry("Designer").press();

    host.sight = {{.span = 140}, {1, 2, 3}, Vec3(-1, 1, 1).normalized()};
    host.button("Back").press();
    guest.until("the view and the step have followed", [&] {
        return guest.sight.target == host.sight.target && guest.seat.part().volume == Approx(100 * 60 * 40);
    });
    CHECK(guest.sight.towards_eye.isApprox(host.sight.towards_eye));
    CHECK(guest.sight.viewpoint.span.value() == Approx(140));
    CHECK(guest.paragraph("1 of 2") == "1 of 2: up to f1 Block");

    // Drawing comes back to the live part.
    host.workspace.begin_stroke("", Medium::pen, {});
    host.until("the host is back", [&] { return host.seat.part().features.size() == 2; });
    guest.until("the guest is back", [&] { return guest.seat.part().features.size() == 2; });
}
