#include "editor/actions/recording.hpp"

#include "support/catch.hpp"

using namespace trihedra;

namespace {

const std::string example = R"({"version": 1, "steps": [
    {"pen": [[0, 0, 5], [40, 23, 20, 0.5]]},
    {"view": [-1, -1, 1], "span": 500, "author": "Zoë"},
    {"air": [[1, 2, 3], [4, 5, 6]], "author": "Zoë"},
    {"do": "spline", "points": [[0, 0], [1, 1], [2, 0]], "closed": true}]})";

std::string message(const std::string& text) {
    const Result<Recording> recording = parse_recording(text, "s.json");
    return recording ? "" : recording.error().message();
}

std::string with_steps(const std::string& steps) {
    return R"({"version": 1, "steps": [)" + steps + "]}";
}

std::string rewritten(const std::string& text) {
    return to_json(parse_recording(text, "s.json").value());
}

} // namespace

TEST_CASE("a sketch file gives each step its author's viewpoint") {
    const Recording recording = parse_recording(example, "s.json").value();
    REQUIRE(recording.steps.size() == 3);
    const auto& pen = std::get<Stroke>(recording.steps[0].input);
    CHECK(IsoView().project(pen.samples[1].at).isApprox(Vec2(40, 23)));
    CHECK(sample_times(pen) == std::vector<double>{5, 20});
    CHECK(pen.samples[1].pressure == 0.5);

    const auto& air = std::get<Stroke>(recording.steps[1].input);
    CHECK(air.viewpoint.view == IsoView{{-1, -1, 1}});
    CHECK(air.viewpoint.span == 500);
    CHECK(sample_times(air).empty());

    const auto& call = std::get<ActionCall>(recording.steps[2].input);
    CHECK(call.viewpoint.view == IsoView());
    CHECK(call.arguments.at("points") == Argument(std::vector<double>{0, 0, 1, 1, 2, 0}));
    CHECK(recording.steps[2].place == "s.json: step 4");
}

TEST_CASE("a written sketch reads back the same") {
    CHECK(rewritten(rewritten(example)) == rewritten(example));
    CHECK(rewritten(example).find("[40.0,23.0,20.0,0.5]") != std::string::npos);
}

TEST_CASE("byte-order marks and UTF-16 make no difference") {
    CHECK(rewritten("\xef\xbb\xbf" + example) == rewritten(example));
    const bool big_endian = GENERATE(false, true);
    std::string wide;
    for (const char16_t unit : std::filesystem::path(GENERATE("", "\xef\xbb\xbf") + example).u16string()) {
        wide += {static_cast<char>(big_endian ? unit >> 8 : unit), static_cast<char>(big_endian ? unit : unit >> 8)};
    }
    CHECK(rewritten(wide) == rewritten(example));
}

TEST_CASE("a malformed sketch names the place and the cause") {
    CHECK(message(" \n") == "s.json: the file is empty");
    CHECK(message("{\"version\": 1,\n\"steps\": [").starts_with("s.json: not valid JSON: at line 2, column 11"));
    CHECK(message("[1, 2]") == R"(s.json: not a sketch file, which is a JSON object with "version": 1)");
    CHECK(message(R"({"version": 2, "steps": []})") ==
          "s.json: sketch version 2 is unknown; this Trihedra reads version 1");
    CHECK(message(R"({"version": 1})") == R"(s.json: a sketch file needs a list of "steps")");
    CHECK(message(std::string(100, '[')) == "s.json: nested more than 32 levels deep");
    CHECK(
        message(with_steps(R"({"pen": [[0, 0], [1, "2"]]})")).starts_with("s.json: step 1, point 2: expected numbers"));
    CHECK(
        message(with_steps(R"({"air": [[0, 0]]})")).starts_with("s.json: step 1, point 1: expected numbers [x, y, z]"));
    CHECK(message(with_steps(R"({"pen": [[0, 1e99]]})")) ==
          "s.json: step 1, point 1: a coordinate is beyond the limit of 1000000 mm");
    CHECK(message(with_steps(R"({"pen": [[0, 1e999]]})")) == "s.json: not valid JSON: number overflow");
    CHECK(message(with_steps(R"({"view": [1, 0, 1]})")).starts_with(R"(s.json: step 1: "view" must be an isometric)"));
    CHECK(message(with_steps(R"({"span": 1}, {"pencil": []})")).starts_with("s.json: step 2: a step must have one of"));
}
