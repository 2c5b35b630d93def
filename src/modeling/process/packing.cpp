#include "modeling/process/packing.hpp"

#include "modeling/process/layout.hpp"
#include "part/feature_json.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {

template <typename Walk>
void lay_out(Walk& walk, BuiltFeature& feature) {
    walk(feature.id.number, feature.bounds, feature.through_length, feature.failure, feature.origin, feature.carried,
         feature.warnings);
    std::string solved;
    if (feature.solved) {
        nlohmann::json::to_cbor(encode(*feature.solved), solved);
    }
    walk(solved);
    if (!feature.solved && !solved.empty()) {
        feature.solved = std::make_shared<const Feature>(decode_feature(nlohmann::json::from_cbor(solved)));
    }
}

template <typename Walk>
void lay_out(Walk& walk, Face& face) {
    walk(face.name, face.surface, face.origin, face.direction, face.radius, face.triangles, face.bounds);
}

template <typename Walk>
void lay_out(Walk& walk, Edge& edge) {
    walk(edge.kind, edge.faces, edge.points, edge.inward, edge.centre, edge.radius, edge.convex);
}

template <typename Walk>
void lay_out(Walk& walk, BuiltPart& part) {
    walk(part.features, part.faces, part.edges, part.solids, part.valid, part.volume, part.bounds);
}

template <typename Walk>
void lay_out(Walk& walk, SolidLabel& label) {
    walk(label.name, label.colour);
}

template <typename Walk>
void lay_out(Walk& walk, SolidMesh& mesh) {
    walk(mesh.label, mesh.faces, mesh.volume, mesh.deflection, mesh.gap);
}

std::string pack_features(std::span<const Feature> features, std::span<const Feature> last) {
    const auto first_change = std::ranges::mismatch(features, last).in1;
    nlohmann::json json = nlohmann::json::array({first_change - features.begin()});
    std::transform(first_change, features.end(), std::back_inserter(json),
                   [](const Feature& feature) { return encode(feature); });
    std::string bytes;
    nlohmann::json::to_cbor(json, bytes);
    return bytes;
}

void unpack_features(std::string_view bytes, std::vector<Feature>& last) {
    const nlohmann::json json = nlohmann::json::from_cbor(bytes);
    last.resize(json.at(0).get<std::size_t>());
    std::transform(json.begin() + 1, json.end(), std::back_inserter(last), decode_feature);
}

std::string pack_part(const BuiltPart& part) {
    return to_bytes(part);
}

BuiltPart unpack_part(std::string_view bytes) {
    return from_bytes<BuiltPart>(bytes);
}

std::string pack_meshes(const std::vector<SolidMesh>& meshes) {
    return to_bytes(meshes);
}

std::vector<SolidMesh> unpack_meshes(std::string_view bytes) {
    return from_bytes<std::vector<SolidMesh>>(bytes);
}

} // namespace trihedra
