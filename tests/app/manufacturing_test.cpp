#include "app/terminal.hpp"

using namespace trihedra::testing;

namespace {

/// Ong's example part, with a tolerance and a condition.
const std::string ongs_part = R"({"version": 1, "steps": [
    {"do": "box", "length": 100, "width": 70, "height": 50},
    {"do": "box", "length": 40, "width": 30, "height": 20, "at": [0, 0, 30], "operation": "cut"},
    {"do": "box", "length": 20, "width": 70, "height": 10, "at": [50, 0, 40], "operation": "cut"},
    {"do": "cylinder", "diameter": 20, "length": 15, "at": [100, 40, 15], "axis": [-1, 0, 0], "operation": "cut"},
    {"do": "tolerance", "kind": "cylindricity", "value": 0.25},
    {"do": "finish", "ra": 3.2, "target": "stock"},
    {"do": "finish", "ra": 25, "target": "stock.top"},
    {"do": "stock", "condition": "sawn", "side": "top"}]})";

const std::string shaft = R"({"version": 1, "steps": [
    {"do": "cylinder", "diameter": 40, "length": 30, "axis": [1, 0, 0]},
    {"do": "cylinder", "diameter": 20, "length": 60, "at": [30, 0, 0], "axis": [1, 0, 0]}]})";

Json with_type(const Json& report, const std::string& type) {
    for (const Json& feature : report.at("features")) {
        if (feature.at("type") == type) {
            return feature;
        }
    }
    return {};
}

} // namespace

TEST_CASE("features reports a document by its faces' names, and a STEP file by their numbers") {
    const Terminal terminal;
    terminal.write("part.json", ongs_part);
    REQUIRE(terminal.run("build part.json -o part.trihedra -o part.step").status == 0);
    REQUIRE(terminal.run("set part.trihedra f4.length=18").status == 0);

    const Json document = terminal.report("features part.trihedra");
    CHECK(document["stock"]["size"] == Json{100, 70, 50});
    CHECK(document["stock"]["faces"][5]["condition"] == Json{{"condition", "sawn"}, {"finish", 25}});
    CHECK(document["stock"]["faces"][0]["condition"] == Json{{"finish", 3.2}});
    const Json hole = with_type(document, "blind_hole");
    CHECK(hole["dimensions"] == Json{{"radius", 10}, {"height", 18}});
    CHECK(hole["position"] == Json{100, 40, 15});
    CHECK(hole["directions"] == Json::parse("[[1, 0, 0]]"));
    CHECK(hole["opens_to"] == Json{"f4.end"});
    CHECK(document["specifications"][0]["faces"] == hole["faces"]);

    const Json slot = with_type(terminal.report("features part.step"), "slot");
    CHECK(slot["section"] == "rectangular");
    CHECK(slot["starts_from"].size() == 2);
    for (const Json& face : slot["faces"]) {
        CHECK(terminal.read("part.step").find("#" + face.dump() + " = ADVANCED_FACE") != std::string::npos);
    }
    CHECK_THAT(terminal.run("features part.trihedra").out,
               Catch::Matchers::Contains("radius 10 mm, height 18 mm; from +X"));
}

TEST_CASE("machining, turned and moulding report, and write their files") {
    const Terminal terminal;
    terminal.write("part.json", ongs_part);
    terminal.write("shaft.json", shaft);

    const Json machining = terminal.report("machining part.json -o cuts.step -o sheet.html -o table.csv");
    CHECK(machining["valid"] == true);
    CHECK(machining["setups"].size() == 2);
    CHECK(machining["volumes"].size() == 3);
    CHECK(terminal.report("info cuts.step")["part"]["volume"].get<double>() ==
          Approx(machining["to_remove"].get<double>()));
    CHECK(terminal.read("sheet.html").find("Cylindricity, f4") != std::string::npos);
    CHECK(terminal.read("table.csv").find("\"undercut\"") != std::string::npos);

    const Json turned = terminal.report("turned shaft.json -o swept.step");
    CHECK(turned["code"] == "acece");
    CHECK(turned["blank"] == Json{{"length", 90}, {"diameter", 40}});
    CHECK(with_type(turned, "s_step")["dimensions"]["bottom"] == 60);
    CHECK(terminal.report("turned swept.step --axis=-x")["code"] == "acace");

    const auto undercuts = [&](const std::string& pull) {
        const Json faults = terminal.report("moulding part.json --pull " + pull)["faults"];
        return std::ranges::count_if(faults, [](const Json& fault) { return fault["type"] == "undercut"; });
    };
    CHECK(undercuts("z") == 1);
    CHECK(undercuts("1,0,0") == 1);
    CHECK(terminal.report("moulding shaft.json --pull x --draft 0")["pull"] == Json{1, 0, 0});
}

TEST_CASE("The manufacturing commands refuse in one line") {
    const Terminal terminal;
    terminal.write("part.json", ongs_part);
    terminal.write("empty.json", R"({"version": 1, "steps": []})");
    terminal.write("broken.step", "ISO-10303-21;\nHEADER;\nnonsense");
    terminal.check_fails("turned part.json", 1, "part.json: it is not a turned part");
    terminal.check_fails("features empty.json", 1, "empty.json: it has no solid");
    terminal.check_fails("machining broken.step", 1, "broken.step: ");
    terminal.check_fails("turned broken.step", 1, "broken.step: ");
    terminal.check_fails("features missing.step", 1, "missing.step: ");
    terminal.check_fails("features part.json -o faces.step", 1, "faces.step: findings are not written in this form");
    terminal.check_fails("machining broken.step -o broken.step", 1,
                         "broken.step: writing it would overwrite the input");
    terminal.check_fails("moulding part.json --pull 0,0,0", 1, "--pull: 0,0,0 is no direction");
    terminal.check_fails("turned part.json --axis up", 1, "--axis: up is no direction");
    terminal.check_fails("features", 2, "FILE is required");
}
