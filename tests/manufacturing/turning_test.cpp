#include "manufacturing/blank.hpp"
#include "support/catch.hpp"

#include <fmt/format.h>

#include <map>
#include <random>

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;

namespace {

using Words = std::vector<std::string>;
using Corners = std::vector<Vec2>;

const Options turning_only{.moulding = false, .machining = false};

/// Its code is that of the paper's example.
const Corners ketans_profile{{0, 0},   {0, 30},  {20, 30}, {20, 20}, {36, 20}, {32, 30},  {50, 30},  {50, 22},
                             {70, 22}, {70, 14}, {80, 14}, {80, 24}, {95, 24}, {105, 12}, {120, 12}, {120, 0}};
const Words ketans_features{"cylindrical", "sd_slot", "cylindrical", "s_step", "s_slot", "cylindrical", "big_step"};

Path open_path(const Corners& corners) {
    Path path = polygon(corners);
    path.pop_back();
    return path;
}

/// Loose curves in the XY plane, shuffled, and every other one backwards. With `bare`, only LINEs, as in the paper.
std::string drawing(Path curves, bool bare = false) {
    std::ranges::shuffle(curves, std::mt19937(7));
    std::string data;
    int last = 20;
    const auto entity = [&](const std::string& text) {
        data += fmt::format("#{}={};\n", ++last, text);
        return fmt::format("#{}", last);
    };
    const auto triple = [&](const char* kind, const Vec2& v) {
        return entity(fmt::format("{} ('', ({:.9f}, {:.9f}, 0.0))", kind, v.x(), v.y()));
    };
    Words members;
    for (const Curve& curve : curves) {
        const bool backwards = members.size() % 2 == 1;
        const Vec2 from = point_at(curve, backwards ? 1 : 0);
        const Vec2 to = point_at(curve, backwards ? 0 : 1);
        std::string basis;
        bool sense = true;
        if (const auto* arc = std::get_if<Arc>(&curve)) {
            const std::string place =
                entity(fmt::format("AXIS2_PLACEMENT_3D('',{},$,$)", triple("CARTESIAN_POINT", arc->circle.centre)));
            basis = entity(fmt::format("CIRCLE('',{},{:.9f})", place, arc->circle.radius));
            sense = (arc->sweep > 0) != backwards;
        } else {
            const std::string way = entity(fmt::format(
                "VECTOR ('', {}, {:.9f})", triple("DIRECTION", (to - from).normalized()), (to - from).norm()));
            basis = entity(fmt::format("LINE ('', {}, {})", triple("CARTESIAN_POINT", from), way));
        }
        members.push_back(bare ? basis
                               : entity(fmt::format("TRIMMED_CURVE('',{},({}),({}),.{}.,.CARTESIAN.)", basis,
                                                    triple("CARTESIAN_POINT", from), triple("CARTESIAN_POINT", to),
                                                    sense ? "T" : "F")));
    }
    const std::string product = fmt::format(R"(#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT('','','',(#2));#4=PRODUCT_DEFINITION_FORMATION('','',#3);#5=PRODUCT_DEFINITION_CONTEXT('',#1,'design');
#6=PRODUCT_DEFINITION('','',#4,#5);#7=PRODUCT_DEFINITION_SHAPE('','',#6);#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
#9=GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('',(#10),#11);#10=GEOMETRIC_CURVE_SET('',({}));
#11=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#12,#13))REPRESENTATION_CONTEXT('',''));
#12=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));#13=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
)",
                                            fmt::join(members, ","));
    return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
           "FILE_SCHEMA(('CONFIG_CONTROL_DESIGN'));\nENDSEC;\nDATA;\n" +
           (bare ? "" : product) + data + "ENDSEC;\nEND-ISO-10303-21;\n";
}

Findings read(const std::string& step, const std::optional<Vec3>& axis = {}) {
    Options options = turning_only;
    options.axis = axis;
    return Analysis().run({{{{1}, "import", Import{std::make_shared<const std::string>(step)}}}, {}, options});
}

Turning turning_of(const Findings& findings) {
    INFO(findings.not_turned << findings.failure.value_or(Failure()).message());
    REQUIRE(findings.turning);
    return *findings.turning;
}

Turning drawn(const Path& curves, const std::optional<Vec3>& axis = {}) {
    return turning_of(read(drawing(curves), axis));
}

Words types_of(const Turning& turning) {
    Words types;
    std::ranges::transform(turning.features, std::back_inserter(types), &TurnedFeature::type);
    return types;
}

Corners mapped(Corners corners, const std::function<Vec2(const Vec2&)>& map) {
    std::ranges::transform(corners, corners.begin(), map);
    return corners;
}

Blank revolved(const Corners& profile) {
    return Blank().feature(Revolution{polygon(mapped(profile, [](const Vec2& p) { return Vec2(p.y(), p.x()); }))},
                           Vec3::Zero(), Vec3::UnitX(), Operation::add);
}

void check_ketans(const Turning& turning) {
    CHECK(turning.code == "acechcececacdce");
    REQUIRE(types_of(turning) == ketans_features);
    CHECK(turning.length == Approx(120));
    CHECK(turning.diameter == Approx(60));
    const std::vector<Measure>& slot = turning.features[1].dimensions;
    CHECK(measure(slot, "top") == Approx(12));
    CHECK(measure(slot, "bottom") == Approx(16));
    CHECK(measure(slot, "left_wall") == Approx(10));
    CHECK(measure(slot, "right_wall") == Approx(std::hypot(4, 10)));
    CHECK(measure(slot, "right_height") == Approx(10));
    CHECK(measure(slot, "right_offset") == Approx(4));
    CHECK(turning.bores.empty());
}

} // namespace

TEST_CASE("Ketan's example gives the paper's code and features, however it comes") {
    const Findings solid = revolved(ketans_profile).findings(turning_only);
    check_ketans(turning_of(solid));
    CHECK(solid.turning->volume == Approx(solid.part.volume));

    const Turning open = drawn(open_path(ketans_profile));
    check_ketans(open);
    CHECK(open.volume == Approx(solid.part.volume));
    check_ketans(drawn(polygon(ketans_profile)));
    check_ketans(drawn(open_path(mapped(ketans_profile, [](const Vec2& p) { return Vec2(p.x(), -p.y()); }))));
    check_ketans(drawn(open_path(mapped(ketans_profile, [](const Vec2& p) { return Vec2(p.y(), p.x()); }))));
    check_ketans(
        drawn(polygon(mapped(ketans_profile, [](const Vec2& p) { return Vec2(p.y(), p.x()); })), Vec3::UnitY()));
    check_ketans(turning_of(
        read(drawing(open_path(mapped(ketans_profile, [](const Vec2& p) { return Vec2(p + Vec2(25, 100)); })), true))));

    Options along = turning_only;
    along.axis = odd_turn() * Vec3::UnitX();
    check_ketans(turning_of(revolved(ketans_profile).moved(odd_turn(), {9, 8, 7}).findings(along)));
}

TEST_CASE("The nine slots and three steps are named by their walls") {
    const std::map<char, double> lean{{'s', 0}, {'w', 3}, {'d', -3}};
    for (const auto& [left, left_lean] : lean) {
        for (const auto& [right, right_lean] : lean) {
            const Turning turning = drawn(open_path(
                {{0, 0}, {0, 20}, {30 - left_lean, 20}, {30, 12}, {46, 12}, {46 + right_lean, 20}, {90, 20}, {90, 0}}));
            const std::string type = (left == right ? std::string{left} : std::string{left, right}) + "_slot";
            REQUIRE(types_of(turning) == Words{"cylindrical", type, "cylindrical"});
            CHECK(measure(turning.features[1].dimensions, "top") == Approx(16 + left_lean + right_lean));
            CHECK(measure(turning.features[1].dimensions, "bottom") == Approx(16));
            CHECK(measure(turning.features[1].dimensions, "diameter") == Approx(24));
        }
        const std::string type = left == 's' ? "s_step" : left == 'w' ? "big_step" : "small_step";
        const Turning turning = drawn(open_path(
            {{0, 0}, {0, 12}, {20, 12}, {20 + left_lean, 20}, {50 - left_lean, 20}, {50, 10}, {80, 10}, {80, 0}}));
        REQUIRE(types_of(turning) == Words{type, "cylindrical", type});
        CHECK(measure(turning.features[0].dimensions, "right_height") == Approx(8));
        CHECK(measure(turning.features[2].dimensions, "bottom") == Approx(30));
    }
}

TEST_CASE("Arcs are reported, and a rounded corner does not rename its step") {
    Path path = open_path({{0, 0}, {0, 20}, {15, 20}, {30, 20}, {30, 13}});
    path.insert(path.end(),
                {Arc{{{33, 13}, 3}, pi, pi / 2}, Line{{33, 10}, {60, 10}}, Arc{{{60, 0}, 10}, pi / 2, -pi / 2}});
    const Turning turning = drawn(path);
    CHECK(turning.code == "acedcd");
    REQUIRE(types_of(turning) == Words{"cylindrical", "s_step"});
    CHECK(measure(turning.features[1].dimensions, "left_corner_radius") == Approx(3));
    CHECK(turning.profile.back().radius == Approx(10));
    CHECK(turning.length == Approx(70));

    const Turning ball =
        turning_of(Blank().feature(Sphere{30}, {5, 5, 5}, Vec3::UnitZ(), Operation::add).findings(turning_only));
    CHECK(ball.diameter == Approx(30));
    CHECK(ball.volume == Approx(pi * 4500));
}

TEST_CASE("Bores are reported, and left out of the swept solid") {
    const Corners tube{{0, 5}, {0, 20}, {60, 20}, {60, 8}, {40, 8}, {40, 5}};
    for (const Turning& turning : {drawn(polygon(tube)), turning_of(revolved(tube).findings(turning_only))}) {
        CHECK(turning.code == "ace");
        REQUIRE(turning.bores.size() == 1);
        CHECK(turning.bores[0].opens == "through");
        CHECK(turning.bores[0].code == "cac");
        CHECK(measure(turning.bores[0].dimensions, "diameter") == Approx(10));
        CHECK(turning.volume == Approx(pi * (400 * 60 - 25 * 40 - 64 * 20)));
    }
    const Turning cup = drawn(open_path({{0, 0}, {0, 20}, {60, 20}, {60, 8}, {35, 8}, {35, 0}}));
    REQUIRE(cup.bores.size() == 1);
    CHECK(cup.bores[0].opens == "right");
    CHECK(measure(cup.bores[0].dimensions, "length") == Approx(25));
}

TEST_CASE("A whole section, and a profile without its ends, are read as the half") {
    CHECK(drawn(polygon(Corners{{0, -10}, {0, 10}, {30, 10}, {30, 6}, {50, 6}, {50, -6}, {30, -6}, {30, -10}})).code ==
          "acece");
    CHECK(drawn(open_path({{0, 10}, {30, 10}, {30, 6}, {50, 6}})).code == "acece");
}

TEST_CASE("A keyway and a cross hole are left to the mill") {
    const Findings findings = revolved({{0, 0}, {0, 15}, {50, 15}, {50, 10}, {90, 10}, {90, 0}})
                                  .cut({10, -3, 11}, {30, 3, 20})
                                  .drill({70, 0, 20}, -Vec3::UnitZ(), 4, 40)
                                  .findings(turning_only);
    CHECK(turning_of(findings).code == "acece");
    CHECK(findings.turning->other_faces.size() == 6);
}

TEST_CASE("What is not a turned part is told so") {
    for (const Blank& part : {Blank::block(), Blank::block().drill({50, 35, 50}, -Vec3::UnitZ(), 60, 50),
                              Blank::block().boss({50, 35, 50}, Vec3::UnitZ(), 20, 10)}) {
        const Findings findings = part.findings(turning_only);
        CHECK(!findings.turning);
        CHECK(findings.not_turned.starts_with("it is not a turned part: "));
    }
    const auto refusal = [](const Path& curves) { return read(drawing(curves)).failure.value().message(); };
    Path broken = open_path(ketans_profile);
    broken.erase(broken.begin() + 5);
    CHECK_THAT(refusal(broken), Catch::StartsWith("the profile has a gap at ("));
    Path branched = open_path(ketans_profile);
    branched.emplace_back(Line{{20, 30}, {25, 40}});
    CHECK(refusal(branched) == "the profile branches at (20, 30); leave one outline");
    CHECK_THAT(refusal(polygon(Corners{{-5, -3}, {-5, 10}, {30, 10}, {30, -3}})), Catch::Contains("crosses its axis"));
}
