#include "exchange/heal.hpp"
#include "exchange/step.hpp"

#include "solids.hpp"
#include "support/catch.hpp"
#include "support/encodings.hpp"

#include <BRepBuilderAPI_Copy.hxx>

using namespace trihedra;
using namespace trihedra::testing;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

namespace {

TopoDS_Shape block() {
    return box({0, 0, 0}, {10, 20, 30});
}

std::string block_file(const std::string& name = "block", StepSchema schema = StepSchema::ap214) {
    return write_step({block()}, name, schema).value();
}

double volume_in(const std::string& file) {
    const Result<Body> body = read_step(file, {1});
    INFO((body ? "" : body.error().message()));
    REQUIRE(body.has_value());
    CHECK(is_valid_solid(body->shape));
    return volume_of(body->shape);
}

std::string cause(const std::string& file) {
    const Result<Body> body = read_step(file, {1});
    return body ? "" : body.error().cause;
}

bool holds(const std::string& file, const std::string& text) {
    return file.find(text) != std::string::npos;
}

std::string without_first(std::string file, const std::string& entity) {
    const std::size_t at = file.find("= " + entity + "(");
    const std::size_t start = file.rfind('#', at);
    return file.erase(start, file.find(';', at) + 1 - start);
}

} // namespace

TEST_CASE("solids come back from either schema as one product") {
    const StepSchema schema = GENERATE(StepSchema::ap242, StepSchema::ap214);
    for (const Specimen& specimen : specimens()) {
        INFO(specimen.name);
        const std::string file = write_step({specimen.shape}, "part", schema).value();
        CHECK(holds(file, "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING") == (schema == StepSchema::ap242));
        CHECK(holds(file, "AUTOMOTIVE_DESIGN") == (schema == StepSchema::ap214));
        CHECK(holds(file, "SI_UNIT(.MILLI.,.METRE.)"));
        CHECK(file.find("= PRODUCT(") == file.rfind("= PRODUCT("));
        CHECK(volume_in(file) == Approx(specimen.volume).epsilon(1e-6));
    }
}

TEST_CASE("a name stays text in STEP") {
    const auto [name, spelt] = GENERATE(table<std::string, std::string>({
        {R"(Joe's "<&>" \X2\)", R"('Joe''s "<&>" \\X2\\')"},
        {"Zoë 🔩\n\xff", R"('Zo\X2\00EB\X0\ \X4\0001F529\X0\ \X2\FFFD\X0\')"},
        {"a');", R"('a\X2\0027\X0\);')"},
        {"@name /*", "'@name /*'"},
    }));
    const std::string file = block_file(name);
    CHECK(holds(file, "PRODUCT(" + spelt + "," + spelt));
    CHECK(holds(file, "FILE_NAME(" + spelt));
    CHECK(volume_in(file) == Approx(6000));
}

TEST_CASE("STEP reads the same however it was saved") {
    const std::string file = block_file();
    for (const std::string& saved : in_every_encoding(replaced(file, "\n", "\r\n"))) {
        CHECK(volume_in(saved) == Approx(6000));
    }
    CHECK(volume_in(replaced(file, " = ", "\u00a0=\u00a0")) == Approx(6000));
    CHECK(volume_in("The ISO-10303-21 file for Zo\xeb:\n\n" + file + "\nRegards\x1a") == Approx(6000));
}

TEST_CASE("other units become millimetres") {
    CHECK(volume_in(replaced(block_file(), ".MILLI.", ".CENTI.")) == Approx(6000e3));
}

TEST_CASE("a bad STEP file gets one cause") {
    const std::string file = block_file();
    CHECK(cause("") == "the file is empty");
    CHECK(cause("solid block\nendsolid\n") == "not a STEP file, which starts with ISO-10303-21");
    CHECK(cause("PK\3\4") == "the compressed file is damaged or cut short");
    CHECK_THAT(cause(file.substr(0, file.size() / 2)), StartsWith("the STEP file is cut short"));
    CHECK(cause("ISO-10303-21;\nwords\nEND-ISO-10303-21;") == "the STEP file's syntax is broken");
    CHECK(cause(write_step({together({})}, "nothing").value()) == "the STEP file holds no solid");
    CHECK_THAT(cause(replaced(file, "VERTEX_POINT(", "VERTEX_POINT(1,")), EndsWith(" is malformed"));
    for (const char* entity :
         {"LINE", "VERTEX_POINT", "EDGE_CURVE", "PLANE", "ADVANCED_FACE", "CLOSED_SHELL", "MANIFOLD_SOLID_BREP"}) {
        CHECK_THAT(cause(without_first(file, entity)), StartsWith("entity #") && EndsWith(" is missing"));
    }
}

TEST_CASE("a point in the place of a curve on a surface is refused") {
    std::string file = block_file();
    const std::size_t point = file.rfind('#', file.find("= CARTESIAN_POINT"));
    const std::size_t curve = file.find('#', file.find("DEFINITIONAL_REPRESENTATION"));
    file.replace(curve, file.find(')', curve) - curve, file.substr(point, file.find(' ', point) - point));
    CHECK_THAT(cause(file), EndsWith(" is malformed"));
}

TEST_CASE("a number that overflows is refused, but not one that underflows or is part of a name") {
    const std::string file = block_file("1.E999");
    CHECK_THAT(cause(replaced(file, "30.)", "1.E999)")), StartsWith("a number in line ") && EndsWith(" is not finite"));
    CHECK(volume_in(replaced(file, "(0.,0.,0.)", "(0.,/* it's 1.E999 */0.,1.E-999)")) == Approx(6000));
}

TEST_CASE("a solid that lacks a face is refused, not left out") {
    std::string file = write_step({together({block(), box({50, 0, 0}, {1, 1, 1})})}, "pair").value();
    const std::size_t first_face = file.find('#', file.find("CLOSED_SHELL"));
    file.erase(first_face, file.find(',', first_face) + 1 - first_face);
    CHECK_THAT(cause(file), StartsWith("solid #") && EndsWith(" is not closed"));
}

TEST_CASE("a solid that is inside out is repaired") {
    CHECK(volume_of(healed_solids(block().Reversed()).value().at(0)) == Approx(6000));
}

TEST_CASE("loose faces give the solid that they enclose, with its cavity") {
    std::vector<TopoDS_Shape> faces;
    for (const TopoDS_Shape& face : parts_of(together({block(), box({1, 1, 1}, {2, 2, 2})}), TopAbs_FACE)) {
        faces.push_back(BRepBuilderAPI_Copy(face));
    }
    const std::vector<TopoDS_Shape> solids = healed_solids(together(faces)).value();
    REQUIRE(solids.size() == 1);
    CHECK(volume_of(solids.front()) == Approx(5992));
    faces.resize(5);
    CHECK(healed_solids(together(faces)).value().empty());
}
