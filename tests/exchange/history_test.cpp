// The kernel's results, as they are exported, against what the features' own shapes say.
#include "exchange/step.hpp"
#include "exchange/translator.hpp"
#include "modeling/kernel.hpp"
#include "part/dimensions.hpp"

#include "readers.hpp"
#include "solids.hpp"
#include "support/catch.hpp"

#include <BRepPrimAPI_MakeCylinder.hxx>

#include <fmt/format.h>
#include <random>
#include <set>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// Z along one of the six axis directions.
Frame frame_at(const Vec3& origin, int direction) {
    const Vec3 z = Vec3::Unit(direction % 3) * (direction < 3 ? 1 : -1);
    const Vec3 x = direction % 3 == 2 ? Vec3::UnitX() : Vec3(Vec3::UnitZ().cross(z));
    Frame frame{origin};
    frame.axes << x, z.cross(x), z;
    return frame;
}

constexpr int straight_down = 5;

/// A 40 × 40 × 10 plate, with a Ø10 × 20 screw that overlaps it.
Feature plate_and_screw() {
    const TopoDS_Shape both =
        together({box({0, 0, 0}, {40, 40, 10}), BRepPrimAPI_MakeCylinder(gp_Ax2({20, 20, 0}, {0, 0, 1}), 5, 20)});
    const SolidLabels labels{std::make_shared<SolidLabel>(SolidLabel{"Plate"}),
                             std::make_shared<SolidLabel>(SolidLabel{"Screw"})};
    return {{1},
            "import",
            Import{std::make_shared<const std::string>(write_step({both}, "pair", StepSchema::ap214, labels).value())}};
}

/// Negative inside, and never further from zero than the point is from the surface, but for a cone's slope.
double depth_in(const Shape& shape, const Vec3& p) {
    const auto round = [](const Vec3& at, double radius, double length) {
        return std::max({at.head<2>().norm() - radius, -at.z(), at.z() - length});
    };
    const auto square = [&](const Vec3& size) { return std::max((-p).maxCoeff(), (p - size).maxCoeff()); };
    if (const auto* block = std::get_if<Box>(&shape)) {
        return square({block->length, block->width, block->height});
    }
    if (const auto* cylinder = std::get_if<Cylinder>(&shape)) {
        return round(p, cylinder->diameter / 2, cylinder->length);
    }
    if (const auto* cone = std::get_if<Cone>(&shape)) {
        return round(p, std::lerp(cone->diameter, cone->top_diameter, p.z() / cone->length) / 2, cone->length);
    }
    if (const auto* sphere = std::get_if<Sphere>(&shape)) {
        return p.norm() - sphere->diameter / 2;
    }
    return std::min(square({40, 40, 10}), round(p - Vec3(20, 20, 0), 5, 20));
}

double depth_in(const Feature& feature, const Vec3& point) {
    std::vector<Vec3> images{point};
    if (const auto& mirror = feature.mirror) {
        images.emplace_back(point - 2 * (point - mirror->origin).dot(mirror->normal) * mirror->normal);
    }
    double depth = std::numeric_limits<double>::infinity();
    const Pattern pattern = feature.pattern.value_or(Pattern());
    for (const Vec3& image : images) {
        for (int copy = 0; copy < pattern.count; ++copy) {
            const Vec3 at = image - copy * pattern.extent * pattern.direction;
            depth =
                std::min(depth, depth_in(feature.shape, feature.frame.axes.transpose() * (at - feature.frame.origin)));
        }
    }
    return depth;
}

/// Nothing for a point so near a surface that the mesh may differ.
std::optional<bool> is_in_part(std::span<const Feature> features, const BuiltPart& part, const Vec3& point) {
    bool inside = false;
    for (std::size_t i = 0; i < features.size(); ++i) {
        const double depth = depth_in(features[i], point);
        if (std::abs(depth) < 0.2) {
            return std::nullopt;
        }
        if (!part.features[i].failure) {
            const Operation operation = features[i].operation;
            inside = operation == Operation::add ? inside || depth < 0
                                                 : inside && (depth < 0) == (operation == Operation::intersect);
        }
    }
    return inside;
}

/// On a coarse grid, so that faces often coincide, touch or are tangent.
Feature random_feature(int id, std::mt19937& random) {
    const auto tens = [&](int least, int most) {
        return 10.0 * (least + static_cast<int>(random() % (most - least + 1)));
    };
    const std::array<Shape, 7> shapes{Box{tens(1, 3), tens(1, 3), tens(1, 3)},
                                      Box{tens(1, 5), tens(1, 2), 5},
                                      Cylinder{10, tens(1, 4)},
                                      Cylinder{20, tens(1, 4)},
                                      Cylinder{20, tens(1, 4)},
                                      Cone{20, tens(0, 1), tens(1, 2)},
                                      Sphere{tens(1, 2)}};
    Feature feature{{id}, "", shapes[random() % shapes.size()], random() % 5 < 2 ? Operation::add : Operation::cut};
    feature.frame = frame_at(Vec3{tens(1, 3), tens(1, 3), tens(0, 2)}, static_cast<int>(random() % 6));
    if (const auto extra = random() % 12; extra == 0) {
        feature.mirror = {{20, 20, 0}, Vec3::Unit(static_cast<int>(random() % 2))};
    } else if (extra == 1) {
        feature.pattern = {.direction = Vec3::Unit(static_cast<int>(random() % 2)), .count = 2, .extent = tens(1, 2)};
    } else if (extra == 2) {
        feature = {{id}, "", Cylinder{40, 30}, Operation::intersect, feature.frame};
    }
    return feature;
}

struct Workbench {
    std::shared_ptr<const BuiltPart> build(const std::vector<Feature>& features) {
        kernel.submit(features);
        return kernel.wait();
    }

    StlTriangles stl(double tolerance = default_mesh_tolerance) {
        const Result<MeshFile> file = to_mesh_file(
            MeshFormat::stl, "part", tolerance, [&](double deflection) { return kernel.to_meshes(deflection).get(); });
        INFO((file ? "" : file.error().message()));
        CHECK(file.has_value());
        return StlTriangles(file ? file->bytes : "");
    }

    std::vector<std::string> body_names() {
        std::vector<std::string> names;
        const std::vector<SolidMesh> meshes = kernel.to_meshes(1).get().value();
        std::ranges::transform(meshes, std::back_inserter(names),
                               [](const SolidMesh& mesh) { return mesh.label.value_or(SolidLabel()).name; });
        return names;
    }

    Kernel kernel{step_translator};
};

std::string failure_of(const BuiltFeature& feature) {
    return feature.failure ? feature.failure->cause : "";
}

std::string history_text(std::span<const Feature> features, const BuiltPart& part) {
    std::string text;
    auto built = part.features.begin();
    for (const Feature& feature : features) {
        text += fmt::format("{} {}", operation_name(feature.operation), shape_name(feature.shape));
        for (const Dimension& dimension : dimensions_of(feature)) {
            text += fmt::format(" {}={}", dimension.id.name, dimension.value);
        }
        text += fmt::format(" at {} along {}{} {}\n", fmt::join(feature.frame.origin, ","),
                            fmt::join(feature.frame.axes.col(2), ","), feature.mirror ? " mirrored" : "",
                            failure_of(*built++));
    }
    return text;
}

} // namespace

TEST_CASE_METHOD(Workbench,
                 "every result of a random history agrees with its features' own shapes, and its mesh is closed") {
    // HISTORIES=200 in the environment tries more.
    const char* asked = std::getenv("HISTORIES");
    int built = 0;
    int given_up = 0;
    std::set seeds{9, 31, 91}; // these defeat Open CASCADE's mesher
    for (int seed = 1; seed <= (asked ? std::stoi(asked) : 6); ++seed) {
        seeds.insert(seed);
    }
    for (const int seed : seeds) {
        std::mt19937 random(seed);
        std::vector<Feature> features{seed % 3 == 0 ? plate_and_screw() : Feature{{1}, "", Box{40, 40, 20}}};
        for (int step = 0; step < 7; ++step) {
            CAPTURE(seed, step);
            const std::size_t place = 1 + random() % (4 * features.size());
            if (place >= features.size()) {
                features.push_back(random_feature(step + 2, random));
            } else if (random() % 3 == 0) {
                features.erase(features.begin() + static_cast<std::ptrdiff_t>(place));
            } else {
                features[place] = random_feature(features[place].id.number, random);
            }
            const auto part = build(features);
            INFO(history_text(features, *part));
            ++built;
            given_up += failure_of(part->features.back()).ends_with("valid solid with the part") ? 1 : 0;
            const StlTriangles mesh = stl(0.05);
            CHECK(mesh.is_closed());
            CHECK(mesh.volume() == Approx(part->volume).epsilon(0.02));
            int wrong = 0;
            for (int i = 0; i < 150; ++i) {
                const auto coordinate = [&] { return static_cast<double>(random()) / std::mt19937::max() * 50 - 5; };
                const Vec3 point{coordinate(), coordinate(), coordinate() * 0.7};
                const std::optional<bool> expected = is_in_part(features, *part, point);
                wrong += expected && *expected != mesh.holds(point) ? 1 : 0;
            }
            CHECK(wrong == 0);
        }
    }
    CHECK(given_up <= built / 10);
}

TEST_CASE_METHOD(Workbench, "a cut takes from each of the bodies that overlap, and leaves them apart") {
    const auto part = build({plate_and_screw(), {{2}, "", Box{50, 50, 20}, Operation::cut, {{-5, -5, 8}}}});
    CHECK(part->volume == Approx(8 * (1600 + 25 * pi)));
    CHECK(body_names() == std::vector<std::string>{"Plate", "Screw"});

    const Feature hole{{2}, "", Cylinder{2, 5}, Operation::cut, frame_at({20, 20, 20}, straight_down), {}, true};
    CHECK(build({plate_and_screw(), hole})->volume == Approx(16000 + 500 * pi - 30 * pi));
}

TEST_CASE_METHOD(Workbench, "added material joins only the bodies that it touches, and says when that is several") {
    const auto boss = [&](double x) {
        return build({plate_and_screw(), {{2}, "", Box{10, 10, 5}, Operation::add, {{x, 15, 10}}}});
    };
    CHECK(boss(0)->features[1].warnings.empty());
    CHECK(body_names() == std::vector<std::string>{"Plate", "Screw"});
    CHECK(boss(10)->features[1].warnings ==
          std::vector<std::string>{R"(f2 joins 2 imported bodies into one, named "Plate".)"});
    CHECK(body_names() == std::vector<std::string>{"Plate"});
}

TEST_CASE_METHOD(Workbench, "a cut that only touches the part is marked, and the least that cuts is not") {
    const auto cause = [&](const Shape& shape, const Vec3& at) {
        return failure_of(build({{{1}, "", Box{80, 60, 20}}, {{2}, "", shape, Operation::cut, {at}}})->features[1]);
    };
    const std::string missed = "the cut does not reach the part";
    CHECK(cause(Cylinder{20, 15}, {40, 30, 20}) == missed);
    CHECK(cause(Box{20, 20, 5}, {70, 50, 20}) == missed);
    CHECK(cause(Cylinder{20, 5}, {90, 30, 5}) == missed);
    CHECK(cause(Sphere{10}, {40, 30, 25}) == missed);
    CHECK(cause(Box{500, 500, 500}, {79.9, 59.9, 19.9}).empty());
    CHECK(cause(Box{80, 60, 500}, {0, 0, 19.995}).empty());
}

TEST_CASE_METHOD(Workbench, "a copy of a through hole goes through thicker and thinner material") {
    const Feature plate{{1}, "", Box{100, 30, 10}};
    const Feature step{{2}, "", Box{40, 30, 10}, Operation::add, {{60, 0, 10}}};
    Feature hole{{3}, "", Cylinder{10, 10}, Operation::cut, frame_at({20, 15, 10}, straight_down), {}, true};
    SECTION("in a pattern") {
        hole.pattern = {.count = 2, .extent = 60};
        CHECK(build({plate, step, hole})->volume == Approx(42000 - 25 * pi * 30));
    }
    SECTION("half under a step") {
        hole.pattern = {.count = 2, .extent = 40};
        CHECK(build({plate, step, hole})->volume == Approx(42000 - 25 * pi * 25));
    }
    SECTION("mirrored") {
        hole.mirror = {{50, 0, 0}, Vec3::UnitX()};
        CHECK(build({plate, step, hole})->volume == Approx(42000 - 25 * pi * 30));
    }
    SECTION("but a blind one that is buried says so") {
        hole.through = false;
        hole.shape = Cylinder{10, 5};
        hole.mirror = {{50, 0, 0}, Vec3::UnitX()};
        CHECK(build({plate, step, hole})->features[2].warnings.size() == 1);
    }
}

TEST_CASE_METHOD(Workbench, "equal bores meet in a tee and in a cross, in any order") {
    std::array directions{0, 1, 3, 4};
    do {
        std::vector<Feature> features{{{1}, "", Box{40, 40, 40}, Operation::add, {{-20, -20, -20}}}};
        for (const int direction : directions) {
            const Frame frame = frame_at(-20 * frame_at(Vec3::Zero(), direction).axes.col(2), direction);
            features.push_back({{static_cast<int>(features.size()) + 1}, "", Cylinder{20, 20}, Operation::cut, frame});
        }
        CAPTURE(directions);
        CHECK(build({features.begin(), features.end() - 1})->volume == Approx(64000 - 6000 * pi + 8000.0 / 3));
        CHECK(build(features)->volume == Approx(64000 - 8000 * pi + 16000.0 / 3));
    } while (std::next_permutation(directions.begin() + 1, directions.end()));
}

TEST_CASE_METHOD(Workbench, "copies and imports keep within the limit on coordinates") {
    Feature block{{1}, "", Box{10, 10, 10}};
    block.pattern = {.count = 3, .extent = 900000};
    CHECK(failure_of(build({block})->features[0]) == "one of its copies reaches beyond the limit of 1000000 mm");
    Feature far = plate_and_screw();
    far.frame.origin.x() = 999990;
    CHECK(failure_of(build({far})->features[0]) == "it reaches beyond the limit of 1000000 mm");
}
