#include "exchange/glb.hpp"

#include "base/text.hpp"
#include "exchange/closed_mesh.hpp"
#include "exchange/little_endian.hpp"

#include <fmt/format.h>

#include <map>

namespace trihedra {
namespace {

/// The numbers are OpenGL's: 5126 is a float and 5125 an unsigned int; 34962 holds vertices and 34963 indices.
constexpr std::string_view scene = R"({{"asset": {{"version": "2.0", "generator": "Trihedra"}},
"scene": 0, "scenes": [{{"nodes": [0]}}], "nodes": [{{"name": "{name}", "mesh": 0}}],
"meshes": [{{"name": "{name}",
  "primitives": [{{"attributes": {{"POSITION": 0, "NORMAL": 1}}, "indices": 2, "material": 0}}]}}],
"materials": [{{"pbrMetallicRoughness":
  {{"baseColorFactor": [0.6, 0.6, 0.6, 1], "metallicFactor": 0, "roughnessFactor": 0.6}}}}],
"accessors": [
  {{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": {vertices}, "min": [{min}], "max": [{max}]}},
  {{"bufferView": 0, "byteOffset": 12, "componentType": 5126, "type": "VEC3", "count": {vertices}}},
  {{"bufferView": 1, "componentType": 5125, "type": "SCALAR", "count": {indices}}}],
"bufferViews": [
  {{"buffer": 0, "byteLength": {vertex_bytes}, "byteStride": 24, "target": 34962}},
  {{"buffer": 0, "byteOffset": {vertex_bytes}, "byteLength": {index_bytes}, "target": 34963}}],
"buffers": [{{"byteLength": {bytes}}}]}})";

struct Buffers {
    std::string vertices; ///< a position, then a normal
    std::string indices;
    std::size_t vertex_count = 0;
    Eigen::AlignedBox3f bounds;
};

Eigen::Vector3f y_up(const Eigen::Vector3f& vector) {
    return {vector.x(), vector.z(), 0 - vector.y()};
}

/// A vertex has one normal, so a point on a crease is stored for each side, with the same position to the last bit.
Buffers buffers_of(const ClosedMesh& mesh) {
    constexpr float mm_per_metre = 1000;
    Buffers buffers;
    std::map<std::pair<std::uint32_t, std::array<float, 3>>, std::size_t> known;
    for (const Facet& facet : mesh.facets) {
        for (std::size_t i = 0; i < 3; ++i) {
            const Eigen::Vector3f& normal = facet.normals[i];
            const auto [vertex, is_new] =
                known.try_emplace({facet.corners[i], {normal.x(), normal.y(), normal.z()}}, known.size());
            if (is_new) {
                const Eigen::Vector3f position = y_up(mesh.points[facet.corners[i]]) / mm_per_metre;
                append_floats(buffers.vertices, position);
                append_floats(buffers.vertices, y_up(normal));
                buffers.bounds.extend(position);
            }
            append_32(buffers.indices, vertex->second);
        }
    }
    buffers.vertex_count = known.size();
    return buffers;
}

std::string json_text(std::string_view name) {
    std::string text;
    for (const char c : to_utf8(printable_characters(name))) {
        text.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
    }
    return text;
}

/// As doubles, so that the bounds equal the stored positions exactly.
std::string json_numbers(const Eigen::Vector3f& vector) {
    return fmt::format("{}, {}, {}", double{vector.x()}, double{vector.y()}, double{vector.z()});
}

/// `type` has four characters, the last of which may be its terminator. The data is padded to whole words.
std::string chunk(const char* type, std::string data, char padding) {
    data.resize((data.size() + 3) / 4 * 4, padding);
    std::string bytes;
    append_32(bytes, data.size());
    return bytes.append(type, 4) + data;
}

} // namespace

Result<std::string> to_glb(const BuiltPart& part, const std::string& name) {
    const ClosedMesh mesh = closed_mesh(part);
    if (mesh.facets.empty()) {
        return fail("", "there is no solid to export");
    }
    const Buffers buffers = buffers_of(mesh);
    const std::string binary = buffers.vertices + buffers.indices;
    const std::string json = fmt::format(
        scene, fmt::arg("name", json_text(name)), fmt::arg("vertices", buffers.vertex_count),
        fmt::arg("min", json_numbers(buffers.bounds.min())), fmt::arg("max", json_numbers(buffers.bounds.max())),
        fmt::arg("indices", 3 * mesh.facets.size()), fmt::arg("vertex_bytes", buffers.vertices.size()),
        fmt::arg("index_bytes", buffers.indices.size()), fmt::arg("bytes", binary.size()));
    const std::string chunks = chunk("JSON", json, ' ') + chunk("BIN", binary, '\0');

    constexpr std::size_t version = 2;
    constexpr std::size_t header_bytes = 12;
    std::string bytes = "glTF";
    append_32(bytes, version);
    append_32(bytes, header_bytes + chunks.size());
    return bytes + chunks;
}

} // namespace trihedra
