#include "part/feature_json.hpp"

#include "part/overloaded.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using Json = nlohmann::json;

void require(bool holds, const char* what) {
    if (!holds) {
        throw std::invalid_argument(what);
    }
}

Json encode2(const Vec2& point) {
    return {point.x(), point.y()};
}

Json encode(const Path& path) {
    Json curves = Json::array();
    for (const Curve& curve : path) {
        curves.push_back(trihedra::encode(curve));
    }
    return curves;
}

/// The outer path, then the holes.
Json encode(const Profile& profile) {
    Json paths = Json::array({encode(profile.outer)});
    for (const Path& hole : profile.holes) {
        paths.push_back(encode(hole));
    }
    return paths;
}

Json encode(const FaceName& name) {
    return {{"feature", name.feature.number}, {"role", name.role}};
}

Json encode(const Shape& shape) {
    Json json = std::visit(
        Overloaded{
            [](const Box& box) -> Json {
                return {{"length", box.length}, {"width", box.width}, {"height", box.height}};
            },
            [](const Cylinder& cylinder) -> Json {
                return {{"diameter", cylinder.diameter}, {"length", cylinder.length}, {"bore", cylinder.bore}};
            },
            [](const Sphere& sphere) -> Json {
                return {{"diameter", sphere.diameter}};
            },
            [](const Cone& cone) -> Json {
                return {{"diameter", cone.diameter}, {"top_diameter", cone.top_diameter}, {"length", cone.length}};
            },
            [](const Prism& prism) -> Json {
                return {{"profile", encode(prism.profile)}, {"length", prism.length}};
            },
            [](const Revolution& revolution) -> Json {
                return {{"section", encode(revolution.section)}};
            },
            [](const Sweep& sweep) -> Json {
                return {{"profile", encode(sweep.profile)}, {"path", encode(sweep.path)}, {"heading", sweep.heading}};
            },
            [](const Ruled& ruled) -> Json {
                return {{"bottom", encode(ruled.bottom)}, {"top", encode(ruled.top)}, {"length", ruled.length}};
            },
            [](const Blend& blend) -> Json {
                return {{"edge", Json::array({encode(blend.edge[0]), encode(blend.edge[1])})},
                        {"size", blend.size},
                        {"one_of_several", blend.one_of_several}};
            },
            [](const Import& import) -> Json {
                return {{"step", *import.step}};
            }},
        shape);
    json["kind"] = shape_name(shape);
    return json;
}

Vec2 decode2(const Json& json) {
    return {decode_number(json.at(0)), decode_number(json.at(1))};
}

Vec3 decode_direction(const Json& json) {
    Vec3 direction = decode_point(json);
    require(std::abs(direction.norm() - 1) < 1e-6, "a direction is not of unit length");
    return direction;
}

Path decode_path(const Json& json) {
    require(json.is_array() && !json.empty(), "a path has no curves");
    Path path;
    std::transform(json.begin(), json.end(), std::back_inserter(path), decode_curve);
    return path;
}

Profile decode_profile(const Json& json) {
    Profile profile{decode_path(json.at(0))};
    std::transform(json.begin() + 1, json.end(), std::back_inserter(profile.holes), decode_path);
    return profile;
}

FeatureId decode_id(const Json& json) {
    require(json.is_number_integer() && json > 0 && json < 1'000'000'000, "a feature's id is not a positive number");
    return {json.get<int>()};
}

FaceName decode_face(const Json& json) {
    return {decode_id(json.at("feature")), json.at("role").get<std::string>()};
}

Shape decode_shape(const Json& json) {
    const auto size = [&](const char* key) {
        const double value = decode_number(json.at(key));
        require(value >= 0, "a size is negative");
        return value;
    };
    const auto kind = json.at("kind").get<std::string>();
    if (kind == "box") {
        return Box{size("length"), size("width"), size("height")};
    }
    if (kind == "cylinder") {
        return Cylinder{size("diameter"), size("length"), size("bore")};
    }
    if (kind == "sphere") {
        return Sphere{size("diameter")};
    }
    if (kind == "cone") {
        return Cone{size("diameter"), size("top_diameter"), size("length")};
    }
    if (kind == "prism") {
        return Prism{decode_profile(json.at("profile")), size("length")};
    }
    if (kind == "revolution") {
        return Revolution{decode_path(json.at("section"))};
    }
    if (kind == "sweep") {
        return Sweep{decode_profile(json.at("profile")), decode_path(json.at("path")),
                     decode_number(json.at("heading"))};
    }
    if (kind == "ruled") {
        return Ruled{decode_path(json.at("bottom")), decode_path(json.at("top")), size("length")};
    }
    if (kind == "chamfer" || kind == "fillet") {
        const Json& edge = json.at("edge");
        const EdgeName name{decode_face(edge.at(0)), decode_face(edge.at(1))};
        return Blend{name, size("size"), kind == "fillet", json.at("one_of_several").get<bool>()};
    }
    require(kind == "import", "a feature's shape is unknown");
    return Import{std::make_shared<const std::string>(json.at("step").get<std::string>())};
}

} // namespace

Json encode(const Vec3& point) {
    return {point.x(), point.y(), point.z()};
}

Json encode(const Curve& curve) {
    const auto circle = [](const Circle& whole) -> Json {
        return {{"centre", encode2(whole.centre)}, {"radius", whole.radius}};
    };
    const auto ellipse = [](const Ellipse& whole) -> Json {
        return {{"centre", encode2(whole.centre)},
                {"major", whole.major},
                {"minor", whole.minor},
                {"rotation", whole.rotation}};
    };
    const auto part_of = [](Json whole, const auto& arc) {
        whole["start"] = arc.start;
        whole["sweep"] = arc.sweep;
        return whole;
    };
    Json json = std::visit(Overloaded{circle, ellipse,
                                      [](const Line& line) -> Json {
                                          return {{"from", encode2(line.from)}, {"to", encode2(line.to)}};
                                      },
                                      [&](const Arc& arc) { return part_of(circle(arc.circle), arc); },
                                      [&](const EllipticalArc& arc) { return part_of(ellipse(arc.ellipse), arc); },
                                      [](const Spline& spline) -> Json {
                                          Json poles = Json::array();
                                          std::ranges::transform(spline.poles, std::back_inserter(poles), encode2);
                                          return {{"poles", poles}, {"closed", spline.closed}};
                                      }},
                           curve);
    json["kind"] = kind_name(curve);
    return json;
}

Json encode(const Feature& feature) {
    const Mat3& axes = feature.frame.axes;
    Json json{{"id", feature.id.number},
              {"name", feature.name},
              {"shape", encode(feature.shape)},
              {"operation", operation_name(feature.operation)},
              {"origin", encode(feature.frame.origin)},
              {"axes", {encode(Vec3(axes.col(0))), encode(Vec3(axes.col(1))), encode(Vec3(axes.col(2)))}},
              {"through", feature.through},
              {"lead_in", feature.lead_in},
              {"parent_origin", encode(feature.parent_origin)},
              {"anchor_radius", feature.anchor_radius},
              {"suppressed", feature.suppressed}};
    if (feature.anchor) {
        json["anchor"] = encode(*feature.anchor);
    }
    if (const auto& pattern = feature.pattern) {
        json["pattern"] = {{"circular", pattern->circular},
                           {"origin", encode(pattern->origin)},
                           {"direction", encode(pattern->direction)},
                           {"count", pattern->count},
                           {"extent", pattern->extent}};
    }
    if (feature.mirror) {
        json["mirror"] = {{"origin", encode(feature.mirror->origin)}, {"normal", encode(feature.mirror->normal)}};
    }
    return json;
}

double decode_number(const Json& json) {
    const auto value = json.get<double>();
    require(std::abs(value) <= 1e3 * largest_size, "a number is out of range");
    return value;
}

Vec3 decode_point(const Json& json) {
    return {decode_number(json.at(0)), decode_number(json.at(1)), decode_number(json.at(2))};
}

Curve decode_curve(const Json& json) {
    const auto number = [&](const char* key) { return decode_number(json.at(key)); };
    const auto circle = [&] { return Circle{decode2(json.at("centre")), number("radius")}; };
    const auto ellipse = [&] {
        return Ellipse{decode2(json.at("centre")), number("major"), number("minor"), number("rotation")};
    };
    const auto kind = json.at("kind").get<std::string>();
    if (kind == "line") {
        return Line{decode2(json.at("from")), decode2(json.at("to"))};
    }
    if (kind == "circle" || kind == "ellipse") {
        return kind == "circle" ? Curve(circle()) : ellipse();
    }
    if (kind == "arc" || kind == "elliptical_arc") {
        require(std::abs(number("sweep")) <= 4 * pi, "an arc goes round more than twice");
        return kind == "arc" ? Curve(Arc{circle(), number("start"), number("sweep")})
                             : EllipticalArc{ellipse(), number("start"), number("sweep")};
    }
    require(kind == "spline", "a curve's kind is unknown");
    Spline spline{.closed = json.at("closed").get<bool>()};
    std::transform(json.at("poles").begin(), json.at("poles").end(), std::back_inserter(spline.poles), decode2);
    require(spline.poles.size() >= 4, "a spline has too few poles");
    return spline;
}

Feature decode_feature(const Json& json) {
    const auto operation = find_operation(json.at("operation").get<std::string>());
    require(operation.has_value(), "a feature's operation is unknown");
    Feature feature{decode_id(json.at("id")), json.at("name").get<std::string>(), decode_shape(json.at("shape")),
                    *operation};
    feature.frame.origin = decode_point(json.at("origin"));
    for (int axis = 0; axis < 3; ++axis) {
        feature.frame.axes.col(axis) = decode_direction(json.at("axes").at(axis));
    }
    feature.through = json.at("through").get<bool>();
    require(!feature.through || extruded_length(feature.shape), "only an extrusion can go through");
    feature.lead_in = decode_number(json.at("lead_in"));
    feature.parent_origin = decode_point(json.at("parent_origin"));
    feature.anchor_radius = decode_number(json.at("anchor_radius"));
    feature.suppressed = json.at("suppressed").get<bool>();
    if (json.contains("anchor")) {
        feature.anchor = decode_face(json["anchor"]);
    }
    if (const auto pattern = json.find("pattern"); pattern != json.end()) {
        const double count = decode_number(pattern->at("count"));
        require(count >= 1 && count <= most_copies, "a pattern's count is out of range");
        feature.pattern = {pattern->at("circular").get<bool>(), decode_point(pattern->at("origin")),
                           decode_direction(pattern->at("direction")), static_cast<int>(count),
                           decode_number(pattern->at("extent"))};
    }
    if (const auto mirror = json.find("mirror"); mirror != json.end()) {
        feature.mirror = {decode_point(mirror->at("origin")), decode_direction(mirror->at("normal"))};
    }
    return feature;
}

} // namespace trihedra
