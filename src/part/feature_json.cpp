#include "part/feature_json.hpp"

#include "base/overloaded.hpp"
#include "part/intent/intent_json.hpp"
#include "part/kinds/stored_form.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {

using namespace stored;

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
              {"shape", encode_shape(feature.shape)},
              {"operation", operation_name(feature.operation)},
              {"origin", encode(feature.frame.origin)},
              {"axes", {encode(Vec3(axes.col(0))), encode(Vec3(axes.col(1))), encode(Vec3(axes.col(2)))}},
              {"through", feature.through},
              {"lead_in", feature.lead_in},
              {"parent_origin", encode(feature.parent_origin)},
              {"anchor_radius", feature.anchor_radius},
              {"suppressed", feature.suppressed}};
    if (feature.anchor) {
        json["anchor"] = encode_face(*feature.anchor);
    }
    if (const auto& pattern = feature.pattern) {
        json["pattern"] = {{"circular", pattern->circular},
                           {"origin", encode(pattern->origin)},
                           {"direction", encode(pattern->direction)},
                           {"count", pattern->count},
                           {"extent", pattern->extent}};
    }
    if (feature.intent) {
        json["intent"] = encode(*feature.intent);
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
    if (json.contains("intent")) {
        feature.intent = Shared<Intent>::of(decode_intent(json["intent"], feature.shape));
    }
    if (const auto mirror = json.find("mirror"); mirror != json.end()) {
        feature.mirror = {decode_point(mirror->at("origin")), decode_direction(mirror->at("normal"))};
    }
    return feature;
}

} // namespace trihedra
