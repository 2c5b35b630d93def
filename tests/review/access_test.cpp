#include "rig.hpp"
#include "sockets.hpp"

#include "base/files.hpp"
#include "review/qr_code.hpp"

#include <set>

// Who gets in, and what they may do.
using namespace trihedra;
using namespace trihedra::testing;
using review::Link;

namespace {

const Json taller{{"step", {{"do", "set"}, {"name", "f1.height"}, {"value", 50}}}};
const Json remark{{"comment", review::start_thread("f1.end", {20, 20, 40}, {}, {}, "Thinner here")}};

std::string failure_to_join(const Office& office, const std::string& link) {
    const Result<> joined = App(office, "Reviewer 1").session.join(link).get();
    return joined ? "" : joined.error().message();
}

std::string answer_to(const Link& link, const std::string& request, const std::string& end = "\r\n") {
    const Connection connection(link.address.port);
    connection.write(request);
    return connection.read_until(end);
}

} // namespace

TEST_CASE("links are read as people paste them, and plain ones only for loopback") {
    const Link link = review::parse_link(" <https://Review.example/parts/a#key=K-1&pin=P_2>\n").value();
    CHECK(link.text() == "https://review.example/parts/a/#key=K-1&pin=P_2");
    CHECK(link.address.port == 443);
    CHECK(review::parse_link("http://[::1]:8000/#key=K").value().origin() == "http://[::1]:8000");
    for (const char* bad : {"", "review.example", "http://review.example/#key=K", "http://127.0.0.1.example/",
                            "https://a:70000/", "https://a/b c", "https:///#key=K", "https://user@a/"}) {
        CHECK_FALSE(review::parse_link(bad));
    }
}

TEST_CASE("each role is refused what it may not do, and nothing changes") {
    const Server server;
    CHECK(server.parsed(Role::view).address.host == "127.0.0.1");
    CHECK(std::set{server.link(Role::view), server.link(Role::comment), server.link(Role::edit)}.size() == 3);
    const Json stroke{{"step", {{"pen", {{0, 0}, {50, 0}}}}}};
    const auto before = read_file(server.document, UINTMAX_MAX);

    const auto viewer = greeted(server.parsed(Role::view), "Viewer");
    CHECK_THAT(viewer->command(1, remark), Contains("lets you view but not comment"));
    CHECK_THAT(viewer->command(2, taller), Contains("lets you view but not edit"));
    viewer->send({{"type", "present"}, {"on", true}});
    CHECK_THAT(viewer->take("notice").at("text").get<std::string>(), Contains("not present"));
    const auto commenter = greeted(server.parsed(Role::comment), "Commenter");
    CHECK_THAT(commenter->command(1, taller), Contains("lets you comment but not edit"));
    CHECK_THAT(commenter->command(2, stroke), Contains("but not edit"));
    CHECK((read_file(server.document, UINTMAX_MAX).value() == *before));

    // A step cannot ride along with a comment.
    Json both = remark;
    both.update(taller);
    CHECK(commenter->command(3, both).empty());
    CHECK(server.report("info", server.document)["part"]["volume"] == Approx(100 * 60 * 40));

    const Json removal{{"comment", review::remove_thread(1)}};
    CHECK_THAT(greeted(server.parsed(Role::comment), "Other")->command(1, removal), Contains("only its writer"));
    const auto editor = greeted(server.parsed(Role::edit), "Editor");
    CHECK(editor->command(1, taller).empty());
    CHECK(editor->command(2, removal).empty());
    CHECK(server.report("info", server.document)["part"]["volume"] == Approx(100 * 60 * 50));
    CHECK(server.report("review", server.document)["comments"].empty());
}

TEST_CASE("no command names a file, forges the review's notes or speaks as someone else") {
    const Server server;
    const auto editor = greeted(server.parsed(Role::edit));
    std::size_t seq = 0;
    for (const char* action : {"open", "save", "export", "import"}) {
        CHECK_THAT(editor->command(++seq, {{"step", {{"do", action}, {"file", server.folder / "out.step"}}}}),
                   Contains("there is no action"));
    }
    CHECK_FALSE(std::filesystem::exists(server.folder / "out.step"));
    CHECK_THAT(editor->command(++seq, {{"step", {{"do", "note"}, {"topic", "review.id"}, {"key", "id"}}}}),
               Contains("the review's own notes"));
    // The block is the nameless author's, at the host.
    CHECK(editor->command(++seq, {{"step", {{"do", "undo"}, {"author", ""}}}}).empty());
    CHECK(server.report("info", server.document)["features"].size() == 1);
    CHECK_THAT(editor->take("state").dump(), !Contains(server.folder.path().string()));
}

TEST_CASE("without a key there is the viewer, and nothing of the part") {
    const Server server;
    Link link = server.parsed(Role::edit);
    CHECK_THAT(answer_to(link, "GET / HTTP/1.1\r\n\r\n", "</html>"),
               Contains("200 OK") && Contains("default-src 'self'") && Contains("viewer.js"));
    for (const std::string& path : Words{"/part.trihedra", "/../part.trihedra", server.document, "/socket"}) {
        CHECK_THAT(answer_to(link, "GET " + path + " HTTP/1.1\r\n\r\n"), Contains("404"));
    }
    CHECK_THAT(answer_to(link, "DELETE / HTTP/1.1\r\n\r\n"), Contains("405"));
    CHECK_THAT(answer_to(link, "what\r\n\r\n"), Contains("400"));

    for (const std::string& key : Words{"", link.key.substr(1), link.key + "A"}) {
        RawClient wire(link);
        wire.send(hello({.key = key}));
        CHECK(wire.rest() == Words{"bye"});
    }
    RawClient mute(link);
    mute.send({{"type", "history"}, {"step", 1}});
    CHECK(mute.rest() == Words{"bye"});
    link.key.clear();
    CHECK_THAT(failure_to_join(server, link.text()), Contains("the link has no key"));

    CHECK_THAT(read_file(server.document, UINTMAX_MAX).value(), !Contains(server.parsed(Role::edit).key));
    const auto secrets = review::access_file(server.folder / "trihedra", server.document);
    CHECK(std::filesystem::status(secrets).permissions() == std::filesystem::perms{0600});
}

TEST_CASE("other programs' cookies do not lock a browser out") {
    const Server server;
    const Link link = server.parsed(Role::view);
    for (const std::size_t size : {1'500, 4'000, 100'000}) {
        const std::string headers = fmt::format("Host: {}\r\ncookie: a={}\r\nUser-Agent: {}\r\n", link.address.text(),
                                                std::string(size, 'x'), std::string(2000, 'y'));
        CHECK_THAT(answer_to(link, upgrade_request(headers)), Contains("101"));
        CHECK_THAT(answer_to(link, "GET / HTTP/1.1\r\n" + headers + "\r\n"), Contains("200"));
    }
}

TEST_CASE("only the host's own pages, or its proxy's, may open the socket") {
    const Server server({"--public-url", "https://review.example/part"});
    CHECK_THAT(server.link(Role::view), Catch::Matchers::StartsWith("https://review.example/part/#key="));
    const auto access = review::read_access(review::access_file(server.folder / "trihedra", server.document)).value();
    const Link own{.address = {.port = access.port}};
    const auto answer = [&](const std::string& host, const std::string& origin) {
        return answer_to(own, upgrade_request(fmt::format("Host: {}\r\nOrigin: {}\r\n", host, origin)));
    };
    const std::string host = own.address.text();
    CHECK_THAT(answer(host, "http://" + host), Contains("101"));
    CHECK_THAT(answer(host, "https://review.example"), Contains("101"));
    for (const char* origin : {"https://other.example", "http://127.0.0.1:1", "https://review.example:444", "null"}) {
        CHECK_THAT(answer(host, origin), Contains("403"));
    }
    // Someone's own name that has been made to point at loopback.
    CHECK_THAT(answer("other.example:8000", "http://other.example:8000"), Contains("403"));
}

TEST_CASE("a revoked link is turned away at once and for good, and the others go on") {
    Server server;
    const std::string old_link = server.link(Role::edit);
    App editor(server, "Editor", old_link);
    App commenter(server, "Commenter", server.link(Role::comment));
    const Json links =
        Json::parse(server.run({"links", server.document, "--revoke", "edit", "--json"}).second)["links"];
    CHECK(links["comment"] == server.link(Role::comment));

    wait_until("the editor is turned away", [&] { return editor.session.situation().room->ended; });
    CHECK_THAT(editor.set("f1.height", 50), Contains("revoked"));
    CHECK(commenter.comment("Still here").empty());
    server.kill();
    server.start();
    CHECK_THAT(failure_to_join(server, old_link), Contains("not valid, or has been revoked"));
    CHECK(failure_to_join(server, links["edit"]).empty());
}

TEST_CASE("a generated certificate is pinned by the link, and the warning is given with it") {
    Server server({"--tls"});
    Link link = server.parsed(Role::edit);
    CHECK(link.secure);
    CHECK_THAT(server.printed.at("advice").get<std::string>(), Contains("Browsers will warn"));
    CHECK_THAT(answer_to(link, "GET / HTTP/1.1\r\n\r\n"), !Contains("HTTP"));
    server.kill();
    server.start({"--tls"});
    CHECK(App(server, "Editor", link.text()).set("f1.height", 50).empty());

    link.pin = review::fingerprint(review::generate_certificate());
    CHECK_THAT(failure_to_join(server, link.text()), Contains("not the one that the link names"));
    link.pin.clear();
    CHECK_THAT(failure_to_join(server, link.text()), Contains("certificate is not trusted"));

    // It is refused before anything is bound.
    CHECK_THAT(review::Reactor().listen({"0.0.0.0"}, {}, {}).error().cause, Contains("only with TLS"));
}

TEST_CASE("the user's own certificate is checked as any site's is") {
    Server server;
    server.kill();
    const review::Certificate own = review::generate_certificate();
    const std::string chain = server.folder / "chain.pem";
    const std::string key = server.folder / "key.pem";
    must(write_file(chain, own.chain));
    must(write_file(key, review::generate_certificate().key));
    CHECK(
        server.run({"serve", server.document, "--certificate", chain, "--key", key}) ==
        std::pair(1, "trihedra: " + chain +
                         ": the key does not fit the certificate; give its own key, in PEM form with no passphrase\n"));

    must(write_file(key, own.key));
    server.start({"--certificate", chain, "--key", key});
    CHECK(server.parsed(Role::view).pin.empty());
    CHECK_THAT(failure_to_join(server, server.link(Role::view)), Contains("not trusted"));
    setenv("SSL_CERT_FILE", chain.c_str(), 1);
    CHECK(failure_to_join(server, server.link(Role::view)).empty());
    unsetenv("SSL_CERT_FILE");
}

TEST_CASE("another protocol, and messages beyond the limits, end only their own connection") {
    const Server server;
    const Link link = server.parsed(Role::edit);
    const auto bystander = greeted(link, "Bystander");
    RawClient newer(link);
    newer.send({{"type", "hello"}, {"protocol", 2}});
    CHECK(
        newer.take("bye").at("reason") ==
        "the host speaks version 1 of the review protocol, and this guest version 2; ask the host to update Trihedra");

    for (const std::string& bad :
         Words{"", "[]", R"({"type": "what"})", R"({"type": "command"})", std::string(5000, '['),
               R"({"type": "pose", "pose": {"pointer": [1e300, 0, 0]}})"}) {
        const auto wire = greeted(link);
        wire->send_text(bad);
        CHECK_THAT(wire->take("bye").at("reason").get<std::string>(), Contains("cannot read a message"));
    }
    Json padded = taller;
    padded.update(
        {{"type", "command"}, {"seq", 1}, {"seen", 0}, {"padding", std::string(review::longest_message, 'x')}});
    const auto wordy = greeted(link);
    wordy->send(padded);
    CHECK(std::ranges::count(wordy->rest(), "ack") == 0);
    RawClient stranger(link);
    stranger.send(hello(link, std::string(review::longest_greeting, 'x')));
    CHECK(stranger.rest().empty());

    CHECK_THAT(bystander->command(1, {{"comment", {{"do", "reply"}}}}), Contains("malformed"));
    CHECK_THAT(bystander->command(2, {{"step", {{"pen", {{1, "a"}}}}}}), Contains("expected numbers"));
    CHECK(bystander->command(3, taller).empty());
}

TEST_CASE("the room and the waiting sockets are limited") {
    const Server server;
    const Link link = server.parsed(Role::view);
    std::list<Connection> idle;
    for (std::size_t i = 0; i <= review::most_strangers; ++i) {
        idle.emplace_back(link.address.port);
    }
    std::vector<std::unique_ptr<RawClient>> people;
    for (std::size_t i = 0; i < review::most_participants; ++i) {
        people.push_back(greeted(link, fmt::format("Reviewer {}", i)));
    }
    idle.front().write("GET / HTTP/1.1\r\n\r\n");
    CHECK(idle.front().read_until("\n").empty());
    RawClient late(link);
    late.send(hello(link, "Late"));
    CHECK(late.take("bye") ==
          Json{{"type", "bye"}, {"reason", "the review is full, with 64 people"}, {"final", false}});
}

TEST_CASE("the QR code reads back as the link") {
    const Scratch folder;
    const Link link{
        true, {"192.0.2.7", 40123}, "/", std::string(24, 'k'), review::fingerprint(review::generate_certificate())};
    // Each character on a terminal is two modules, one above the other.
    std::string rows, upper, lower;
    const std::string text = for_terminal(review::qr_code(link.text()));
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = std::string_view(text).substr(at);
        if (rest.starts_with('\n')) {
            for (int i = 0; i < 6; ++i) {
                rows += i < 3 ? upper : lower;
            }
            upper = lower = "";
        } else if (rest.starts_with(' ') || rest.starts_with("▀") || rest.starts_with("▄") || rest.starts_with("█")) {
            upper.append(3, rest.starts_with("▀") || rest.starts_with("█") ? '\0' : '\xff');
            lower.append(3, rest.starts_with("▄") || rest.starts_with("█") ? '\0' : '\xff');
        }
    }
    const std::size_t width = 3 * (review::qr_code(link.text()).side + 8);
    must(write_file(folder / "code.pgm", fmt::format("P5 {} {} 255\n{}", width, rows.size() / width, rows)));
    ChildProcess reader({ZBARIMG, "--quiet", "--raw", "--nodbus", folder / "code.pgm"}, folder / "read.txt");
    CHECK(reader.wait() == 0);
    CHECK(reader.output() == link.text() + "\n");
}
