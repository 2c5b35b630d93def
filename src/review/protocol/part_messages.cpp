#include "review/protocol/part_messages.hpp"

#include "part/feature_json.hpp"

#include <cstring>

namespace trihedra {

NLOHMANN_JSON_SERIALIZE_ENUM(Surface,
                             {{Surface::other, "other"}, {Surface::plane, "plane"}, {Surface::cylinder, "cylinder"}})
NLOHMANN_JSON_SERIALIZE_ENUM(EdgeKind,
                             {{EdgeKind::other, "other"}, {EdgeKind::line, "line"}, {EdgeKind::circle, "circle"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Failure, subject, cause, remedy)

} // namespace trihedra

namespace trihedra::review {
namespace {

using Corners = std::array<std::uint32_t, 3>;

template <typename Number>
void put(std::string& bytes, const std::vector<Vec3>& points) {
    for (const Vec3& point : points) {
        const std::array cast{static_cast<Number>(point.x()), static_cast<Number>(point.y()),
                              static_cast<Number>(point.z())};
        bytes.append(reinterpret_cast<const char*>(cast.data()), sizeof cast);
    }
}

template <typename Value>
std::vector<Value> take(std::string_view& bytes, const Json& count) {
    expect(read_count(count) <= bytes.size() / sizeof(Value), "the part is cut short");
    std::vector<Value> values(read_count(count));
    const std::size_t size = values.size() * sizeof(Value);
    std::copy_n(bytes.data(), size, reinterpret_cast<char*>(values.data()));
    bytes.remove_prefix(size);
    return values;
}

template <typename Number>
std::vector<Vec3> take_points(std::string_view& bytes, const Json& count) {
    std::vector<Vec3> points;
    for (const auto& [x, y, z] : take<std::array<Number, 3>>(bytes, count)) {
        expect(points.emplace_back(x, y, z).allFinite(), "a point of the part is not finite");
    }
    return points;
}

Json bounds_json(const Bounds& bounds) {
    return bounds.isEmpty() ? Json() : Json{encode(bounds.min()), encode(bounds.max())};
}

Bounds read_bounds(const Json& json) {
    return json.is_null() ? Bounds() : Bounds(read_point(json.at(0)), read_point(json.at(1)));
}

Json feature_json(const BuiltFeature& feature) {
    return {{"id", feature.id.number},
            {"bounds", bounds_json(feature.bounds)},
            {"through_length", feature.through_length},
            {"failure", feature.failure ? Json(*feature.failure) : Json()},
            {"origin", encode(feature.origin)},
            {"carried", encode(feature.carried)}};
}

BuiltFeature read_feature(const Json& json) {
    return {{json.at("id").get<int>()},
            read_bounds(json.at("bounds")),
            read_number(json.at("through_length")),
            json.at("failure").is_null() ? std::nullopt : std::optional(json["failure"].get<Failure>()),
            read_point(json.at("origin")),
            read_point(json.at("carried"))};
}

Json face_json(const Face& face) {
    return {{"name", face.name.text()},
            {"surface", face.surface},
            {"origin", encode(face.origin)},
            {"direction", encode(face.direction)},
            {"radius", face.radius},
            {"bounds", bounds_json(face.bounds)},
            {"points", face.triangles.points.size()},
            {"triangles", face.triangles.corners.size()}};
}

Face read_face(const Json& json) {
    const std::optional<FaceName> name = parse_face_name(json.at("name").get<std::string>());
    expect(name.has_value(), "a face has no proper name");
    return {*name,
            json.at("surface").get<Surface>(),
            read_point(json.at("origin")),
            read_point(json.at("direction")),
            read_number(json.at("radius")),
            {},
            read_bounds(json.at("bounds"))};
}

Json edge_json(const Edge& edge) {
    return {{"kind", edge.kind},     {"faces", edge.faces},   {"centre", encode(edge.centre)},
            {"radius", edge.radius}, {"convex", edge.convex}, {"points", edge.points.size()}};
}

Edge read_edge(const Json& json, std::size_t faces, std::string_view& payload) {
    Edge edge{.kind = json.at("kind").get<EdgeKind>(),
              .faces = {read_count(json.at("faces").at(0)), read_count(json["faces"].at(1))},
              .points = take_points<double>(payload, json.at("points")),
              .centre = read_point(json.at("centre")),
              .radius = read_number(json.at("radius")),
              .convex = json.at("convex").get<bool>()};
    expect(std::ranges::max(edge.faces) < faces && !edge.points.empty(), "an edge has no face or no points");
    return edge;
}

template <typename Value>
Json list_of(const std::vector<Value>& values, Json (*write)(const Value&)) {
    Json list = Json::array();
    std::ranges::transform(values, std::back_inserter(list), write);
    return list;
}

} // namespace

Message part_message(const BuiltPart& part, std::optional<std::size_t> step) {
    Json header{{"type", "part"},
                {"features", list_of(part.features, feature_json)},
                {"faces", list_of(part.faces, face_json)},
                {"edges", list_of(part.edges, edge_json)},
                {"solids", part.solids},
                {"valid", part.valid},
                {"volume", part.volume},
                {"bounds", bounds_json(part.bounds)}};
    if (step) {
        header["step"] = *step;
    }
    // Edges are measured, so they stay exact. Triangles are only seen.
    std::string exact, positions, normals, corners, inward;
    for (const Edge& edge : part.edges) {
        put<double>(exact, edge.points);
        for (std::vector<Vec3> side : edge.inward) {
            side.resize(edge.points.size(), Vec3::Zero());
            put<float>(inward, side);
        }
    }
    for (const Face& face : part.faces) {
        const Triangles& mesh = face.triangles;
        put<float>(positions, mesh.points);
        put<float>(normals, mesh.normals);
        corners.append(reinterpret_cast<const char*>(mesh.corners.data()), mesh.corners.size() * sizeof(Corners));
    }
    return binary_message(header, exact + positions + normals + corners + inward);
}

BuiltPart read_part(const Received& message) {
    const Json& header = message.header;
    std::string_view payload = message.payload;
    BuiltPart part{.solids = header.at("solids").get<int>(),
                   .valid = header.at("valid").get<bool>(),
                   .volume = header.at("volume").get<double>(),
                   .bounds = read_bounds(header.at("bounds"))};
    const Json& features = header.at("features");
    const Json& faces = header.at("faces");
    std::transform(features.begin(), features.end(), std::back_inserter(part.features), read_feature);
    std::transform(faces.begin(), faces.end(), std::back_inserter(part.faces), read_face);
    for (const Json& edge : header.at("edges")) {
        part.edges.push_back(read_edge(edge, part.faces.size(), payload));
    }
    for (const auto points : {&Triangles::points, &Triangles::normals}) {
        for (std::size_t i = 0; i < part.faces.size(); ++i) {
            part.faces[i].triangles.*points = take_points<float>(payload, faces.at(i).at("points"));
        }
    }
    for (std::size_t i = 0; i < part.faces.size(); ++i) {
        Triangles& mesh = part.faces[i].triangles;
        mesh.corners = take<Corners>(payload, faces.at(i).at("triangles"));
        for (const Corners& corners : mesh.corners) {
            expect(std::ranges::max(corners) < mesh.points.size(), "a triangle's corner is not in its face");
        }
    }
    for (Edge& edge : part.edges) {
        for (std::vector<Vec3>& side : edge.inward) {
            side = take_points<float>(payload, edge.points.size());
        }
    }
    return part;
}

} // namespace trihedra::review
