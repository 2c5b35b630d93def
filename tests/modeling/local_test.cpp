#include "exchange/translator.hpp"
#include "modeling/features/builders.hpp"
#include "modeling/incremental/islands.hpp"
#include "modeling/incremental/stamp.hpp"
#include "modeling/mesh/fill.hpp"
#include "modeling/rebuilder.hpp"

#include "support/catch.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

#include <map>
#include <random>

// The short ways round a whole-part boolean and mesh must give what those give.
using namespace trihedra;

namespace {

const Mat3 facing_down = Vec3(1, -1, -1).asDiagonal();

/// Every side of a triangle has its twin, run the other way.
bool is_watertight(const BuiltPart& part) {
    using Point = std::array<long, 3>;
    std::map<std::pair<Point, Point>, int> balance;
    for (const Face& face : part.faces) {
        const auto at = [&](std::uint32_t corner) {
            const Vec3 point = face.triangles.points[corner] * 1e5 + Vec3::Constant(0.123);
            return Point{std::lround(point.x()), std::lround(point.y()), std::lround(point.z())};
        };
        for (const Corners& corners : face.triangles.corners) {
            for (std::size_t i = 0; i < 3; ++i) {
                ++balance[{at(corners[i]), at(corners[(i + 1) % 3])}];
                --balance[{at(corners[(i + 1) % 3]), at(corners[i])}];
            }
        }
    }
    return std::ranges::all_of(balance, [](const auto& side) { return side.second == 0; });
}

std::vector<Feature> studded_plate(int count) {
    std::vector<Feature> features{{{1}, "plate", Box{200, 100, 10}}};
    for (int i = 0; i < count; ++i) {
        const auto [row, column] = std::div(i, 9);
        const Vec3 at(15 + 20 * column, 15 + 20 * row, 10);
        features.push_back(i % 2 == 0
                               ? Feature{{i + 2}, "pad", Box{8, 8, 6}, Operation::add, {at}}
                               : Feature{{i + 2}, "hole", Cylinder{8, 3}, Operation::cut, {at, facing_down}, {}, true});
    }
    return features;
}

} // namespace

TEST_CASE("stamps and islands give the solid that whole-part booleans give, and its mesh stays watertight") {
    const unsigned seed = GENERATE(range(1U, 7U));
    CAPTURE(seed);
    std::mt19937 random(seed);
    const auto pick = [&](int least, int most) {
        return static_cast<double>(std::uniform_int_distribution(least, most)(random));
    };
    // Every other part lies askew, where boxes along the model's axes are a poor fit.
    const Frame whole{Vec3(3, -7, 2), Mat3(Eigen::AngleAxisd(seed % 2 == 0 ? 0 : 0.7, Vec3(1, 2, 3).normalized()))};
    std::vector<Feature> features = studded_plate(10);
    while (features.size() < 26) {
        const bool cuts = pick(0, 1) == 0;
        const double depth = pick(1, 4) * 3;
        const Shape shape =
            pick(0, 1) == 0 ? Shape(Box{pick(1, 6) * 3.7, pick(1, 6) * 3.7, depth}) : Cylinder{pick(1, 6) * 3.7, depth};
        // From the top, from a pad's top or from beneath, and now and then over an edge or another feature.
        const double level = std::array{10.0, 10.0, 16.0, 0.0}[static_cast<std::size_t>(pick(0, 3))];
        features.push_back(
            {{static_cast<int>(features.size()) + 1},
             "",
             shape,
             cuts ? Operation::cut : Operation::add,
             {{pick(0, 200) + 0.31, pick(0, 100) + 0.17, level}, cuts == (level > 0) ? facing_down : Mat3::Identity()},
             {},
             cuts && pick(0, 1) == 0});
    }
    for (Feature& feature : features) {
        feature.frame = {whole.to_model(feature.frame.origin), whole.axes * feature.frame.axes};
    }

    Rebuilder rebuilder(step_translator);
    TopoDS_Shape plain;
    for (std::size_t count = 1; count <= features.size(); ++count) {
        CAPTURE(count);
        const auto part = rebuilder.build(std::span(features).first(count), Cancelled(false));
        const Regenerated& regenerated = rebuilder.stage(count - 1);
        if (count == 1) {
            plain = regenerated.own.shape;
        } else if (!regenerated.feature.failure) {
            const TopoDS_Shape tool = parts_of(regenerated.own.shape, TopAbs_SOLID).at(0);
            ShapeUpgrade_UnifySameDomain merger(features[count - 1].operation == Operation::add
                                                    ? BRepAlgoAPI_Fuse(plain, tool).Shape()
                                                    : BRepAlgoAPI_Cut(plain, tool).Shape());
            merger.Build();
            plain = merger.Shape();
        }
        REQUIRE(part->volume == Approx(volume_of(plain)).epsilon(1e-8));
        REQUIRE(part->faces.size() == parts_of(plain, TopAbs_FACE).size());
        REQUIRE(std::ranges::all_of(part->faces, [](const Face& face) { return face.name.feature.number > 0; }));
        if (count % 5 == 1) {
            REQUIRE(is_valid_solid(regenerated.body.shape));
            REQUIRE(volume_of(regenerated.body.shape) == Approx(part->volume).epsilon(1e-8));
            REQUIRE(is_watertight(*part));
        }
    }
}

TEST_CASE("only what stands clear is stamped, and only what is far is set aside") {
    Rebuilder rebuilder(step_translator);
    std::vector<Feature> features = studded_plate(18);
    const auto part = rebuilder.build(features, Cancelled(false));
    CHECK(part->volume == Approx(200 * 100 * 10 + 9 * 384 - 9 * pi * 160));
    const Body body = rebuilder.stage(18).body;
    const auto stamps = [&](const Vec3& at, double length, Operation operation) {
        const Feature feature{{99},
                              "",
                              Cylinder{4, length},
                              operation,
                              {at, operation == Operation::cut ? facing_down : Mat3::Identity()}};
        const Profile profile = as_extrusion(feature.shape)->regions.front();
        const ToolBodies tools =
            make_tools(*as_extrusion(feature.shape), {feature, {}, body, step_translator, Cancelled(false)});
        return stamp(body, tools->front().body, {feature.frame, profile}, length, operation).has_value();
    };
    CHECK(stamps({100, 80, 10}, 5, Operation::add));
    CHECK(stamps({19, 19, 16}, 16, Operation::cut));
    CHECK_FALSE(stamps({100, 80, 10}, 12, Operation::cut));
    CHECK_FALSE(stamps({100, 80, 11}, 5, Operation::add));
    CHECK_FALSE(stamps({100, 98, 10}, 5, Operation::add));
    CHECK_FALSE(stamps({35, 15, 10}, 5, Operation::add));

    const Islands islands = Islands::outside(body, {Vec3(10, 10, 5), Vec3(20, 20, 12)}).value();
    CHECK(parts_of(islands.mainland().shape, TopAbs_FACE).size() == 6 + 5);
    CHECK(is_valid_solid(islands.mainland().shape));

    INFO("a fillet and a cut that parts the plate");
    features.push_back({{20}, "", Blend{{FaceName{{1}, "end"}, FaceName{{1}, "side2"}}, 3, true}, Operation::cut});
    CHECK(rebuilder.build(features, Cancelled(false))->volume ==
          Approx(part->volume - 200 * 9 * (1 - pi / 4)).epsilon(1e-9));
    CHECK(is_valid_solid(rebuilder.stage(19).body.shape));
    features.back() = {{20}, "", Box{1, 100, 10}, Operation::cut, {{86, 0, 0}}};
    CHECK(rebuilder.build(features, Cancelled(false))->solids == 2);
}

TEST_CASE("holes in a row are filled round with no flat triangle, and loops that cross are refused") {
    std::vector<Vec3> points{{0, 0, 0}, {100, 0, 0}, {100, 50, 0}, {0, 50, 0}};
    std::vector<std::size_t> ends{4};
    for (int i = 0; i < 36; ++i) {
        const auto [row, column] = std::div(i, 9);
        for (const Vec3& corner : {Vec3(0, 0, 0), Vec3(0, 5, 0), Vec3(5, 5, 0), Vec3(5, 0, 0)}) {
            points.emplace_back(corner + Vec3(5 + 10 * column, 5 + 10 * row, 0));
        }
        ends.push_back(points.size());
    }
    double area = 0;
    const std::vector<Corners> triangles = fill(points, ends, Vec3::UnitZ()).value();
    for (const auto& [a, b, c] : triangles) {
        const double own = (points[b] - points[a]).cross(points[c] - points[a]).z() / 2;
        CHECK(own > 1e-6);
        area += own;
    }
    CHECK(area == Approx(5000 - 36 * 25));
    points.back().x() = 120;
    CHECK_FALSE(fill(points, ends, Vec3::UnitZ()));
}
