#include "exchange/unpack.hpp"
#include "modeling/incremental/survey.hpp"
#include "modeling/mesh/face_mesh.hpp"
#include "modeling/mesh/mesh_solids.hpp"

#include "readers.hpp"
#include "solids.hpp"
#include "support/catch.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <TopoDS.hxx>
#include <nlohmann/json.hpp>

#include <set>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// Facets cut the corners of a curved face.
constexpr double faceting = 0.01;

using Corners = std::vector<std::array<float, 3>>;

bool every_edge_returns(const Corners& corners) {
    std::multiset<std::array<Corners::value_type, 2>> forwards;
    std::multiset<std::array<Corners::value_type, 2>> backwards;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto& next = corners[i - i % 3 + (i + 1) % 3];
        forwards.insert({corners[i], next});
        backwards.insert({next, corners[i]});
    }
    return forwards == backwards;
}

double enclosed_volume(const Corners& corners) {
    const auto at = [&](std::size_t i) { return Vec3(corners[i][0], corners[i][1], corners[i][2]); };
    double volume = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        volume += at(i).dot(at(i + 1).cross(at(i + 2))) / 6;
    }
    return volume;
}

std::string model_in(const std::string& package) {
    std::size_t room = 1 << 24;
    return unzip(
               package, [](std::string_view path) { return path.ends_with(".model"); }, room)
        .value()
        .at(0)
        .bytes;
}

nlohmann::json scene_in(const std::string& glb) {
    nlohmann::json scene;
    std::istringstream(glb.substr(20)) >> scene;
    return scene;
}

/// Why meshes that have been tampered with are refused.
std::string mesh_refusal(const std::function<void(std::vector<SolidMesh>&)>& tamper) {
    const Result<MeshFile> file = to_mesh_file(MeshFormat::stl, "part", default_mesh_tolerance, [&](double deflection) {
        std::vector<SolidMesh> meshes = mesh_solids(box({0, 0, 0}, {10, 10, 10}), {}, deflection).value();
        tamper(meshes);
        return meshes;
    });
    return file ? "" : file.error().cause;
}

} // namespace

TEST_CASE("other programs find each mesh closed and of the right volume") {
    for (const Specimen& specimen : specimens()) {
        INFO(specimen.name);
        const auto bytes = [&](MeshFormat format) { return mesh_file_of(specimen.shape, format).bytes; };

        const StlReport stl = read_with_admesh(bytes(MeshFormat::stl));
        CHECK(stl.repairs == 0);
        CHECK(stl.volume == Approx(specimen.volume).epsilon(faceting));

        const ThreeMfReport package = read_with_lib3mf(bytes(MeshFormat::three_mf));
        CHECK(package.warnings == 0);
        CHECK(package.millimetres);
        CHECK(package.manifold_and_oriented);
        CHECK(package.volume == Approx(specimen.volume).epsilon(faceting));

        const GlbReport glb = read_glb(bytes(MeshFormat::glb));
        CHECK_THAT(glb.problems, Catch::Matchers::Equals(""));
        CHECK(every_edge_returns(glb.corners));
        CHECK(enclosed_volume(glb.corners) * 1e9 == Approx(specimen.volume).epsilon(faceting));
    }
}

TEST_CASE("GLB is in metres with Y up") {
    const Corners corners = read_glb(mesh_file_of(box({0, 0, 0}, {500, 250, 125}), MeshFormat::glb).bytes).corners;
    CHECK(std::ranges::min(corners) == std::array{0.F, 0.F, -0.25F});
    CHECK(std::ranges::max(corners) == std::array{0.5F, 0.125F, 0.F});
}

TEST_CASE("a name stays text in 3MF and GLB") {
    const TopoDS_Shape part = box({0, 0, 0}, {1, 1, 1});
    const std::string text = R"(Zoë's "<b>" & {0} \n 部品 🔩)";
    CHECK(read_with_lib3mf(mesh_file_of(part, MeshFormat::three_mf, text + "\n\xff").bytes).name == text + " \ufffd");
    const GlbReport glb = read_glb(mesh_file_of(part, MeshFormat::glb, text + "\n\xff").bytes);
    CHECK(glb.problems.empty());
    CHECK(glb.name == text + " \ufffd");
}

TEST_CASE("a mesh that is empty, open or of another volume is not written") {
    CHECK(mesh_refusal([](auto& meshes) { meshes.clear(); }) == "there is no solid to export");
    CHECK(mesh_refusal([](auto& meshes) { meshes[0].faces.pop_back(); }) == R"(the mesh of "part" is not closed)");
    CHECK(mesh_refusal([](auto& meshes) { meshes[0].volume = 1020; }) ==
          R"(the mesh of "part" holds 1000 mm³ instead of 1020)");
}

TEST_CASE("a crack narrower than the tolerance is filled") {
    const auto with_crack = [](double width) {
        return mesh_refusal([&](auto& meshes) { meshes[0].faces[0].points[0] += Vec3::Constant(width); });
    };
    CHECK(with_crack(1e-3).empty());
    CHECK(with_crack(0.1) == R"(the mesh of "part" is not closed)");
}

TEST_CASE("a bore is within the mesh tolerance of its size") {
    const double tolerance = GENERATE(0.01, 0.002, 0.05);
    const TopoDS_Shape plate =
        BRepAlgoAPI_Cut(box({-200, -200, 0}, {400, 400, 9}), BRepPrimAPI_MakeCylinder(30, 9).Shape());
    double narrowest = 60;
    for (const auto& [a, b, c] :
         StlTriangles(mesh_file_of(plate, MeshFormat::stl, "part", {}, tolerance).bytes).triangles) {
        if (a.z() != b.z() || a.z() != c.z()) {
            narrowest =
                std::min({narrowest, (a + b).head<2>().norm(), (b + c).head<2>().norm(), (c + a).head<2>().norm()});
        }
    }
    CHECK(60 - narrowest < 1.01 * tolerance);
    CHECK(60 - narrowest > tolerance / 4);
}

TEST_CASE("any solid can be meshed from its edges alone") {
    std::vector<Specimen> solids = specimens();
    solids.push_back({"a torus", BRepPrimAPI_MakeTorus(10, 3), 180 * pi * pi});
    for (const Specimen& specimen : solids) {
        INFO(specimen.name);
        CHECK_NOTHROW(
            to_mesh_file(MeshFormat::stl, "part", 0.04, [&](double deflection) {
                SolidMesh solid{.volume = specimen.volume, .deflection = deflection};
                for (const TopoDS_Shape& face : parts_of(specimen.shape, TopAbs_FACE)) {
                    const auto alone = [](const TopoDS_Edge&) { return nullptr; };
                    solid.faces.push_back(
                        mesh_from_edges(SurveyedFace(TopoDS::Face(face)), deflection, alone).value().face.triangles);
                }
                return std::vector{solid};
            }).value());
    }
}

TEST_CASE("a part far from the origin keeps its shape, and says where it went") {
    const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(gp_Pnt(900000.3, -800000.3, 0), 1);
    const MeshFile stl = mesh_file_of(ball, MeshFormat::stl);
    CHECK_THAT(stl.warnings.at(0), Catch::Matchers::StartsWith("the part was moved by (-900000, 800001, "));
    const StlTriangles triangles(stl.bytes);
    CHECK(triangles.is_closed());
    CHECK(triangles.volume() == Approx(4 * pi / 3).epsilon(0.01));
    CHECK(read_with_lib3mf(mesh_file_of(ball, MeshFormat::three_mf).bytes).volume == Approx(4 * pi / 3).epsilon(0.01));

    const MeshFile glb = mesh_file_of(ball, MeshFormat::glb);
    CHECK(glb.warnings.empty());
    CHECK(scene_in(glb.bytes)["nodes"][0]["translation"][0] == 900);
    CHECK(enclosed_volume(read_glb(glb.bytes).corners) * 1e9 == Approx(4 * pi / 3).epsilon(0.01));
    CHECK(mesh_file_of(box({900000, 0, 0}, {1, 1, 1}), MeshFormat::stl).warnings.empty());
}

TEST_CASE("3MF and GLB keep bodies apart with their names and colours, and 3MF in the positive octant") {
    const TopoDS_Shape pair = together({box({-5, -5, 3}, {10, 10, 10}), box({0, 0, 3}, {10, 10, 10})});
    const SolidLabels labels{std::make_shared<SolidLabel>(SolidLabel{"Plate", {{1, 0.5, 0}}}),
                             std::make_shared<SolidLabel>(SolidLabel{"Screw"})};
    const std::string package = mesh_file_of(pair, MeshFormat::three_mf, "part", labels).bytes;
    CHECK(read_with_lib3mf(package).warnings == 0);
    using Catch::Matchers::Contains;
    CHECK_THAT(model_in(package), Contains(R"(name="Plate" pid="3" pindex="0")") &&
                                      Contains(R"(displaycolor="#FF8000")") && Contains(R"(name="Screw"><mesh>)") &&
                                      Contains(R"(x="0" y="0" z="3")") && Contains(R"(x="15" y="15" z="13")") &&
                                      !Contains("=\"-"));

    const std::string glb = mesh_file_of(pair, MeshFormat::glb, "part", labels).bytes;
    CHECK(read_glb(glb).problems.empty());
    const nlohmann::json scene = scene_in(glb);
    CHECK((scene["nodes"][0]["name"] == "Plate" && scene["nodes"][1]["name"] == "Screw"));
    CHECK(scene["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"][1].get<double>() ==
          Approx(0.214).margin(1e-3));
}
