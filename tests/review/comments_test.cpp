#include "rig.hpp"

#include "base/files.hpp"
#include "part/picking.hpp"

// Comments and markup, in a document and on the exported page.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// An app that has the document open and shares it with nobody.
struct Alone : Office, App {
    Alone() : App(*this, "Designer") { must(workspace.open(document).get()); }

    review::Thread thread(std::size_t index) {
        workspace.settle();
        const auto snapshot = workspace.snapshot();
        return review::threads_on(*snapshot->still.part, *snapshot->notes).at(index);
    }

    std::string face_at(const Vec3& point) {
        workspace.settle();
        const auto part = workspace.snapshot()->still.part;
        return part->faces[nearest_surface(*part, point, 1).value().face].name.text();
    }
};

bool is_near(const Vec3& a, const Vec3& b) {
    UNSCOPED_INFO(a.transpose());
    return (a - b).norm() < 0.01;
}

} // namespace

TEST_CASE("a pin and its markup follow their faces through edits") {
    Alone app;
    const std::array<review::Run, 2> markup{
        {{"f1.end", {{80, 20, 40}, {99, 20, 40}}}, {app.face_at({100, 20, 30}), {{100, 20, 39}, {100, 20, 30}}}}};
    REQUIRE(app.say(review::start_thread("f1.end", {80, 20, 40}, {.target = {50, 30, 20}}, markup, "")).empty());

    app.set("f1.height", 70);
    CHECK(is_near(app.thread(0).at, {80, 20, 70}));
    CHECK(is_near(app.thread(0).view.target, {50, 30, 50}));
    app.perform(Action::move, {{"by", std::vector<double>{5, 10, 0}}});
    app.set("f1.length", 120);
    CHECK(is_near(app.thread(0).markup.at(0).at(1), {104, 30, 70}));
    CHECK(is_near(app.thread(0).markup.at(1).at(1), {125, 30, 30}));

    // It stays on a face that shrinks from under it, and comes back with it.
    app.set("f1.length", 50);
    CHECK(is_near(app.thread(0).at, {55, 30, 70}));
    app.perform(Action::undo);
    CHECK(is_near(app.thread(0).at, {85, 30, 70}));

    app.perform(Action::remove);
    CHECK_FALSE(app.thread(0).attached);
    app.perform(Action::undo);
    CHECK(app.thread(0).attached);
}

TEST_CASE("a pin in a hole stays on its wall") {
    Alone app;
    app.perform(Action::cylinder,
                {{"diameter", 20.0}, {"length", 40.0}, {"at", std::vector<double>{50, 30, 0}}, {"operation", "cut"}});
    REQUIRE(app.say(review::start_thread(app.face_at({50, 40, 25}), {50, 40, 25}, {}, {}, "Ream this")).empty());
    app.set("f2.diameter", 30);
    app.perform(Action::move, {{"by", std::vector<double>{-10, 0, 0}}});
    const Vec3 at = app.thread(0).at;
    CHECK((at - Vec3(40, 30, 25)).norm() == Approx(15));
    CHECK((at - Vec3(40, 45, 25)).norm() < 0.5);
}

TEST_CASE("threads are answered, resolved and stored, outside undo") {
    Alone app;
    app.set("f1.height", 45);
    CHECK(app.comment("Too thick\r\nby 2 mm").empty());
    CHECK(app.say(review::reply_to(1, "Agreed")).empty());
    CHECK(app.say(review::resolve_thread(1, true)).empty());
    CHECK(app.comment("Gone soon").empty());
    CHECK(app.say(review::remove_thread(2)).empty());
    CHECK(app.comment("Third").empty());
    app.perform(Action::undo);

    CHECK(app.comment(" \n") == "the comment is empty");
    CHECK_THAT(app.comment(std::string(review::longest_comment + 1, 'x')), Contains("at most 2000 characters"));
    CHECK_THAT(app.say(review::reply_to(2, "Hello")), Contains("there is no comment 2"));
    CHECK_THAT(app.say(review::start_thread("f9.end", Vec3::Zero(), {}, {}, "Where")), Contains("not in the part"));

    app.workspace.settle();
    CHECK(app.run({"review", app.document}).second == "Comment 1 on f1.end (resolved)\n"
                                                      "  Designer: Too thick by 2 mm\n"
                                                      "  Designer: Agreed\n"
                                                      "Comment 3 on f1.end\n"
                                                      "  Designer: Third\n");
    CHECK(app.thread(0).remarks.at(0).text == "Too thick\nby 2 mm");
}

TEST_CASE("a damaged note costs only its own thread") {
    Alone app;
    app.comment("Sound");
    for (const char* text : {"", "[]", R"({"pin": 1})"}) {
        app.perform(Action::note, {{"topic", "review.threads"}, {"key", "0"}, {"text", text}});
        CHECK(app.thread(0).remarks.at(0).text == "Sound");
    }
}

TEST_CASE("the exported page has a picture of its own for each comment, and words stay text") {
    const Server server;
    App guest(server, "<i>Reviewer</i>\x1b[2J", server.link(Role::comment));
    CHECK(guest.comment("<script>alert(1)</script> & \"so\"").empty());
    CHECK(guest.comment("Second", {80, 40, 40}).empty());
    REQUIRE(server.run({"review", server.document, "-o", server.folder / "review.html"}).first == 0);
    const std::string html = read_file(server.folder / "review.html", UINTMAX_MAX).value();

    std::set<std::string> pictures;
    const std::string png = "src=\"data:image/png;base64,iVBORw0KGgo";
    std::string words = html;
    for (std::size_t at = 0; (at = words.find(png)) != std::string::npos;) {
        const std::size_t length = words.find('>', at) - at;
        pictures.insert(words.substr(at, length));
        words.erase(at, length);
    }
    CHECK(pictures.size() == 3);
    CHECK_THAT(words, Contains("&#60;script&#62;alert(1)") && Contains("&#60;i&#62;Reviewer") &&
                          Contains("2 open, 0 resolved"));
    CHECK_THAT(words, !Contains("<script") && !Contains("<i>") && !Contains("\x1b") && !Contains("src=") &&
                          !Contains("href="));
}
