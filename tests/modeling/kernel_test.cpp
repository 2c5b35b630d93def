#include "exchange/translator.hpp"
#include "modeling/kernel.hpp"
#include "part/facets.hpp"
#include "part/picking.hpp"

#include "support/catch.hpp"

#include <set>

using namespace trihedra;

namespace {

const Mat3 downwards = Vec3(1, -1, -1).asDiagonal();

Feature plate(double height = 20) {
    return {{1}, "block", Box{100, 80, height}};
}

Feature hole(int id, double x, double top, double length, bool through) {
    return {{id}, "hole", Cylinder{10, length}, Operation::cut, {{x, 40, top}, downwards}, {}, through};
}

Feature blend(double size, bool rounded, const std::string& first = "end", int id = 2) {
    return {{id},
            "blend",
            Blend{{{{{1}, first}, {{1}, first == "end" ? "side0" : "start"}}}, size, rounded},
            Operation::cut};
}

std::shared_ptr<const BuiltPart> build(std::vector<Feature> features) {
    Kernel kernel(step_translator);
    kernel.submit(std::move(features));
    return kernel.wait();
}

std::multiset<std::string> face_names(const BuiltPart& part) {
    std::multiset<std::string> names;
    for (const Face& face : part.faces) {
        names.insert(face.name.text());
    }
    return names;
}

double enclosed_volume(const Triangles& mesh) {
    double volume = 0;
    for (const auto& [a, b, c] : mesh.corners) {
        volume += mesh.points[a].dot(mesh.points[b].cross(mesh.points[c])) / 6;
    }
    return volume;
}

Path square_path(double half) {
    return polygon(std::array<Vec2, 4>{{{-half, -half}, {-half, half}, {half, half}, {half, -half}}});
}

} // namespace

TEST_CASE("every shape has its exact volume, and its mesh and its ghost enclose about as much") {
    const Path half_disc{Line{{-10, 0}, {10, 0}}, Arc{{{0, 0}, 10}, 0, -pi}};
    const Path bezier{Spline{{{0, 0}, {0, 10}, {10, 10}, {10, 0}}}, Line{{10, 0}, {0, 0}}};
    const std::vector<std::pair<Shape, double>> cases{
        {Box{2, 3, 4}, 24},
        {Cylinder{20, 5, 10}, pi * 75 * 5},
        {Sphere{10}, pi * 1000 / 6},
        {Cone{20, 0, 9}, 300 * pi},
        {Cone{20, 10, 12}, 700 * pi},
        {Extrusion{{Profile{half_disc}}, 2}, 100 * pi},
        {Extrusion{{Profile{bezier}}, 2}, 120},
        {Extrusion{{Profile{square_path(20), {{Ellipse{{0, 0}, 10, 5, 1}}}}}, 2}, 3200 - 100 * pi},
        {Revolution{{Circle{{20, 0}, 5}}}, 2 * pi * 20 * pi * 25},
        {Sweep{{square_path(2)}, {Arc{{{30, 0}, 30}, pi, -pi / 2}}, pi / 2}, 16 * 15 * pi},
        {Loft{square_path(10), square_path(5), 6}, (400 + 200 + 100) * 2}};
    for (const auto& [shape, volume] : cases) {
        const Feature feature{
            {1}, "", shape, Operation::add, {{5, 6, 7}, Eigen::AngleAxisd(1, Vec3(1, 2, 2) / 3).toRotationMatrix()}};
        const auto part = build({feature});
        CAPTURE(shape_name(shape), volume);
        REQUIRE(part->valid);
        CHECK(part->volume == Approx(volume).epsilon(1e-4));
        double meshed = 0;
        for (const Face& face : part->faces) {
            meshed += enclosed_volume(face.triangles);
        }
        CHECK(meshed == Approx(volume).epsilon(0.01));
        const Facets ghost = facet(feature, {});
        CHECK(enclosed_volume(ghost.triangles) == Approx(volume).epsilon(0.02));
        CHECK(ghost.bounds.center().isApprox(part->bounds.center(), 0.02));
    }
}

TEST_CASE("a prism on a spline of many spans has its true volume, wherever it stands") {
    Spline flower{.closed = true};
    for (int i = 0; i < 24; ++i) {
        flower.poles.emplace_back((i % 4 < 2 ? 70 : 45) * Vec2(std::cos(pi * i / 12), std::sin(pi * i / 12)));
    }
    std::vector<Vec2> outline;
    outline.reserve(20000);
    for (int i = 0; i < 20000; ++i) {
        outline.push_back(point_at(flower, i / 20000.0));
    }
    const auto part = build({plate(), {{2}, "", Extrusion{{Profile{{flower}}}, 90}, Operation::add, {{900, 900, 0}}}});
    CHECK(part->volume - 160e3 == Approx(90 * signed_area(outline)).epsilon(1e-5));
}

TEST_CASE("faces are named by the feature that made them, through booleans") {
    const Feature slot{{3}, "slot", Box{10, 80, 5}, Operation::cut, {{70, 80, 20}, downwards}};
    const auto part = build({plate(), hole(2, 30, 20, 8, false), slot});
    CHECK(face_names(*part) == std::multiset<std::string>{"f1.start", "f1.end", "f1.end", "f1.side0", "f1.side1",
                                                          "f1.side2", "f1.side3", "f2.side0", "f2.end", "f3.end",
                                                          "f3.side1", "f3.side3"});
    CHECK(part->faces[seen_at(*part, {30, 40, 0}, Vec3::UnitZ())->face].name.text() == "f2.end");
}

TEST_CASE("faces that merge keep the older name") {
    const auto part = build({plate(), {{2}, "wall", Box{10, 80, 30}, Operation::add, {{0, 0, 20}}}});
    CHECK(part->faces.size() == 8);
    CHECK(part->faces[seen_at(*part, {0, 40, 45}, -Vec3::UnitX())->face].name.text() == "f1.side3");
}

TEST_CASE("a through cut stays through when the plate grows, and ends at the far face") {
    const auto part = build({plate(50), hole(2, 30, 50, 20, true)});
    CHECK(part->volume == Approx(400e3 - pi * 25 * 50));
    CHECK(part->features[1].through_length == 50);
    CHECK(part->features[1].bounds.min().z() == Approx(0).margin(1e-6));
}

TEST_CASE("a through cut spares a second wall that it was not drawn to reach") {
    const Feature lower{{2}, "plate", Box{100, 80, 10}, Operation::add, {{0, 0, -50}}};
    const auto part = build({plate(), lower, hole(3, 30, 20, 20, true)});
    CHECK(part->solids == 2);
    CHECK(part->volume == Approx(240e3 - pi * 25 * 20));
}

TEST_CASE("booleans of tangent and coplanar solids give a valid solid or a marked feature") {
    const Feature tangent_hole{{2}, "", Cylinder{20, 20}, Operation::cut, {{10, 40, 20}, downwards}};
    const Feature flush_pad{{3}, "", Box{100, 80, 5}, Operation::add, {{0, 0, 20}}};
    const Feature tangent_boss{{4}, "", Cylinder{80, 10}, Operation::add, {{60, 40, 25}}};
    const auto part = build({plate(), tangent_hole, flush_pad, tangent_boss});
    const std::array changes{160e3, -2000 * pi, 40e3, 16000 * pi};
    double volume = 0;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        volume += part->features[i].failure ? 0 : changes[i];
    }
    CHECK(part->volume == Approx(volume));
    CHECK_FALSE(part->features[2].failure);
}

TEST_CASE("kernels on several threads write STEP at once") {
    std::array kernels{Kernel(step_translator), Kernel(step_translator), Kernel(step_translator),
                       Kernel(step_translator)};
    std::vector<std::future<Result<std::string>>> texts;
    for (Kernel& kernel : kernels) {
        kernel.submit({plate()});
        texts.push_back(kernel.to_step("plate"));
    }
    for (auto& text : texts) {
        CHECK(build({{{1}, "", Import{std::make_shared<std::string>(text.get().value())}}})->volume == Approx(160e3));
    }
}

TEST_CASE("a chamfer and a fillet find their edge by name") {
    CHECK(build({plate(), blend(4, false)})->volume == Approx(160e3 - 800));
    const auto rounded = build({plate(30), blend(4, true)});
    CHECK(rounded->volume == Approx(240e3 - (16 - 4 * pi) * 100));
    CHECK(face_names(*rounded).count("f2.blend") == 1);
}

TEST_CASE("a fillet that does not fit is marked, and the part stays as it was") {
    const auto part = build({plate(10), blend(5, true), blend(5.1, true, "side0", 3)});
    REQUIRE(part->features[2].failure);
    CHECK(part->features[2].failure->message() == "f3: it does not fit on the faces beside its edge; make it smaller");
    CHECK(part->volume == Approx(80e3 - (25 - 6.25 * pi) * 100));
    CHECK_FALSE(build({plate(10), blend(5, true), blend(5, true, "side0", 3)})->features[2].failure);
}

TEST_CASE("merging faces is not allowed to corrupt a sphere with a cube cut from it") {
    const auto part = build({{{1}, "", Sphere{10}}, {{2}, "", Box{8, 8, 8}, Operation::cut, {{-4, -4, -4}}}});
    CHECK(part->volume == Approx(87.96).margin(0.01));
}

TEST_CASE("a cut that misses, or has nothing to cut, says so") {
    CHECK(build({plate(), hole(2, 300, 20, 8, false)})->features[1].failure.value().cause ==
          "the cut does not reach the part");
    CHECK(build({hole(1, 30, 20, 8, false)})->features[0].failure.value().cause == "there is no material to work on");
}

TEST_CASE("only the last request counts, and going back to an earlier one reuses its part") {
    Kernel kernel(step_translator);
    kernel.submit({plate()});
    const auto first = kernel.wait();
    std::vector<Feature> features{plate()};
    for (int i = 0; i < 6; ++i) {
        features.push_back(hole(i + 2, 12.0 + 14 * i, 20, 20, true));
        kernel.submit(features);
    }
    CHECK(kernel.wait()->volume == Approx(160e3 - 6 * pi * 25 * 20));
    CHECK_FALSE(kernel.busy());
    kernel.submit({plate()});
    CHECK(kernel.wait() == first);
}

TEST_CASE("STEP holds the exact solid under its name") {
    Kernel kernel(step_translator);
    kernel.submit({plate(), hole(2, 30, 20, 20, true)});
    const std::string text = kernel.to_step("Joe's plate").get().value();
    CHECK(text.find("PRODUCT('Joe''s plate'") != std::string::npos);
    CHECK(text.find("CYLINDRICAL_SURFACE") != std::string::npos);
    CHECK(text.find("SI_UNIT(.MILLI.,.METRE.)") != std::string::npos);
    const auto back = build({{{1}, "import", Import{std::make_shared<std::string>(text)}}});
    CHECK(back->volume == Approx(160e3 - pi * 25 * 20).epsilon(1e-9));
    CHECK(back->faces.size() == 7);
}
