#include "rig.hpp"

#include "base/files.hpp"
#include "review/comments/marks.hpp"
#include "xr/moves.hpp"
#include "xr_runtime/rig/scripted_headset.hpp"

#include <csignal>

// The shipped binary in each of its parts, and Chromium, all at one document.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

std::string printed_link(const ChildProcess& host, const std::string& label) {
    wait_until("the links are printed", [&] { return host.output().find("These links") != std::string::npos; });
    const std::string output = host.output();
    const std::size_t start = output.find("http", output.find(label));
    return output.substr(start, output.find('\n', start) - start);
}

/// A copy does not have the reasons for each reading.
Json part_in(const Office& office, const std::filesystem::path& document) {
    Json report = office.report("info", document);
    for (Json& feature : report.at("features")) {
        feature.erase("why");
    }
    return {{"features", report["features"]}, {"part", report["part"]}};
}

/// Whether any pixel has a colour, give or take the lighting of an edge.
bool has_colour(const Image& image, const Colour& colour) {
    for (std::size_t at = 0; at < image.rgba.size(); at += 4) {
        if (std::ranges::all_of(std::array{0, 1, 2},
                                [&](int i) { return std::abs(image.rgba[at + i] - 255 * colour[i]) < 6; })) {
            return true;
        }
    }
    return false;
}

} // namespace

TEST_CASE("a host, a headset, a desktop and a browser end with the same part and comments") {
    const Office office(Json::array());
    const auto file = [&](const std::string& name) { return (office.folder / name).string(); };
    must(write_file(file("rules.json"), R"({"version": 1, "tolerances": {"pause": 3600000}})"));
    ChildProcess host(
        {TRIHEDRA_BINARY, office.document, "--desktop", "--host", "--name", "Designer", "--rules", file("rules.json")},
        file("host.txt"));
    const std::string edit = printed_link(host, "To edit");
    App observer(office, "Observer", printed_link(host, "To comment"));

    // The headset has no window, and draws the block in the air.
    const std::string display = std::getenv("DISPLAY");
    ScriptedHeadset headset("review", "eye-size 600 600\npictures off\npose head 0 1.6 0 0 -22");
    unsetenv("DISPLAY");
    ChildProcess wearer({TRIHEDRA_BINARY, "--vr", "--join", edit, "--name", "Wearer", "--rules", file("rules.json"),
                         "-o", file("wearer.trihedra")},
                        file("wearer.txt"));
    setenv("DISPLAY", display.c_str(), 1);
    for (const char* variable : {"VK_INSTANCE_LAYERS", "XR_ENABLE_API_LAYERS"}) {
        unsetenv(variable);
    }
    headset.play("frames 3\n" + block_strokes() + click("a/click"));
    observer.wait_for_volume(160 * 120 * 40);
    wait_until("the wearer's head and hands are seen", [&] {
        const auto room = observer.session.situation().room;
        return std::ranges::any_of(room->poses, [&](const auto& pose) {
            return room->find(pose.first)->name == "Wearer" && pose.second->body.head &&
                   !pose.second->body.hands.empty();
        });
    });

    must(write_file(file("hole.json"), R"({"version": 1, "steps": [
        {"do": "cylinder", "diameter": 30, "length": 25, "at": [40, 0, 15], "operation": "cut"}]})"));
    ChildProcess desktop({TRIHEDRA_BINARY, "--desktop", "--join", edit, "--name", "Editor 1", "--play",
                          file("hole.json"), "-o", file("desktop.trihedra")},
                         file("desktop.txt"));
    const double volume = 160 * 120 * 40 - pi * 15 * 15 * 25;
    observer.wait_for_volume(volume);

    // The browser comments, and waits for the answer.
    ChildProcess browser({NODE, WEB "/test/visit.js", printed_link(host, "To comment"), "Is this wall thick enough?"},
                         file("browser.txt"));
    wait_until("the browser has commented", [&] { return !observer.threads().empty() || !browser.output().empty(); });
    CHECK(observer.say(review::reply_to(1, "It is")).empty());
    const int browser_status = browser.wait();
    INFO(browser.output());
    REQUIRE(browser_status == 0);
    const Json page = Json::parse(browser.output());
    CHECK(page["features"] == Json{"Block", "Blind hole"});
    CHECK(page["volume"] == Approx(volume));
    CHECK(page["remarks"] == Json{"Is this wall thick enough?", "It is"});
    // The host's own window may take its seat after a guest who was quick with the link.
    CHECK_THAT(page["people"].get<Words>(), Catch::Matchers::UnorderedEquals(Words{"Designer", "Observer", "Wearer",
                                                                                   "Editor 1", "Reviewer 1 (you)"}));

    wait_until("the wearer sees the comment's pin",
               [&] { return has_colour(headset.capture("pin")[0], review::comment_colour); });
    headset.queue("exit");
    CHECK(wearer.wait() == 0);
    CHECK(headset.violations().empty());
    for (ChildProcess* app : {&desktop, &host}) {
        app->signal(SIGTERM);
        CHECK(app->wait() == 0);
    }
    const Json part = part_in(office, office.document);
    const Json comments = office.report("review", office.document);
    CHECK(part["part"]["volume"] == Approx(volume));
    CHECK(comments["comments"][0]["remarks"].size() == 2);
    for (const char* copy : {"wearer.trihedra", "desktop.trihedra"}) {
        CHECK(part_in(office, file(copy)) == part);
        CHECK(office.report("review", file(copy)) == comments);
    }
}

TEST_CASE("what cannot be served or joined is refused in one line") {
    const Server server;
    const std::string taken = server.parsed(Role::view).address.text();
    const Office other;
    const std::string document = other.document;
    const std::vector<std::pair<Words, std::string>> cases{
        {{"serve", server.document}, "in use by another Trihedra"},
        {{"serve", other.folder / "missing.trihedra"}, "missing.trihedra: cannot be read"},
        {{"serve", "part.step"}, "a review is kept in a document"},
        {{"serve", document, "--listen", taken}, taken + ": cannot listen there"},
        {{"serve", document, "--listen", "8080"}, "--listen: the address must be HOST:PORT"},
        {{"serve", document, "--public-url", "http://review.example"}, "must start with https://"},
        {{"serve", document, "--certificate", document}, "not in PEM form"},
        {{"links", document}, "has not been shared"},
        {{"review", document, "-o", "review.pdf"}, "end the name in .html"},
        {{"--desktop", "--join", "nonsense"}, "a link starts with https://"},
        {{"--desktop", "--join", "http://" + taken + "/#key=wrong"}, "this link is not valid"}};
    for (const auto& [words, cause] : cases) {
        const auto [status, output] = other.run(words);
        CHECK(status == 1);
        CHECK_THAT(output, Contains(cause));
        CHECK(std::ranges::count(output, '\n') == 1);
    }
}
