#include "base/files.hpp"
#include "recognition/rulebook.hpp"
#include "recognition/snapping.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace trihedra;

namespace {

Result<Rulebook> load(const std::string& text) {
    const testing::Scratch scratch;
    REQUIRE(write_file(scratch / "rules.json", text));
    return load_rules(scratch / "rules.json");
}

std::string cause(const std::string& text) {
    const Result<Rulebook> rules = load(text);
    return rules ? "" : rules.error().cause;
}

} // namespace

TEST_CASE("a rule file lies over the default rules") {
    const Rulebook rules =
        load(R"({"version": 1, "tolerances": {"pause": 800}, "names": [{"name": "a"}, {"name": "b"}]})").value();
    CHECK(rules.tolerances.pause == 800);
    CHECK(rules.tolerances.axis_angle == load_rules()->tolerances.axis_angle);
    CHECK(rules.names.size() == load_rules()->names.size() + 2);
    CHECK(rules.names[0].name + rules.names[1].name == "ab");
}

TEST_CASE("a wrong rule file is refused with its cause") {
    CHECK(load_rules("molded").error().cause == "there is no such rule file");
    CHECK(cause(R"({"version": 2})") == "rule version 2 is unknown");
    CHECK(cause(R"({"version": 1, "steps": []})") == R"(a rule file has no section "steps")");
    CHECK(cause(R"({"version": 1, "defaults": {"wall": 2}})") == R"(there is no setting "wall")");
    CHECK(cause(R"({"version": 1, "tolerances": {"pen_error": 0}})") ==
          R"("pen_error" must be a number above 0 and at most 1)");
    CHECK(cause(R"({"version": 1, "names": [{"shape": "box"}]})") == R"(a naming rule needs a "name")");
    CHECK(cause(R"({"version": 1, "names": [{"name": "a", "shape": "cube"}]})") == R"("shape" cannot be "cube")");
    CHECK(cause(R"({"version": 1, "names": [{"name": "a", "when": {"girth": {"min": 1}}}]})") ==
          R"(there is no measure "girth")");
    CHECK(cause(R"({"version": 1, "names": [{"name": "a", "when": {"depth": 3}}]})") ==
          R"("depth" must be like {"min": 1, "max": 3})");
}

TEST_CASE("rounding takes the roundest value in reach") {
    CHECK(rounded(98.2, 2.5) == 100);
    CHECK(rounded(83.2, 2.5) == 85);
    CHECK(rounded(83.2, 1) == 83);
    CHECK(rounded(-0.2987, 0.01) == -0.3);
    CHECK(rounded(83.2, 0) == 83.2);
}
