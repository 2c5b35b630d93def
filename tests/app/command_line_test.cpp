#include "app/terminal.hpp"

using namespace trihedra::testing;

namespace {

/// The three edges of an 80 × 60 × 20 block, and a stray line.
const std::string block =
    R"({"version": 1, "steps": [{"pen": [[0, 0], [56.569, -32.660]]}, {"pen": [[0, 0], [42.426, 24.495]]},
    {"pen": [[0, 0], [0, 16.330]]}, {"pen": [[300, 0], [400, 0]]}]})";

double number_after(const std::string& text, const std::string& label) {
    const std::size_t at = text.find(label);
    REQUIRE(at != std::string::npos);
    return std::stod(text.substr(text.find(':', at) + 1));
}

} // namespace

TEST_CASE_METHOD(Terminal, "build reports the part and writes every output") {
    write("block.json", block);
    const Json built = report("build block.json -o Tëil.STEP -o block.stl");
    const Json& feature = built["features"].at(0);
    CHECK(Json{feature["id"], feature["shape"], feature["operation"], feature["name"]} ==
          Json{"f1", "box", "add", "block"});
    CHECK(feature["parameters"] == Json{{"length", 80}, {"width", 60}, {"height", 20}});
    CHECK(feature["bounds"] == Json{{"min", {0, 0, 0}}, {"max", {80, 60, 20}}});
    CHECK(built["part"] ==
          Json{{"valid", true}, {"solids", 1}, {"faces", 6}, {"volume", 96000}, {"bounds", feature["bounds"]}});
    CHECK(built["unused_strokes"] == Json{3});
    CHECK(read("block.stl").size() == 84 + 12 * 50);
    CHECK(report("info Tëil.STEP")["part"] == built["part"]);
}

TEST_CASE_METHOD(Terminal, "an independent reader finds the STL watertight and of the part's volume") {
    const std::string sample = GENERATE("bracket", "desk");
    const Json built = report("build '" SAMPLES "/" + sample + ".json' -o part.stl");
    const std::string checked = shell("admesh part.stl").out;
    CHECK(number_after(checked, "Total disconnected facets") == 0);
    CHECK(number_after(checked, "Backwards edges") == 0);
    CHECK(number_after(checked, "Facets reversed") == 0);
    CHECK(number_after(checked, "Volume") == Approx(built["part"]["volume"].get<double>()).epsilon(0.002));
}

TEST_CASE_METHOD(Terminal, "a sketch can go on from a STEP file") {
    write("block.json", block);
    report("build block.json -o block.step");
    write("hole.json",
          R"({"version": 1, "steps": [{"do": "ellipse", "centre": [49.5, 12.25], "major": 10, "minor": 5.77},
        {"pen": [[49.5, 12.25], [49.5, -12]]}]})");
    const Json built = report("build hole.json --onto block.step");
    CHECK(built["features"].at(0)["shape"] == "import");
    CHECK(built["features"].at(1)["name"] == "through_hole");
    CHECK(built["part"]["volume"].get<double>() == Approx(96000 - 2000 * 3.14159265));
}

TEST_CASE_METHOD(Terminal, "set changes a document in place, and refuses an invalid value without a change") {
    report("build '" SAMPLES "/bracket.json' -o Tëil.TRIHEDRA");
    const Json changed = report("set Tëil.TRIHEDRA 'f1.height=2*wall' 'wall=1/2 in'");
    CHECK(changed["features"][0]["parameters"]["height"] == 25.4);
    CHECK(changed["features"][4]["bounds"]["min"][2] == 0);
    CHECK(changed["parameters"]["wall"]["value"] == 12.7);
    CHECK(report("info Tëil.TRIHEDRA") == changed);
    CHECK(report("export Tëil.TRIHEDRA --ap242 -o a.stp -o a.3mf -o a.glb") == changed);
    CHECK(read("a.stp").find("AP242") != std::string::npos);
    CHECK(report("info a.stp")["part"]["volume"].get<double>() == Approx(changed["part"]["volume"].get<double>()));
    report("render Tëil.TRIHEDRA -o a.png --size 64x64");

    const std::string bytes = read("Tëil.TRIHEDRA");
    check_fails("set Tëil.TRIHEDRA f1.length=90 f1.height=0", 1, "Tëil.TRIHEDRA: f1.height: it must be from 0.001");
    check_fails("set Tëil.TRIHEDRA wall=-1", 1, "Tëil.TRIHEDRA: f1.height: it must be");
    check_fails("set Tëil.TRIHEDRA f9.height=1", 1, "Tëil.TRIHEDRA: there is no feature");
    check_fails("set Tëil.TRIHEDRA f1.height", 2, "ASSIGNMENT: f1.height is not NAME=VALUE");
    check_fails("set a.stp f1.height=1", 1, "a.stp: not a Trihedra document");
    CHECK(read("Tëil.TRIHEDRA") == bytes);
}

TEST_CASE_METHOD(Terminal, "warnings are in the report, or else on standard error") {
    write("far.json",
          R"({"version": 1, "steps": [{"do": "cylinder", "diameter": 2, "length": 2, "at": [900000, 0, 0]}]})");
    CHECK(report("build far.json -o far.step")["warnings"] == Json::array());
    const std::string warning = report("build far.json -o far.stl")["warnings"].at(0);
    CHECK(warning.starts_with("far.stl: the part was moved by"));
    CHECK(run("build far.json -o far.stl").err == "trihedra: warning: " + warning + "\n");
    CHECK(run("build far.json -o far.stl --json").err.empty());

    const std::size_t usual = read("far.stl").size();
    report("build far.json -o far.stl --mesh-tolerance 0.0002");
    CHECK(read("far.stl").size() > usual);
    check_fails("build far.json --mesh-tolerance nan", 2, "--mesh-tolerance: it must be from");
}

TEST_CASE_METHOD(Terminal, "fit reports each stroke's primitives") {
    write(
        "ink.json",
        R"({"version": 1, "steps": [{"pen": [[0, 0], [20, 11.5], [40, 23]]}, {"do": "confirm"}, {"pen": [[1, 1]]}]})");
    const Json strokes = report("fit ink.json")["strokes"];
    CHECK(strokes ==
          Json::parse(R"([{"segments": [{"kind": "line", "from": [0, 0], "to": [40, 23]}]}, {"segments": []}])"));
}

TEST_CASE_METHOD(Terminal, "render writes a picture of the size asked for") {
    write("block.json", block);
    CHECK(report("render block.json -o block.png --size 320x200")["width"] == 320);
    CHECK(read("block.png").substr(0, 24) == std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x40\0\0\0\xc8", 24));
}

TEST_CASE_METHOD(Terminal, "doctor says what it found, and what to do about the rest") {
    const Json findings = report("doctor");
    CHECK(findings["gpu"]["found"] == true);
    for (const Json& finding : findings) {
        CHECK(finding["found"] == finding["remedy"].get<std::string>().empty());
    }
}

TEST_CASE_METHOD(Terminal, "a failure is one line and exit status 1, and costs no file") {
    write("block.json", block);
    write("old.step", "kept");
    write("cut.json", block.substr(0, 60));
    write("line.json", R"({"version": 1, "steps": [{"pen": [[0, 0], [0, 50]]}]})");
    write("act.json", R"({"version": 1, "steps": [{"do": "fly\naway"}]})");
    for (const std::string command :
         {"fit cut.json", "build cut.json -o old.step --json", "render cut.json -o a.png"}) {
        check_fails(command, 1, "cut.json: not valid JSON: at line 1");
    }
    check_fails("build missing.json", 1, "missing.json: cannot be read: No such file or directory");
    check_fails("build act.json", 1, "act.json: step 1: there is no action");
    check_fails("build line.json -o old.step", 1, "line.json: it makes no solid to write; One edge");
    check_fails("build block.json -o old.step -o part.obj", 1, "part.obj: this type of file cannot be written");
    check_fails("build block.json -o block.json", 1, "block.json: writing it would overwrite the input");
    check_fails("info old.step", 1, "old.step: not a STEP file");
    CHECK(read("old.step") == "kept");
}

TEST_CASE_METHOD(Terminal, "wrong usage is exit status 2") {
    check_fails("build", 2, "SKETCH is required");
    check_fails("biuld", 2, "there is no subcommand biuld");
    check_fails("--vr --desktop", 2, "--");
    check_fails("render a.json", 2, "--output is required");
}
