// STEP as people bring it: several bodies, surfaces, gaps, archives and assemblies in several files.
#include "base/files.hpp"
#include "exchange/step.hpp"
#include "exchange/step_files.hpp"
#include "exchange/zip.hpp"

#include "solids.hpp"
#include "support/catch.hpp"
#include "support/encodings.hpp"
#include "support/scratch.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <STEPControl_Writer.hxx>
#include <fmt/format.h>

using namespace trihedra;
using namespace trihedra::testing;
using Catch::Matchers::Contains;

namespace {

std::string cube_file(double size, const std::string& name = "cube") {
    return write_step({box({0, 0, 0}, Vec3::Constant(size))}, name).value();
}

/// Unlike Trihedra's own writer, this takes surfaces too.
std::string file_of_shapes(const std::vector<TopoDS_Shape>& shapes) {
    const Scratch scratch;
    cube_file(1); // silences the translator
    STEPControl_Writer writer;
    writer.Transfer(together(shapes), STEPControl_AsIs);
    writer.Write((scratch / "shapes.step").c_str());
    return read_file(scratch / "shapes.step", 1 << 24).value();
}

/// An assembly that has each part in the file of that name, 100 mm further along X than the one before.
std::string assembly_file(const std::vector<std::string>& names) {
    std::string text = R"(ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
#1=APPLICATION_CONTEXT(''); #2=PRODUCT_CONTEXT('',#1,''); #3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''));
#6=DOCUMENT_TYPE('geometry'); #7=EXTERNAL_SOURCE(IDENTIFIER('')); #8=IDENTIFICATION_ROLE('external document id and location',$);
#9=CARTESIAN_POINT('',(0.,0.,0.));
)";
    std::string places;
    for (std::size_t n = 2; n < names.size() + 2; ++n) {
        places += fmt::format(",#{}08", n);
    }
    for (std::size_t n = 1; n < names.size() + 2; ++n) {
        text +=
            fmt::format(R"(#{0}00=PRODUCT('','product {0}','',(#2)); #{0}01=PRODUCT_DEFINITION_FORMATION('','',#{0}00);
#{0}02=PRODUCT_DEFINITION('','',#{0}01,#3); #{0}03=PRODUCT_DEFINITION_SHAPE('','',#{0}02);
#{0}04=AXIS2_PLACEMENT_3D('',#9,$,$); #{0}05=SHAPE_REPRESENTATION('',(#{0}04{1}),#5); #{0}06=SHAPE_DEFINITION_REPRESENTATION(#{0}03,#{0}05);
)",
                        n, n == 1 ? places : "");
        text += n == 1
                    ? ""
                    : fmt::format(R"(#{0}07=CARTESIAN_POINT('',({2}.,0.,0.)); #{0}08=AXIS2_PLACEMENT_3D('',#{0}07,$,$);
#{0}09=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{0}','','',#102,#{0}02,$); #{0}10=PRODUCT_DEFINITION_SHAPE('','',#{0}09);
#{0}11=ITEM_DEFINED_TRANSFORMATION('','',#{0}04,#{0}08); #{0}13=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{0}12,#{0}10);
#{0}12=(REPRESENTATION_RELATIONSHIP('','',#{0}05,#105)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{0}11)SHAPE_REPRESENTATION_RELATIONSHIP());
#{0}14=DOCUMENT_FILE('{1}','','',#6,'',$); #{0}15=APPLIED_DOCUMENT_REFERENCE(#{0}14,'',(#{0}02));
#{0}16=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{1}',#8,#7,(#{0}14));
)",
                                  n, names[n - 2], 100 * (n - 1));
    }
    return text + "ENDSEC; END-ISO-10303-21;\n";
}

struct StepFolder {
    void put(const std::string& name, const std::string& bytes) const {
        std::filesystem::create_directories((scratch / name).parent_path());
        REQUIRE(write_file(scratch / name, bytes));
    }

    Result<ImportedBody> import(const std::string& name) const {
        return gather_step(scratch / name).and_then([](const std::string& bytes) { return read_step(bytes, {1}); });
    }

    std::string gzipped(const std::string& bytes) const {
        put("plain", bytes);
        REQUIRE(std::system(("gzip -f '" + (scratch / "plain").string() + "'").c_str()) == 0);
        return read_file(scratch / "plain.gz", 1 << 24).value();
    }

    Scratch scratch;
};

ImportedBody imported(const Result<ImportedBody>& body) {
    INFO((body ? "" : body.error().message()));
    REQUIRE(body.has_value());
    return *body;
}

} // namespace

TEST_CASE("a closed surface beside a solid is a body, and an open one is reported") {
    const TopoDS_Shape shell = parts_of(box({50, 0, 0}, {20, 20, 20}), TopAbs_SHELL).at(0);
    const ImportedBody both = imported(read_step(file_of_shapes({box({0, 0, 0}, {10, 10, 10}), shell}), {1}));
    CHECK(volume_of(both.shape) == Approx(9000));
    CHECK(both.warnings.empty());

    const TopoDS_Shape face = BRepBuilderAPI_Copy(parts_of(shell, TopAbs_FACE).at(0));
    const ImportedBody one = imported(read_step(file_of_shapes({box({0, 0, 0}, {10, 10, 10}), face}), {1}));
    CHECK(one.warnings == std::vector<std::string>{"1 face that encloses no solid was left out"});
}

TEST_CASE("a body that no product has is not dropped in silence") {
    const std::string file = cube_file(10);
    const std::size_t shell = file.rfind('#', file.find("= CLOSED_SHELL"));
    const std::string orphan =
        "#9000=MANIFOLD_SOLID_BREP('Spare'," + file.substr(shell, file.find(' ', shell) - shell) + ");\nENDSEC;\nEND";
    CHECK_THAT(imported(read_step(replaced(file, "ENDSEC;\nEND", orphan), {1})).warnings.at(0),
               Contains(R"(body #9000, "Spare", was left out)"));
}

TEST_CASE("a narrow gap is closed, a wider one with a warning, and a wide one is refused") {
    const auto with_top_at = [](const std::string& height) {
        std::string file = cube_file(30);
        const std::size_t top = file.find("(0.,0.,30.)", file.rfind("= PLANE("));
        return read_step(file.replace(top, 11, "(0.,0.," + height + ")"), {1});
    };
    CHECK(imported(with_top_at("30.005")).warnings.empty());
    CHECK(imported(with_top_at("30.05")).warnings ==
          std::vector<std::string>{"gaps of up to 0.05 mm between faces were closed"});
    CHECK_THAT(with_top_at("35.").error().cause, Contains("has a gap of 5 mm"));
}

TEST_CASE("a part of nanometres or of many kilometres is refused") {
    CHECK(read_step(replaced(cube_file(10), ".MILLI.", ".NANO."), {1}).error().cause ==
          "the part is smaller than the limit of 0.001 mm");
    CHECK_THAT(read_step(replaced(cube_file(5000), ".MILLI.", ".KILO."), {1}).error().cause,
               Contains("larger than the limit"));
}

TEST_CASE("bodies come back from STEP with their names and colours") {
    const SolidLabels labels{std::make_shared<SolidLabel>(SolidLabel{"Zoë's '@0' plate", {{0.2, 0.4, 0.6}}}),
                             std::make_shared<SolidLabel>(SolidLabel{"Screw", {{1, 0, 0}}}),
                             std::make_shared<SolidLabel>(SolidLabel{"Nut"})};
    const Body three{together({box({0, 0, 0}, {9, 9, 9}), box({3, 3, 3}, {9, 9, 9}), box({50, 0, 0}, {1, 1, 1})})};
    const std::string file = write_step(three, "part", StepSchema::ap214, labels).value();
    CHECK_THAT(file, Contains("COLOUR_RGB('',0.2") || Contains("COLOUR_RGB('',0.19999"));
    const ImportedBody body = imported(read_step(file, {1}));
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const SolidLabel& label = *body.face_labels.at(6 * i);
        CHECK(label.name == labels[i]->name);
        REQUIRE(label.colour.has_value() == labels[i]->colour.has_value());
        CHECK((!label.colour || Vec3(label.colour->data()).isApprox(Vec3(labels[i]->colour->data()), 1e-5)));
    }
    CHECK_THAT(body.warnings.at(0), Contains(R"(overlaps solid 2 of 3 ("Screw"))"));
}

TEST_CASE_METHOD(StepFolder, "STEP is read gzipped and zipped") {
    const std::string file = cube_file(10);
    const std::string halves = gzipped(file.substr(0, 999)) + gzipped(file.substr(999));
    const std::string with_litter =
        to_zip({{"readme.txt", "Hello"}, {"__MACOSX/._a.STP", "x"}, {"cad/a.STP", file}}).value();
    for (const std::string& bytes : {gzipped(file), halves, to_zip({{"part", file}}).value(), with_litter}) {
        put("part.stpZ", bytes);
        CHECK(gather_step(scratch / "part.stpZ") == file);
        CHECK(unpack_step(bytes.substr(0, bytes.size() - 9)).error().cause ==
              "the compressed file is damaged or cut short");
        CHECK_THAT(unpack_step(bytes, 1000).error().cause, Contains("larger than the limit"));
    }
    CHECK_THAT(unpack_step(to_zip({{"a.step", file}, {"b.step", file}}).value()).error().cause,
               Contains(R"(such as "a.step" and "b.step")"));
    CHECK(unpack_step(to_zip({{"a.txt", ""}, {"b.txt", ""}}).value()).error().cause ==
          "the archive holds no STEP file");
    CHECK((is_step_source("a.STPZ") && is_step_source("a.step.gz") && !is_step_source("a.json.gz")));
}

TEST_CASE_METHOD(StepFolder, "an assembly's parts are read from the files beside it") {
    put("top.stp", assembly_file({"FOOT.STP", R"(C:\\Work\\F\X2\00FC\X0\sse.stp)", "inner/sub.stp", "gone.stp"}));
    put("foot.stp", cube_file(10, "Foot"));
    put("Füsse.stp", gzipped(replaced(cube_file(2), ".MILLI.", ".CENTI.")));
    put("inner/sub.stp", assembly_file({"../foot.stp", "pin.stp"}));
    put("inner/pin.stp", cube_file(1));
    const ImportedBody body = imported(import("top.stp"));
    CHECK(volume_of(body.shape) == Approx(1000 + 8000 + 1000 + 1));
    CHECK(bounds_in(body.shape).isApprox(Bounds(Vec3(100, 0, 0), Vec3(501, 20, 20)), 1e-6));
    CHECK(body.face_labels.front()->name == "Foot");
    CHECK(body.warnings ==
          std::vector<std::string>{"parts were left out whose files are not in the assembly's folder: gone.stp"});

    put("all.zip", to_zip({{"x/a.stp", cube_file(3)}, {"x/top.stp", assembly_file({"a.stp", "a.stp"})}}).value());
    CHECK(volume_of(imported(import("all.zip")).shape) == Approx(54));
    put("loop.stp", assembly_file({"back.stp"}));
    put("back.stp", assembly_file({"loop.stp"}));
    CHECK(import("loop.stp").error().cause == "its part loop.stp contains itself");
}

TEST_CASE_METHOD(StepFolder, "no part is read from outside the assembly's folder") {
    put("other/outside.stp", cube_file(10));
    put("job/top.stp", assembly_file({"../other/outside.stp", (scratch / "other/outside.stp").string(), "link.stp",
                                      "door/outside.stp"}));
    std::filesystem::create_symlink(scratch / "other/outside.stp", scratch / "job/link.stp");
    std::filesystem::create_symlink(scratch / "other", scratch / "job/door");
    CHECK_THAT(import("job/top.stp").error().cause,
               Contains("its parts are in files that are not in its folder: ../other/outside.stp") &&
                   Contains("link.stp"));
}
