#include "part/feature_json.hpp"

#include "base/overloaded.hpp"
#include "part/intent/intent_json.hpp"
#include "part/kinds/fields.hpp"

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

class FieldWriter final : public Fields {
public:
    Json json;

    void size(const char* key, double& value) override { json[key] = value; }
    void number(const char* key, double& value) override { json[key] = value; }
    void flag(const char* key, bool& value) override { json[key] = value; }
    void choice(const char* key, int& value, int /*count*/, int usual) override {
        if (value != usual) {
            json[key] = value;
        }
    }
    void path(const char* key, Path& value) override { json[key] = encode(value); }
    void profile(const char* key, Profile& value) override { json[key] = encode(value); }
    void regions(const char* key, const char* others_key, Regions& value) override {
        profile(key, value.front());
        for (const Profile& other : std::span(value).subspan(1)) {
            json[others_key].push_back(encode(other));
        }
    }
    void edge(const char* key, EdgeName& value) override {
        json[key] = Json::array({encode(value[0]), encode(value[1])});
    }
    void bytes(const char* key, std::shared_ptr<const std::string>& value) override { json[key] = *value; }
};

Json encode_shape(Shape shape) {
    FieldWriter writer;
    std::visit([&](auto& kind) { kind.store(writer); }, shape);
    writer.json["kind"] = shape_name(shape);
    return std::move(writer.json);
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

class FieldReader final : public Fields {
public:
    explicit FieldReader(const Json& json) : json_(json) {}

    void size(const char* key, double& value) override {
        number(key, value);
        require(value >= 0, "a size is negative");
    }
    void number(const char* key, double& value) override { value = decode_number(json_.at(key)); }
    void flag(const char* key, bool& value) override { value = json_.at(key).get<bool>(); }
    void choice(const char* key, int& value, int count, int usual) override {
        value = json_.contains(key) ? static_cast<int>(decode_number(json_[key])) : usual;
        require(value >= 0 && value < count, "a choice is out of range");
    }
    void path(const char* key, Path& value) override { value = decode_path(json_.at(key)); }
    void profile(const char* key, Profile& value) override { value = decode_profile(json_.at(key)); }
    void regions(const char* key, const char* others_key, Regions& value) override {
        value = {decode_profile(json_.at(key))};
        for (const Json& other : json_.value(others_key, Json::array())) {
            value.push_back(decode_profile(other));
        }
    }
    void edge(const char* key, EdgeName& value) override {
        value = {decode_face(json_.at(key).at(0)), decode_face(json_.at(key).at(1))};
    }
    void bytes(const char* key, std::shared_ptr<const std::string>& value) override {
        value = std::make_shared<const std::string>(json_.at(key).get<std::string>());
    }

private:
    const Json& json_;
};

/// An empty shape for each name that one can be stored under.
template <typename... Kinds>
std::vector<Shape> blank_shapes(const std::variant<Kinds...>* /*list*/) {
    std::vector<Shape> blanks;
    const auto add = [&]<typename Kind>(Kind blank) {
        if constexpr (requires { Kind::varieties(); }) {
            std::ranges::copy(Kind::varieties(), std::back_inserter(blanks));
        } else {
            blanks.emplace_back(std::move(blank));
        }
    };
    (add(Kinds()), ...);
    return blanks;
}

Shape decode_shape(const Json& json) {
    static const std::vector<Shape> blanks = blank_shapes(static_cast<Shape*>(nullptr));
    const auto blank = std::ranges::find(blanks, json.at("kind").get<std::string>(), shape_name);
    require(blank != blanks.end(), "a feature's shape is unknown");
    Shape shape = *blank;
    FieldReader reader(json);
    std::visit([&](auto& kind) { kind.store(reader); }, shape);
    return shape;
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
        json["anchor"] = encode(*feature.anchor);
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
