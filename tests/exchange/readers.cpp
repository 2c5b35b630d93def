#include "readers.hpp"

#include "base/files.hpp"
#include "support/scratch.hpp"

#include <Model/COM/NMR_DLLInterfaces.h>
#include <nlohmann/json.hpp>

#include <memory>

namespace trihedra::testing {
namespace {

std::string output_of(const std::string& program, const std::string& bytes) {
    const Scratch scratch;
    const std::string command = "cd '" + scratch.path().string() + "' && " + program + " in >out";
    if (!write_file(scratch / "in", bytes) || std::system(command.c_str()) != 0) {
        throw std::runtime_error(program + " failed; scripts/test installs what it needs");
    }
    return read_file(scratch / "out", 1 << 24).value();
}

void check(LIB3MFRESULT result) {
    if (result != LIB3MF_OK) {
        throw std::runtime_error("lib3mf failed with " + std::to_string(result));
    }
}

/// Calls a lib3mf function whose last argument receives a new object.
template <typename Function, typename... Arguments>
std::shared_ptr<NMR::PLib3MFBase> make(Function function, Arguments... arguments) {
    NMR::PLib3MFBase* object = nullptr;
    check(function(arguments..., &object));
    return {object, NMR::lib3mf_release};
}

double volume_of(NMR::PLib3MFModelMeshObject* mesh) {
    DWORD count = 0;
    check(NMR::lib3mf_meshobject_gettrianglecount(mesh, &count));
    double volume = 0;
    for (DWORD i = 0; i < count; ++i) {
        NMR::MODELMESHTRIANGLE triangle{};
        check(NMR::lib3mf_meshobject_gettriangle(mesh, i, &triangle));
        const auto at = [&](int corner, int axis) -> double {
            NMR::MODELMESHVERTEX vertex{};
            check(NMR::lib3mf_meshobject_getvertex(mesh, triangle.m_nIndices[corner], &vertex));
            return vertex.m_fPosition[axis % 3];
        };
        for (int axis = 0; axis < 3; ++axis) {
            volume += at(0, axis) * (at(1, axis + 1) * at(2, axis + 2) - at(1, axis + 2) * at(2, axis + 1)) / 6;
        }
    }
    return volume;
}

template <typename Value>
Value value_at(const std::string& bytes, std::size_t offset) {
    Value value{};
    bytes.copy(reinterpret_cast<char*>(&value), sizeof value, offset);
    return value;
}

} // namespace

StlReport read_with_admesh(const std::string& bytes) {
    const std::string output = output_of("admesh", bytes);
    const auto figure = [&](const char* label) {
        return std::stod(output.substr(output.find(':', output.find(label)) + 1));
    };
    return {figure("Volume"), figure("Total disconnected facets") + figure("Degenerate facets") +
                                  figure("Facets reversed") + figure("Backwards edges")};
}

StlTriangles::StlTriangles(const std::string& bytes) {
    for (std::size_t at = 84; at < bytes.size(); at += 50) {
        std::size_t offset = at;
        for (Vec3& corner : triangles.emplace_back()) {
            const auto [x, y, z] = value_at<std::array<float, 3>>(bytes, offset += 12);
            bounds.extend(corner = Vec3(x, y, z));
        }
    }
}

bool StlTriangles::is_closed() const {
    std::vector<std::array<double, 6>> forwards;
    std::vector<std::array<double, 6>> backwards;
    for (const auto& corners : triangles) {
        for (std::size_t i = 0; i < 3; ++i) {
            const double* from = corners[i].data();
            const double* to = corners[(i + 1) % 3].data();
            forwards.push_back({from[0], from[1], from[2], to[0], to[1], to[2]});
            backwards.push_back({to[0], to[1], to[2], from[0], from[1], from[2]});
        }
    }
    std::sort(forwards.begin(), forwards.end());
    std::sort(backwards.begin(), backwards.end());
    return !triangles.empty() && forwards == backwards;
}

double StlTriangles::volume() const {
    double sum = 0;
    for (const auto& [a, b, c] : triangles) {
        sum += (a - bounds.min()).dot((b - a).cross(c - a)) / 6;
    }
    return sum;
}

bool StlTriangles::holds(const Vec3& point) const {
    const double* p = point.data();
    int winding = 0;
    for (const auto& corners : triangles) {
        // The crossings of a ray straight up, by barycentric weights in plan.
        const std::array<const double*, 3> at{corners[0].data(), corners[1].data(), corners[2].data()};
        const auto weight = [&](const double* from, const double* to) {
            return (from[0] - p[0]) * (to[1] - p[1]) - (from[1] - p[1]) * (to[0] - p[0]);
        };
        const double a = weight(at[1], at[2]);
        const double b = weight(at[2], at[0]);
        const double c = weight(at[0], at[1]);
        if (a * b > 0 && a * c > 0 && (a * at[0][2] + b * at[1][2] + c * at[2][2]) / (a + b + c) > p[2]) {
            winding += a > 0 ? 1 : -1;
        }
    }
    return winding > 0;
}

ThreeMfReport read_with_lib3mf(std::string bytes) {
    using namespace NMR;
    const auto model = make(lib3mf_createmodel);
    const auto reader = make(lib3mf_model_queryreader, model.get(), "3mf");
    check(lib3mf_reader_setstrictmodeactive(reader.get(), true));
    check(lib3mf_reader_readfrombuffer(reader.get(), reinterpret_cast<BYTE*>(bytes.data()), bytes.size()));
    const auto meshes = make(lib3mf_model_getmeshobjects, model.get());
    BOOL found = false;
    check(lib3mf_resourceiterator_movenext(meshes.get(), &found));
    const auto mesh = make(lib3mf_resourceiterator_getcurrent, meshes.get());

    std::array<char, 256> name{};
    ULONG name_length = 0;
    DWORD unit = 0;
    DWORD warnings = 0;
    BOOL closed = false;
    check(lib3mf_object_getnameutf8(mesh.get(), name.data(), name.size(), &name_length));
    check(lib3mf_model_getunit(model.get(), &unit));
    check(lib3mf_reader_getwarningcount(reader.get(), &warnings));
    check(lib3mf_meshobject_ismanifoldandoriented(mesh.get(), &closed));
    return {name.data(), unit == MODELUNIT_MILLIMETER, closed != 0, warnings, volume_of(mesh.get())};
}

GlbReport read_glb(const std::string& bytes) {
    GlbReport report;
    const auto issues = nlohmann::json::parse(output_of("node '" GLTF_VALIDATOR "'", bytes)).at("issues");
    if (issues.at("numErrors") != 0 || issues.at("numWarnings") != 0) {
        report.problems = issues.dump();
    }

    const auto json_length = value_at<std::uint32_t>(bytes, 12);
    const auto scene = nlohmann::json::parse(bytes.substr(20, json_length));
    const std::string buffer = bytes.substr(20 + json_length + 8);
    report.name = scene["nodes"][0]["name"];
    const auto& primitive = scene["meshes"][0]["primitives"][0];
    const auto& indices = scene["accessors"][primitive["indices"].get<int>()];
    const auto& positions = scene["accessors"][primitive["attributes"]["POSITION"].get<int>()];
    const auto offset_of = [&](const nlohmann::json& accessor, std::size_t index, std::size_t size) {
        const auto& view = scene["bufferViews"][accessor["bufferView"].get<int>()];
        return view.value("byteOffset", 0) + accessor.value("byteOffset", 0) + index * view.value("byteStride", size);
    };
    for (std::size_t i = 0; i < indices["count"]; ++i) {
        const auto index = value_at<std::uint32_t>(buffer, offset_of(indices, i, 4));
        report.corners.push_back(value_at<std::array<float, 3>>(buffer, offset_of(positions, index, 12)));
    }
    return report;
}

} // namespace trihedra::testing
