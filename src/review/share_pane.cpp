#include "review/comments/marks.hpp"
#include "review/panes.hpp"
#include "review/qr_code.hpp"

#include <fmt/format.h>

namespace trihedra::review {
namespace {

constexpr std::array<const char*, 3> role_labels{"View", "Comment", "Edit"};

class SharePane final : public SessionPane {
public:
    SharePane(Seat& seat, Session& session, HostOptions options)
        : SessionPane(seat, session), options_(std::move(options)) {}

    std::string title() const override { return "Share"; }

    Page page() override {
        Page page = now_.hosting ? links(*now_.hosting) : now_.joined ? membership() : invitation();
        if (now_.hosting || now_.joined) {
            add_people(page);
        } else if (const std::set<Author> absent = guests_with_ink(); !absent.empty()) {
            const auto discard = [this, absent] {
                for (const Author& author : absent) {
                    seat_.workspace().perform(author, Action::discard);
                }
            };
            page.emplace_back(Buttons{{"Discard the ink that guests left", discard}});
        }
        return page;
    }

    Buttons commands() override {
        const Button join{"Join a review…", [this] { ask_for_link(); }, false, !is_waiting()};
        if (!options_.listen.empty() || !options_.public_url.empty()) {
            return {share_button("Share", options_), join};
        }
        HostOptions on_network = options_;
        on_network.listen = "0.0.0.0";
        return {share_button("Share on the network", on_network), share_button("Share on this computer only", options_),
                join};
    }

    void update() override {
        const std::string presenter = now_.room->presenter;
        SessionPane::update();
        const Room& room = *now_.room;
        if (room.presenter != presenter) {
            followed_ = !followed_.empty() && followed_ == presenter ? room.presenter : followed_;
            if (const Person* person = room.find(room.presenter);
                person && person->id != room.you && followed_.empty()) {
                seat_.notify(person->name + " is presenting: follow them on the Share page");
            }
        }
        follow(room.find(followed_) && followed_ != room.you ? followed_ : "");

        const std::optional<InkAnchor>& anchor = seat_.anchor();
        session_.point(seat_.author(), own_view(), anchor && anchor->face ? anchor->plane.origin : seat_.aimed_at());
    }

    void decorate(Scene& scene) override { show_people(*now_.room, scene); }

private:
    std::set<Author> guests_with_ink() const {
        std::set<Author> authors;
        for (const LooseStroke& stroke : seat_.snapshot().still.loose) {
            if (!person_of(stroke.author).empty()) {
                authors.insert(stroke.author);
            }
        }
        return authors;
    }

    Page invitation() {
        Page page{Heading{"Share this part"},
                  Paragraph{"Others join with a link, in a browser or in Trihedra. This computer is the host: there is "
                            "no account and no cloud."}};
        for (const Button& command : commands()) {
            page.emplace_back(Buttons{command});
        }
        return page;
    }

    Button share_button(const std::string& label, const HostOptions& options) {
        const auto share = [this, options] {
            if (!session_.situation().hosting) {
                await(session_.host(options));
            }
        };
        return {label, share, false, !is_waiting()};
    }

    void ask_for_link() {
        seat_.prompt = Question{"The link to join", link_to_join_, Keys::letters, [this](const std::string& link) {
                                    link_to_join_ = link;
                                    await(session_.join(link));
                                }};
    }

    Page links(const Access& access) {
        Buttons roles;
        for (const Role role : all_roles) {
            roles.push_back(
                {role_labels[static_cast<std::size_t>(role)], [this, role] { role_ = role; }, role == role_});
        }
        const std::string link = access.link(role_);
        if (std::exchange(coded_link_, link) != link) {
            code_ = qr_code(link);
        }
        Page page{Heading{"Anyone with the link can"}, roles, Paragraph{link, true}};
        if (const std::string advice = advice_on(access); !advice.empty()) {
            page.emplace_back(Paragraph{advice});
        }
        if (now_.links_moved) {
            page.emplace_back(Paragraph{std::string(moved_advice)});
        }
        page.emplace_back(Matrix{code_.side, code_.dark});
        const auto revoke = [this] {
            await(session_.revoke(role_), [this] { seat_.notify("The old link no longer works"); });
        };
        page.emplace_back(Buttons{{"Revoke link", revoke}, {"Stop sharing", [this] { await(session_.end()); }}});
        return page;
    }

    Page membership() {
        const Room& room = *now_.room;
        return {Heading{"Review of " + seat_.snapshot().title},
                Paragraph{room.trouble ? seat_.status().notice
                                       : fmt::format("Your link lets you {}.", role_name(room.role))},
                Buttons{{"Leave", [this] { await(session_.end()); }, false, !is_waiting()}}};
    }

    void add_people(Page& page) {
        const Room& room = *now_.room;
        const bool presenting = !room.you.empty() && room.presenter == room.you;
        const auto present = [this, presenting] {
            session_.present(!presenting);
            follow({});
        };
        page.emplace_back(Heading{"People"});
        const std::string advice =
            room.people.size() > 1 ? "Tap someone to follow their view." : "Nobody else is here yet.";
        page.emplace_back(Paragraph{advice});
        for (const Person& person : room.people) {
            const bool followed = person.id == followed_;
            if (person.id != room.you) {
                page.emplace_back(Entry{
                    person.name,
                    fmt::format("{}{}{}", person.hosting ? "host" : fmt::format("can {}", role_name(person.role)),
                                person.id == room.presenter ? " · presenting" : "", followed ? " · following" : ""),
                    [this, id = followed ? "" : person.id] { follow(id); }, followed, person.colour});
            }
        }
        page.emplace_back(Buttons{{"Present", present, presenting, room.role >= Role::comment && !room.trouble}});
    }

    /// Only a change in their view moves this one, so the follower can still look around while they keep still.
    void follow(const std::string& id) {
        if (std::exchange(followed_, id) != id) {
            followed_pose_ = {.step = now_.step};
        }
        const Pose* pose = now_.room->pose_of(id);
        if (pose && pose->view && std::exchange(followed_pose_.view, pose->view) != pose->view) {
            look(*pose->view);
        }
        if (pose && std::exchange(followed_pose_.step, pose->step) != pose->step) {
            session_.look_back(pose->step);
        }
    }

    const HostOptions options_;
    Role role_ = Role::comment; ///< whose link is shown
    std::string coded_link_;
    QrCode code_;
    std::string link_to_join_;
    std::string followed_;
    Pose followed_pose_;
};

} // namespace

std::unique_ptr<Pane> make_share_pane(Seat& seat, Session& session, const HostOptions& options) {
    return std::make_unique<SharePane>(seat, session, options);
}

} // namespace trihedra::review
