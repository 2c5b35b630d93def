#include "exchange/mesh/glb.hpp"

#include "base/text.hpp"
#include "exchange/little_endian.hpp"

#include <nlohmann/json.hpp>

#include <map>

namespace trihedra {
namespace {

// OpenGL's numbers for types and for what a buffer holds.
constexpr int gl_float = 5126;
constexpr int gl_unsigned_int = 5125;
constexpr int gl_vertices = 34962;
constexpr int gl_indices = 34963;

constexpr double mm_per_metre = 1000;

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

    Buffers buffers;
    std::map<std::pair<std::uint32_t, std::array<float, 3>>, std::size_t> known;
    for (const Facet& facet : mesh.facets) {
        for (std::size_t i = 0; i < 3; ++i) {
            const Eigen::Vector3f& normal = facet.normals[i];
            const auto [vertex, is_new] =
                known.try_emplace({facet.corners[i], {normal.x(), normal.y(), normal.z()}}, known.size());
            if (is_new) {
                const Eigen::Vector3f position = y_up(mesh.points[facet.corners[i]]) / static_cast<float>(mm_per_metre);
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

/// As doubles, so that the bounds equal the stored positions exactly.
nlohmann::json json_numbers(const Eigen::Vector3f& vector) {
    return {double{vector.x()}, double{vector.y()}, double{vector.z()}};
}

/// glTF's colours are linear.
nlohmann::json material_of(const SolidLabel& label) {
    std::array<double, 4> linear{0.6, 0.6, 0.6, 1};
    if (label.colour) {
        std::ranges::transform(*label.colour, linear.begin(), [](double value) {
            return value <= 0.04045 ? value / 12.92 : std::min(1.0, std::pow((value + 0.055) / 1.055, 2.4));
        });
    }
    return {{"pbrMetallicRoughness", {{"baseColorFactor", linear}, {"metallicFactor", 0}, {"roughnessFactor", 0.6}}}};
}

void add_body(nlohmann::json& gltf, std::string& binary, const MeshBody& body, const Vec3& origin) {
    constexpr std::size_t vector_bytes = 12;
    const Buffers buffers = buffers_of(body.mesh);
    const std::size_t index = gltf["nodes"].size();
    const std::string name = to_utf8(printable_characters(body.label.name));
    gltf["scenes"][0]["nodes"].push_back(index);
    gltf["nodes"].push_back({{"name", name}, {"mesh", index}});
    if (!origin.isZero(0)) {
        gltf["nodes"].back()["translation"] = {origin.x() / mm_per_metre, origin.z() / mm_per_metre,
                                               -origin.y() / mm_per_metre};
    }
    gltf["materials"].push_back(material_of(body.label));
    gltf["meshes"][index]["name"] = name;
    gltf["meshes"][index]["primitives"][0] = {{"attributes", {{"POSITION", 3 * index}, {"NORMAL", 3 * index + 1}}},
                                              {"indices", 3 * index + 2},
                                              {"material", index}};

    nlohmann::json& accessors = gltf["accessors"];
    for (const std::size_t offset : {std::size_t{0}, vector_bytes}) {
        accessors.push_back({{"bufferView", 2 * index},
                             {"byteOffset", offset},
                             {"componentType", gl_float},
                             {"type", "VEC3"},
                             {"count", buffers.vertex_count}});
    }
    accessors[3 * index]["min"] = json_numbers(buffers.bounds.min());
    accessors[3 * index]["max"] = json_numbers(buffers.bounds.max());
    accessors.push_back({{"bufferView", 2 * index + 1},
                         {"componentType", gl_unsigned_int},
                         {"type", "SCALAR"},
                         {"count", 3 * body.mesh.facets.size()}});

    const auto add_view = [&](const std::string& bytes, int target) -> nlohmann::json& {
        gltf["bufferViews"].push_back(
            {{"buffer", 0}, {"byteOffset", binary.size()}, {"byteLength", bytes.size()}, {"target", target}});
        binary += bytes;
        return gltf["bufferViews"].back();
    };
    add_view(buffers.vertices, gl_vertices)["byteStride"] = 2 * vector_bytes;
    add_view(buffers.indices, gl_indices);
}

/// `type` has four characters, the last of which may be its terminator. The data is padded to whole words.
std::string chunk(const char* type, std::string data, char padding) {
    data.resize((data.size() + 3) / 4 * 4, padding);
    std::string bytes;
    append_32(bytes, data.size());
    return bytes.append(type, 4) + data;
}

} // namespace

std::string to_glb(std::span<const MeshBody> bodies, const Vec3& origin) {
    nlohmann::json gltf{{"asset", {{"version", "2.0"}, {"generator", "Trihedra"}}}, {"scene", 0}};
    std::string binary;
    for (const MeshBody& body : bodies) {
        add_body(gltf, binary, body, origin);
    }
    gltf["buffers"][0]["byteLength"] = binary.size();
    const std::string chunks = chunk("JSON", gltf.dump(), ' ') + chunk("BIN", binary, '\0');

    constexpr std::size_t version = 2;
    constexpr std::size_t header_bytes = 12;
    std::string bytes = "glTF";
    append_32(bytes, version);
    append_32(bytes, header_bytes + chunks.size());
    return bytes + chunks;
}

} // namespace trihedra
