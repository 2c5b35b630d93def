#include "part/kinds/stored_form.hpp"

#include "part/kinds/fields.hpp"

#include <nlohmann/json.hpp>

namespace trihedra::stored {
namespace {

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

class FieldWriter final : public Fields {
public:
    Json json = Json::object();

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
        json[key] = Json::array({encode_face(value[0]), encode_face(value[1])});
    }
    void bytes(const char* key, std::shared_ptr<const std::string>& value) override { json[key] = *value; }
    void text(const char* key, std::string& value) override { json[key] = value; }
    void direction(const char* key, Vec3& value) override { json[key] = trihedra::encode(value); }
    void points(const char* key, std::vector<Vec2>& value) override {
        std::ranges::transform(value, std::back_inserter(json[key]), encode2);
    }
    void faces(const char* key, std::vector<FaceName>& value) override {
        for (const FaceName& name : value) {
            json[key].push_back(encode_face(name));
        }
    }
    void features(const char* key, std::vector<FeatureId>& value) override {
        std::ranges::transform(value, std::back_inserter(json[key]), &FeatureId::number);
    }
    void blend_edges(const char* key, std::vector<BlendEdge>& value) override {
        for (const auto& [name, near, one_of_several] : value) {
            json[key].push_back({{"edge", Json::array({encode_face(name[0]), encode_face(name[1])})},
                                 {"near", trihedra::encode(near)},
                                 {"one_of_several", one_of_several}});
        }
    }
    bool has(const char* /*key*/, bool has_value) override { return has_value; }
};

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

    void text(const char* key, std::string& value) override { value = json_.at(key).get<std::string>(); }
    void direction(const char* key, Vec3& value) override { value = decode_direction(json_.at(key)); }
    void points(const char* key, std::vector<Vec2>& value) override { read_list(key, value, decode2); }
    void faces(const char* key, std::vector<FaceName>& value) override { read_list(key, value, decode_face); }
    void features(const char* key, std::vector<FeatureId>& value) override { read_list(key, value, decode_id); }
    void blend_edges(const char* key, std::vector<BlendEdge>& value) override {
        read_list(key, value, [](const Json& one) {
            return BlendEdge{{decode_face(one.at("edge").at(0)), decode_face(one.at("edge").at(1))},
                             decode_point(one.at("near")),
                             one.at("one_of_several").get<bool>()};
        });
    }
    bool has(const char* key, bool /*has_value*/) override { return json_.contains(key); }

private:
    template <typename Value, typename Decode>
    void read_list(const char* key, std::vector<Value>& values, Decode decode) const {
        const Json& list = json_.at(key);
        require(list.is_array() && !list.empty(), "a list is empty");
        values.clear();
        std::transform(list.begin(), list.end(), std::back_inserter(values), decode);
    }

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

} // namespace

Json encode_face(const FaceName& name) {
    return {{"feature", name.feature.number}, {"role", name.role}};
}

Json encode_shape(Shape shape) {
    FieldWriter writer;
    std::visit([&](auto& kind) { kind.store(writer); }, shape);
    writer.json["kind"] = shape_name(shape);
    return std::move(writer.json);
}

Vec3 decode_direction(const Json& json) {
    Vec3 direction = decode_point(json);
    require(std::abs(direction.norm() - 1) < 1e-6, "a direction is not of unit length");
    return direction;
}

FeatureId decode_id(const Json& json) {
    require(json.is_number_integer() && json > 0 && json < 1'000'000'000, "a feature's id is not a positive number");
    return {json.get<int>()};
}

FaceName decode_face(const Json& json) {
    return {decode_id(json.at("feature")), json.at("role").get<std::string>()};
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

Json encode2(const Vec2& point) {
    return {point.x(), point.y()};
}

Vec2 decode2(const Json& json) {
    return {decode_number(json.at(0)), decode_number(json.at(1))};
}

void require(bool holds, const char* what) {
    if (!holds) {
        throw std::invalid_argument(what);
    }
}

} // namespace trihedra::stored
