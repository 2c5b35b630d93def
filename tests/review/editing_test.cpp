#include "rig.hpp"
#include "sockets.hpp"

#include "editor/hand.hpp"

// Several people at one part.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

constexpr double block = 100 * 60 * 40;

Hand exact_hand() {
    return Hand({.medium = Medium::air, .wobble = 0});
}

Recording circle_at(const Vec3& centre) {
    return exact_hand().circle(centre, Vec3::UnitZ(), 10).recording();
}

Recording pull_from(const Vec3& centre, double height) {
    return exact_hand().pull(centre, {0, 0, height}).recording();
}

/// Leaves it open.
void draw_boss(App& app, const Vec3& centre = {25, 30, 40}) {
    app.draw(circle_at(centre));
    app.draw(pull_from(centre, 20));
    REQUIRE(app.status().readings.at(0).title == "Solid boss");
}

void wait_for_features(const App& app, std::size_t count) {
    wait_until("the features have come", [&] { return app.features().size() == count; });
}

} // namespace

TEST_CASE("editors sketch at the same time, each with their own open feature and undo") {
    const Server server;
    App first(server, "Editor 1", server.link(Role::edit));
    App second(server, "Editor 2", server.link(Role::edit));
    first.draw(circle_at({25, 30, 40}));
    second.draw(circle_at({75, 30, 40}));
    first.draw(pull_from({25, 30, 40}, 20));
    second.draw(pull_from({75, 30, 40}, -45));
    CHECK(first.status().readings.at(0).title == "Solid boss");
    CHECK(second.status().readings.at(0).title == "Through hole");
    CHECK(second.workspace.snapshot()->still.open_features.at("").operation == Operation::cut);
    wait_until("each sees both ghosts", [&] { return first.workspace.scene("", 500).ghosts.size() == 2; });

    CHECK(first.perform(Action::confirm).empty());
    CHECK(second.status().feature_open);
    CHECK(second.perform(Action::confirm).empty());
    first.wait_for_volume(block + pi * 100 * (20 - 40));

    CHECK(first.perform(Action::undo).empty());
    second.wait_for_volume(block - pi * 100 * 40);
    CHECK(second.status().features.at(1).title == "Through hole");

    // A guest's copy has the host's exact faces and edges.
    const auto part = second.workspace.snapshot()->still.part;
    CHECK(std::ranges::count(part->edges, 10.0, &Edge::radius) == 2);
    CHECK(second.workspace.export_to(server.folder / "copy.step").get());
    CHECK(server.report("info", server.folder / "copy.step")["part"]["volume"] == Approx(part->volume));
}

TEST_CASE("the others see a head, hands and ink while it is drawn") {
    const Server server;
    App wearer(server, "Wearer", server.link(Role::edit));
    const App viewer(server, "Viewer", server.link(Role::view));
    const Frame head{{0, -400, 300}, Eigen::AngleAxisd(1, Vec3::UnitX()).toRotationMatrix()};
    wearer.workspace.set_presence("headset", {.head = head, .hands = {Frame{{10, 20, 45}}}});
    wearer.workspace.begin_stroke("headset", Medium::air, {});
    for (int i = 0; i <= 1000; ++i) {
        wearer.workspace.extend_stroke("headset", {10 + i * 0.05, 20, 45});
    }
    const std::string id = wearer.session.situation().room->you;
    std::shared_ptr<const review::Room> room;
    const auto seen_pose = [&] { return (room = viewer.session.situation().room)->pose_of(id); };
    wait_until("the wet ink is seen", [&] {
        const review::Pose* pose = seen_pose();
        return pose && !pose->ink.empty() && pose->ink[0].back() == Vec3(60, 20, 45);
    });
    CHECK(room->find(id)->name == "Wearer");
    CHECK(room->pose_of(id)->body.head->axes.isApprox(head.axes, 1e-6));
    CHECK(room->pose_of(id)->body.hands.at(0).origin == Vec3(10, 20, 45));

    wearer.workspace.end_stroke("headset");
    wait_until("it has dried",
               [&] { return seen_pose()->ink.empty() && !viewer.workspace.scene("", 500).lines.empty(); });
    CHECK(wearer.session.end().get());
    wait_until("the wearer has gone", [&] { return !seen_pose() && room->people.size() == 1; });
}

TEST_CASE("a feature whose face someone took away is refused, and its ink is kept") {
    const Server server;
    App first(server, "Editor 1", server.link(Role::edit));
    App second(server, "Editor 2", server.link(Role::edit));
    draw_boss(first);
    CHECK(second.perform(Action::remove, {{"feature", "f1"}}).empty());
    CHECK_THAT(first.perform(Action::confirm), Contains("Editor 2 took away f1") && Contains("your ink is kept"));
    CHECK(first.features().empty());
    CHECK(first.workspace.snapshot()->still.loose.size() == 2);

    CHECK(second.perform(Action::undo).empty());
    CHECK(first.perform(Action::confirm).empty());
    second.wait_for_volume(block + pi * 100 * 20);
}

TEST_CASE("a change to what someone else has just changed is refused") {
    const Server server;
    BadLine line(server.parsed(Role::edit).address.port, 1);
    review::Link detour = server.parsed(Role::edit);
    detour.address.port = line.port();
    App slow(server, "Editor 1", detour.text());
    App quick(server, "Editor 2", server.link(Role::edit));

    line.mood = BadLine::Mood::down;
    wait_until("the line is known to be down", [&] { return slow.status().notice.starts_with("Reconnecting"); });
    slow.workspace.perform("", Action::set, {{"name", "f1.height"}, {"value", 10.0}});
    CHECK(quick.set("f1.height", 50).empty());
    line.mood = BadLine::Mood::sound;
    wait_until("it is refused",
               [&] { return slow.status().notice.starts_with("Editor 2 changed f1 just before you"); });
    slow.wait_for_volume(100 * 60 * 50);

    // Having seen it, they may. Then neither undo can take the other's change along.
    CHECK(slow.set("f1.width", 30).empty());
    CHECK_THAT(quick.perform(Action::undo), Contains("Editor 1 has changed f1 since"));
    CHECK(slow.perform(Action::undo).empty());
    CHECK(quick.perform(Action::undo).empty());
    CHECK_THAT(slow.perform(Action::redo), Contains("Editor 2 changed f1"));
    slow.wait_for_volume(block);
}

TEST_CASE("the host's own user is refereed too, and cannot undo what a guest has built on") {
    const Office office(Json::array());
    App host(office, "Designer");
    must(host.workspace.open(office.document).get());
    must(host.session.host({}).get());
    App guest(office, "Editor 1", host.session.situation().hosting->link(Role::edit));
    CHECK(host.perform(Action::box, {{"length", 100.0}, {"width", 60.0}, {"height", 40.0}}).empty());
    draw_boss(guest);
    CHECK(guest.perform(Action::confirm).empty());
    CHECK_THAT(host.perform(Action::undo), Contains("Editor 1 has put f2 on f1"));
    CHECK(guest.perform(Action::undo).empty());
    CHECK(host.perform(Action::undo).empty());
    wait_for_features(guest, 0);
}

TEST_CASE("a feature that someone else has changed is no longer read again") {
    const Server server;
    App first(server, "Editor 1", server.link(Role::edit));
    App second(server, "Editor 2", server.link(Role::edit));
    draw_boss(first);
    CHECK(first.perform(Action::pause).empty());
    wait_for_features(second, 2);
    CHECK(second.set("f2.length", 35).empty());
    first.perform(Action::cut);
    CHECK(first.status().features.at(1).dimensions == "Ø20 × 35");
}

TEST_CASE("ink that a link does not allow stays with its author until it is discarded") {
    const Server server;
    App viewer(server, "Viewer", server.link(Role::view));
    viewer.draw(circle_at({25, 30, 40}));
    CHECK_THAT(viewer.status().notice, Contains("lets you view but not edit"));
    CHECK(viewer.workspace.wet_ink().size() == 1);
    CHECK(viewer.status().available.contains(Action::discard));
    CHECK(viewer.perform(Action::discard).empty());
    CHECK(viewer.workspace.wet_ink().empty());
}

TEST_CASE("links follow a document that is saved elsewhere, and never show another") {
    const Office office;
    App host(office, "Designer");
    must(host.workspace.open(office.document).get());
    must(host.session.host({}).get());
    const std::string link = host.session.situation().hosting->link(Role::edit);
    App guest(office, "Editor 1", link);
    must(host.workspace.export_to(office.folder / "renamed.trihedra").get());
    wait_until("the links have moved", [&] {
        return office.run({"links", office.folder / "renamed.trihedra"}).second.find(link) != std::string::npos;
    });

    must(host.workspace.start_new().get());
    host.perform(Action::box, {{"length", 1.0}, {"width", 1.0}, {"height", 1.0}});
    wait_until("the review has ended",
               [&] { return !host.session.situation().hosting && guest.session.situation().room->trouble; });
    CHECK(guest.status().volume == Approx(block));

    // Leaving brings back the guest's own work, which was none.
    CHECK(guest.session.end().get());
    wait_for_features(guest, 0);
}

TEST_CASE("an imported part reaches a guest whole") {
    const Office office;
    REQUIRE(office.run({"export", office.document, "-o", office.folder / "block.step"}).first == 0);
    App host(office, "Designer");
    CHECK_THAT(host.session.host({}).get().error().message(), Contains("save it first"));
    must(host.workspace.open(office.folder / "block.step").get());
    must(host.workspace.export_to(office.document).get());
    must(host.session.host({}).get());
    const App guest(office, "Viewer", host.session.situation().hosting->link(Role::view));
    CHECK((guest.features() == host.features()));
    CHECK(guest.workspace.snapshot()->still.part->faces.size() == 6);
}
