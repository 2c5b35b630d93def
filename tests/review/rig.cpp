#include "rig.hpp"

#include "base/files.hpp"

#include <csignal>

namespace trihedra::testing {
namespace {

Rulebook without_pause() {
    Rulebook rules = load_rules().value();
    rules.tolerances.pause = 3.6e6;
    return rules;
}

/// Stands in for the renderer, which the tests of the program itself use.
Result<std::vector<std::string>> name_pictures(std::span<const review::Shot> shots, int /*width*/, int /*height*/) {
    return std::vector<std::string>(shots.size(), "picture");
}

/// Unlike settling, this leaves the notice.
void wait_for_answers(const Workspace& workspace) {
    wait_until("the workspace is idle", [&] { return !workspace.progress(); });
}

} // namespace

Office::Office(const Json& steps) {
    setenv("XDG_DATA_HOME", folder.path().c_str(), 1);
    setenv("XDG_CONFIG_HOME", folder.path().c_str(), 1);
    setenv("XDG_RUNTIME_DIR", folder.path().c_str(), 1);
    Editor editor(without_pause());
    must(editor.play(parse_recording(Json{{"version", 1}, {"steps", steps}}.dump(), "").value()));
    must(editor.export_to(document));
}

std::pair<int, std::string> Office::run(Words words) const {
    words.insert(words.begin(), TRIHEDRA_BINARY);
    ChildProcess child(words, folder / "run.txt");
    const int status = child.wait();
    return {status, child.output()};
}

Json Office::report(const std::string& command, const std::filesystem::path& file) const {
    return Json::parse(run({command, file, "--json"}).second);
}

void Server::start(const Words& options) {
    Words command{TRIHEDRA_BINARY, "serve", document, "--json"};
    command.insert(command.end(), options.begin(), options.end());
    process.emplace(command, folder / "serve.txt");
    wait_until("the host has printed a line", [&] { return process->output().ends_with('\n'); });
    printed = Json::parse(process->output());
}

void Server::kill() {
    process->signal(SIGKILL);
    process->wait();
}

App::App(const Office& office, const std::string& name)
    : workspace(without_pause()), session(workspace, {office.folder / "trihedra", name, {}, name_pictures}) {}

App::App(const Office& office, const std::string& name, const std::string& link) : App(office, name) {
    must(session.join(link).get());
}

std::string App::perform(Action action, const Arguments& arguments) {
    workspace.perform("", action, arguments);
    wait_for_answers(workspace);
    return status().notice;
}

void App::draw(const Recording& recording) {
    for (const RecordedStep& step : recording.steps) {
        const auto& stroke = std::get<Stroke>(step.input);
        workspace.begin_stroke("", stroke.medium, stroke.viewpoint);
        std::ranges::for_each(stroke.samples, [&](const InkSample& sample) { workspace.extend_stroke("", sample.at); });
        workspace.end_stroke("");
    }
    wait_for_answers(workspace);
}

std::string App::comment(const std::string& text, const Vec3& at) {
    return say(review::start_thread("f1.end", at, {}, {}, text));
}

std::string App::say(const Json& comment) {
    const Result<> said = session.say(comment).get();
    return said ? "" : said.error().message();
}

void App::wait_for_volume(double volume) const {
    wait_until(fmt::format("the volume is {}", volume),
               [&] { return workspace.snapshot()->still.part->volume == Approx(volume); });
}

RawClient::RawClient(const review::Link& link) {
    std::promise<Result<>> connected;
    reactor_.dial(link, [&](const review::Dialled& dialled) {
        if (!dialled) {
            return connected.set_value(fail(dialled.error().failure));
        }
        peer_ = *dialled;
        peer_->start({.received =
                          [this](std::string_view bytes, bool binary) {
                              const std::scoped_lock lock(mutex_);
                              messages_.push_back(review::read_message(bytes, binary).header);
                          },
                      .closed = [this](const std::string&) { closed_ = true; }});
        connected.set_value({});
    });
    must(connected.get_future().get());
}

void RawClient::send_text(const std::string& text) {
    reactor_.post([this, text] { peer_->send(review::text_message(text)); });
}

std::string RawClient::command(std::size_t seq, Json body, std::size_t seen) {
    body.update({{"type", "command"}, {"seq", seq}, {"seen", seen}});
    send(body);
    const Json ack = take("ack");
    REQUIRE(ack.at("seq") == seq);
    return ack.value("refused", "");
}

Json RawClient::take(const std::string& type) {
    Json taken;
    wait_until("the host sends " + type, [&] {
        const std::scoped_lock lock(mutex_);
        const auto found = std::ranges::find_if(messages_, [&](const Json& one) { return one.at("type") == type; });
        if (found != messages_.end()) {
            taken = *found;
            messages_.erase(found);
        } else if (closed_) {
            throw std::runtime_error("the socket closed with no " + type + ", after " + Json(messages_).dump());
        }
        return !taken.is_null();
    });
    return taken;
}

Words RawClient::rest() {
    wait_until("the host closes the socket", [&] { return closed_.load(); });
    Words types;
    for (const Json& message : messages_) {
        types.push_back(message.at("type"));
    }
    return types;
}

Json hello(const review::Link& link, const std::string& name) {
    return {{"type", "hello"},    {"protocol", review::protocol_version},
            {"key", link.key},    {"name", name},
            {"identity", name},   {"session", "1"},
            {"client", "browser"}};
}

std::unique_ptr<RawClient> greeted(const review::Link& link, const std::string& name) {
    auto wire = std::make_unique<RawClient>(link);
    wire->send(hello(link, name));
    wire->take("welcome");
    return wire;
}

} // namespace trihedra::testing
