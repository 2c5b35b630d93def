#include "review/comments/marks.hpp"
#include "review/panes.hpp"
#include "review/protocol/messages.hpp"

#include <fmt/format.h>

namespace trihedra::review {
namespace {

constexpr double markup_spacing = 3;        ///< points on the screen
constexpr std::size_t longest_summary = 60; ///< characters

class CommentsPane final : public SessionPane {
public:
    CommentsPane(Seat& seat, Session& session) : SessionPane(seat, session) {}

    std::string title() const override { return "Review"; }

    Page page() override {
        Page page{Heading{"History"}, Paragraph{history_words()}, history_buttons(), Heading{"Comments"}, tools()};
        std::size_t resolved = 0;
        for (const Thread& thread : *now_.threads) {
            resolved += thread.resolved ? 1 : 0;
            if (is_shown(thread)) {
                add_thread(thread, page);
            }
        }
        if (resolved == now_.threads->size() && !shows_resolved_) {
            page.emplace_back(Paragraph{"No open comments."});
        }
        const auto ask_for_file = [this] {
            seat_.prompt = FileQuestion{"Export the review",
                                        {{"Web page", {".html"}}},
                                        true,
                                        [this](const std::filesystem::path& file, const FileType&) {
                                            await(session_.export_report(file),
                                                  [this, file] { seat_.notify("Wrote " + file.string()); });
                                        }};
        };
        page.emplace_back(
            Buttons{{fmt::format("Resolved: {}", resolved), [this] { shows_resolved_ = !shows_resolved_; },
                     shows_resolved_, resolved > 0 || shows_resolved_},
                    {"Export…", ask_for_file}});
        return page;
    }

    void update() override {
        SessionPane::update();
        // Ink lands on the live part, so drawing comes back to it.
        if (now_.step && std::ranges::any_of(seat_.workspace().wet_ink(), &WetInk::pen_down)) {
            session_.look_back({});
        }
    }

    void decorate(Scene& scene) override {
        for (const Thread& thread : *now_.threads) {
            if (is_shown(thread) && !now_.step) {
                show_thread(thread, seat_.part(), thread.number == chosen_, scene);
            }
        }
        for (const Run& run : markup_) {
            show_markup(run.points, palette::add, scene);
        }
    }

private:
    bool is_shown(const Thread& thread) const { return shows_resolved_ || !thread.resolved; }

    std::string history_words() const {
        const std::vector<FeatureSummary>& features = seat_.status().features;
        if (!now_.step || *now_.step >= features.size()) {
            return "The part as it is now";
        }
        return *now_.step == 0 ? "Before the first feature"
                               : fmt::format("{} of {}: up to {} {}", *now_.step, features.size(),
                                             features[*now_.step - 1].id.value_or(FeatureId()).text(),
                                             features[*now_.step - 1].title);
    }

    Buttons history_buttons() {
        const std::size_t step = now_.step.value_or(seat_.status().features.size());
        const auto go_to = [this](std::optional<std::size_t> wanted) {
            return [this, wanted] { session_.look_back(wanted); };
        };
        return {{"Back", go_to(step - 1), false, step > 0},
                {"Forward", go_to(step + 1), false, now_.step.has_value()},
                {"Now", go_to({}), false, now_.step.has_value()}};
    }

    Buttons tools() {
        const bool may = now_.role() >= Role::comment;
        if (!markup_.empty()) {
            const auto post = [this] { compose(markup_.front().face, markup_.front().points.front()); };
            return {{"Post…", post, false, !is_waiting()}, {"Draw more", [this] { mark_up(); }}, {"Cancel", [this] {
                                                                                                      drop_markup();
                                                                                                  }}};
        }
        return {{"Comment", [this] { pin(); }, false, may}, {"Markup", [this] { mark_up(); }, false, may}};
    }

    void pin() {
        session_.look_back({});
        seat_.trace("Tap the place to comment on", [this](const std::vector<Spot>& spots) {
            compose(spots.front().face.text(), spots.front().point);
        });
    }

    void mark_up() {
        session_.look_back({});
        seat_.trace("Draw on the part, then post it from the Review page", [this](const std::vector<Spot>& spots) {
            const Spot* last = nullptr;
            for (const Spot& spot : spots) {
                if (!last || last->face != spot.face) {
                    markup_.push_back({spot.face.text()});
                } else if ((spot.point - last->point).norm() <
                           markup_spacing * seat_.sight().mm_per_point(spot.point)) {
                    continue;
                }
                markup_.back().points.push_back(spot.point);
                last = &spot;
            }
            mark_up();
        });
    }

    void drop_markup() {
        markup_.clear();
        seat_.take_up(seat_.mode());
    }

    void compose(const std::string& face, const Vec3& at) {
        ask("Your comment", [this, face, at, view = own_view()](const std::string& text) {
            return start_thread(face, at, view, markup_, text);
        });
    }

    /// The words and the markup stay until they are stored, so that a refusal costs nothing.
    void ask(const std::string& title, const std::function<Json(const std::string&)>& command) {
        seat_.prompt = Question{title, unsent_, Keys::letters, [this, command](const std::string& text) {
                                    unsent_ = text;
                                    const Json comment = command(text);
                                    await(session_.say(comment), [this, starts = comment["do"] == "start"] {
                                        unsent_.clear();
                                        if (starts) {
                                            drop_markup();
                                        }
                                    });
                                }};
    }

    void add_thread(const Thread& thread, Page& page) {
        const int number = thread.number;
        const bool chosen = number == chosen_;
        const Remark& first = thread.remarks.front();
        const auto choose = [this, chosen, number, view = thread.view] {
            chosen_ = chosen ? 0 : number;
            doomed_ = false;
            if (!chosen) {
                look(view);
            }
        };
        page.emplace_back(Entry{
            fmt::format("{}  {}", number, first.text.empty() ? "Markup" : plain_text(first.text, longest_summary)),
            plain_text(first.name, longest_summary) + (thread.resolved ? " · resolved" : ""), choose, chosen,
            colour_of(thread, false)});
        if (!chosen) {
            return;
        }
        for (const Remark& remark : thread.remarks) {
            if (!remark.text.empty()) {
                page.emplace_back(Paragraph{remark.name + ": " + remark.text});
            }
        }
        if (!thread.attached) {
            page.emplace_back(Paragraph{fmt::format("Its face {} is no longer in the part.", thread.face)});
        }
        const bool may = now_.role() >= Role::comment;
        const auto say = [this](Json comment) {
            return [this, comment = std::move(comment)] { await(session_.say(comment)); };
        };
        page.emplace_back(Buttons{
            {"Reply…", [this, number] { ask("Your answer", std::bind_front(reply_to, number)); }, false, may},
            {thread.resolved ? "Reopen" : "Resolve", say(resolve_thread(number, !thread.resolved)), false, may},
            {doomed_ ? "Really?" : "Delete", doomed_ ? say(remove_thread(number)) : Press([this] { doomed_ = true; }),
             doomed_, now_.role() == Role::edit || (may && first.by == now_.room->person)}});
    }

    int chosen_ = 0;
    bool doomed_ = false; ///< Delete has been pressed once, and there is no undoing the second time
    bool shows_resolved_ = false;
    std::vector<Run> markup_; ///< that has not been posted
    std::string unsent_;
};

} // namespace

std::unique_ptr<Pane> make_comments_pane(Seat& seat, Session& session) {
    return std::make_unique<CommentsPane>(seat, session);
}

} // namespace trihedra::review
