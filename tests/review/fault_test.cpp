#include "rig.hpp"
#include "sockets.hpp"

#include "base/files.hpp"

#include <csignal>
#include <random>

// Dropped connections, stalled guests and a host that dies.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

std::string through(const BadLine& line, review::Link link) {
    link.address.port = line.port();
    return link.text();
}

/// An editor on a bad line, who knows what their own commands should add up to.
struct Traveller {
    Traveller(const Server& server, int number, unsigned seed)
        : line(server.parsed(Role::edit).address.port, seed),
          app(server, fmt::format("Editor {}", number), through(line, server.parsed(Role::edit))),
          at(0, 100.0 * number, 0) {
        add_box(10);
        app.workspace.settle();
        own = app.features().back().id;
    }

    void add_box(double size) {
        app.workspace.perform(
            "", Action::box,
            {{"length", size}, {"width", size}, {"height", size}, {"at", std::vector{at.x(), at.y(), 20.0 * boxes++}}});
    }

    /// None of these can be done twice unnoticed, but for the one that everyone contests.
    void act(std::mt19937& random) {
        const double amount = 1.0 + random() % 9;
        const Arguments move{{"feature", own.text()}, {"by", std::vector<double>{amount, 0, 0}}};
        switch (random() % 8) {
        case 0:
            return add_box(amount);
        case 1:
            return app.workspace.perform("", Action::set, {{"name", "f1.height"}, {"value", 10 + amount}});
        case 2:
            app.workspace.perform("", Action::move, move);
            return app.workspace.perform("", Action::undo);
        case 3:
        case 4:
            return comments.push_back(app.session.say(review::reply_to(1, "Seen")));
        default:
            at.x() += amount;
            return app.workspace.perform("", Action::move, move);
        }
    }

    BadLine line;
    App app;
    Vec3 at;
    FeatureId own;
    std::size_t boxes = 0;
    std::vector<review::Session::Task> comments;
};

} // namespace

TEST_CASE("seeded random edits converge, through dropped connections and a killed host") {
    const unsigned seed = GENERATE(1U, 2U, 3U);
    CAPTURE(seed);
    std::mt19937 random(seed);
    Server server;
    std::deque<Traveller> travellers;
    for (int number = 1; number <= 3; ++number) {
        travellers.emplace_back(server, number, random());
    }
    REQUIRE(travellers[0].app.comment("Start").empty());
    for (Traveller& traveller : travellers) {
        traveller.line.mood = BadLine::Mood::cutting;
    }
    const auto cuts = [&] { return travellers[0].line.cuts + travellers[1].line.cuts + travellers[2].line.cuts; };
    for (int round = 1; round <= 6; ++round) {
        const int before = cuts();
        const auto talker = greeted(server.parsed(Role::view));
        for (int i = 0; i < 12; ++i) {
            travellers[random() % travellers.size()].act(random);
        }
        // A stream of long poses uses up any line that the commands do not.
        wait_until("lines have been cut", [&] {
            talker->send({{"type", "pose"}, {"pose", {{"ink", {std::vector<int>(600, round)}}}}});
            return cuts() >= before + 2;
        });
        if (round == 3) {
            server.kill();
            server.start();
        }
    }
    std::size_t features = 1;
    for (Traveller& traveller : travellers) {
        traveller.line.mood = BadLine::Mood::sound;
        features += traveller.boxes;
    }
    std::size_t remarks = 1;
    for (Traveller& traveller : travellers) {
        wait_until("every command has its answer", [&] { return !traveller.app.workspace.progress(); });
        for (review::Session::Task& comment : traveller.comments) {
            CHECK(comment.get());
        }
        remarks += traveller.comments.size();
    }

    const App late(server, "Latecomer", server.link(Role::view));
    const double volume = server.report("info", server.document)["part"]["volume"];
    late.wait_for_volume(volume);
    CHECK(late.features().size() == features);
    CHECK(server.report("review", server.document)["comments"][0]["remarks"].size() == remarks);
    for (const Traveller& traveller : travellers) {
        const App& app = traveller.app;
        wait_until("it has the same part and comments", [&] {
            return app.features() == late.features() &&
                   *app.workspace.snapshot()->notes == *late.workspace.snapshot()->notes;
        });
        app.wait_for_volume(volume);
        CHECK(app.features().at(traveller.own.number - 1).frame.origin == traveller.at);
    }
}

TEST_CASE("a killed host has every acknowledged command, and does not apply one again") {
    Server server;
    const review::Link link = server.parsed(Role::edit);
    const Json move{{"step", {{"do", "move"}, {"by", {7, 0, 0}}}}};
    const Json mistake{{"step", {{"do", "delete"}, {"feature", "f9"}}}};
    {
        const auto wire = greeted(link);
        CHECK(wire->command(1, move).empty());
        CHECK_THAT(wire->command(2, mistake), Contains("no feature"));
        CHECK(wire->command(3, move).empty());
        server.kill();
    }
    const auto left_edge = [&] {
        return server.report("info", server.document)["part"]["bounds"]["min"][0].get<double>();
    };
    CHECK(left_edge() == Approx(14));

    server.start();
    CHECK(server.link(Role::edit) == link.text());
    const auto wire = greeted(link);
    CHECK(wire->command(1, move).empty());
    CHECK_THAT(wire->command(2, mistake), Contains("no feature"));
    CHECK(wire->command(3, move).empty());
    CHECK(left_edge() == Approx(14));
    CHECK(wire->command(4, {{"step", {{"do", "undo"}}}}).empty());
    CHECK(left_edge() == Approx(7));
}

TEST_CASE("a command is not acknowledged until it is on the disk") {
    const Server server;
    App editor(server, "Editor 1", server.link(Role::edit));
    // SQLite cannot make its journal where a folder has that name.
    const std::filesystem::path obstacle = server.document.string() + "-journal";
    std::filesystem::create_directory(obstacle);
    auto comment = editor.session.say(review::start_thread("f1.end", {20, 20, 40}, {}, {}, "Kept"));
    wait_until("the guest is told",
               [&] { return editor.status().notice == "The host cannot store changes at the moment"; });
    // A later exchange would have brought any acknowledgement along.
    editor.session.present(true);
    wait_until("the host has answered", [&] { return !editor.session.situation().room->presenter.empty(); });
    CHECK(comment.wait_for(std::chrono::seconds(0)) == std::future_status::timeout);

    std::filesystem::remove(obstacle);
    CHECK(comment.get());
    CHECK(server.report("review", server.document)["comments"].size() == 1);
}

TEST_CASE("a stalled guest delays nobody, and is owed no backlog") {
    const Server server;
    BadLine line(server.parsed(Role::view).address.port, 1);
    const App stalled(server, "Stalled", through(line, server.parsed(Role::view)));
    const auto editor = greeted(server.parsed(Role::edit));
    line.mood = BadLine::Mood::deaf;

    // Apps are sent all the notes again whenever one changes. Together these are far more than the system buffers.
    constexpr std::size_t note_size = 800'000;
    constexpr std::size_t edits = 60;
    const auto note = [](const std::string& key, const std::string& text) {
        return Json{{"step", {{"do", "note"}, {"topic", "test"}, {"key", key}, {"text", text}}}};
    };
    REQUIRE(editor->command(1, note("large", std::string(note_size, 'x'))).empty());
    for (std::size_t seq = 2; seq <= edits; ++seq) {
        REQUIRE(editor->command(seq, note("count", std::to_string(seq))).empty());
    }
    line.mood = BadLine::Mood::sound;
    wait_until("it has caught up", [&] {
        Notes notes = *stalled.workspace.snapshot()->notes;
        return notes["test"]["count"] == std::to_string(edits);
    });
    CHECK(line.bytes_from_host < edits * note_size / 2);
}

TEST_CASE("steps that the host never took are kept as a sketch") {
    Server server;
    App editor(server, "Editor 1", server.link(Role::edit));
    server.process->signal(SIGTERM);
    CHECK(server.process->wait() == 0);
    editor.workspace.perform("", Action::box, {{"length", 1.0}, {"width", 2.0}, {"height", 3.0}});
    const std::string remedy = editor.session.end().get().error().remedy;
    CHECK(server.report("info", remedy.substr(remedy.find('/')))["part"]["volume"] == Approx(6));
    editor.workspace.settle();
    CHECK_FALSE(editor.workspace.progress());
}
