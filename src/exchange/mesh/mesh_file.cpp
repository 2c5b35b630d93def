#include "exchange/mesh/mesh_file.hpp"

#include "base/units.hpp"
#include "exchange/mesh/glb.hpp"
#include "exchange/mesh/stl.hpp"
#include "exchange/mesh/three_mf.hpp"
#include "modeling/mesh/mesh_solids.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

/// Deflections to try, as shares of the tolerance. A diameter falls short by the deflection on either side. Where the
/// mesher goes wrong it depends on where the points fall, so another deflection often serves.
constexpr std::array deflection_shares{0.5, 0.36, 0.22};
/// How far rounding to single precision may move a point, as a share of the tolerance and of the part's diagonal.
constexpr double rounding_share = 0.25;
constexpr double rounding_share_of_size = 1e-4;

template <typename Visit>
void for_each_point(std::span<const SolidMesh> solids, Visit visit) {
    for (const SolidMesh& solid : solids) {
        for (const Triangles& face : solid.faces) {
            std::ranges::for_each(face.points, visit);
        }
    }
}

struct MeshPlacement {
    Vec3 origin = Vec3::Zero(); ///< the point of the model that the file's coordinates count from
    double rounding = 0;        ///< mm
    bool is_moved_for_precision = false;
};

MeshPlacement placement_at(std::span<const SolidMesh> solids, const Vec3& origin) {
    MeshPlacement placement{origin};
    for_each_point(solids, [&](const Vec3& point) {
        const Vec3 exact = point - origin;
        placement.rounding = std::max(placement.rounding, (exact.cast<float>().cast<double>() - exact).norm());
    });
    return placement;
}

MeshPlacement place_meshes(std::span<const SolidMesh> solids, MeshFormat format, double tolerance) {
    Bounds bounds;
    for_each_point(solids, [&](const Vec3& point) { bounds.extend(point); });
    const bool must_be_positive = format == MeshFormat::three_mf;
    MeshPlacement usual = placement_at(solids, must_be_positive ? Vec3(bounds.min().cwiseMin(0)) : Vec3::Zero());
    if (usual.rounding <= std::min(rounding_share * tolerance, rounding_share_of_size * bounds.diagonal().norm())) {
        return usual;
    }
    MeshPlacement near =
        placement_at(solids, (must_be_positive ? bounds.min() : Vec3(bounds.center())).array().floor());
    near.is_moved_for_precision = true;
    // Centring a part that starts at the origin gains a factor of two, which is not worth the move.
    return near.rounding < usual.rounding / 3 ? near : usual;
}

/// What is wrong with the mesh of a solid, if anything.
std::optional<std::string> mesh_fault(const ClosedMesh& mesh, const SolidMesh& solid, double rounding) {
    if (!mesh.is_closed()) {
        return "is not closed";
    }
    const auto [area, volume] = mesh.measures();
    if (!can_be_mesh_of(solid, area, volume, rounding)) {
        return fmt::format("holds {:.6g} mm³ instead of {:.6g}", volume, solid.volume);
    }
    return std::nullopt;
}

Result<std::vector<MeshBody>> checked_bodies(std::span<const SolidMesh> solids, const MeshPlacement& placement,
                                             const std::string& name) {
    std::vector<MeshBody> bodies;
    std::optional<std::size_t> drawn;
    for (std::size_t i = 0; i < solids.size(); ++i) {
        const SolidMesh& solid = solids[i];
        SolidLabel label = solid.label.value_or(SolidLabel{name});
        if (label.name.empty()) {
            label.name = solids.size() == 1 ? name : fmt::format("{} {}", name, i + 1);
        }
        ClosedMesh mesh = closed_mesh(solid.faces, placement.origin, solid.deflection + solid.gap);
        if (const std::optional<std::string> fault = mesh_fault(mesh, solid, placement.rounding)) {
            return fail("", fmt::format(R"(the mesh of "{}" {})", label.name, *fault),
                        "give another mesh tolerance, or export STEP");
        }
        if (!solid.label && drawn) {
            bodies[*drawn].mesh.append(mesh);
            continue;
        }
        drawn = solid.label ? drawn : bodies.size();
        bodies.push_back({std::move(label), std::move(mesh)});
    }
    return bodies;
}

std::vector<std::string> mesh_warnings(std::span<const SolidMesh> solids, const MeshPlacement& placement,
                                       MeshFormat format, double tolerance) {
    std::vector<std::string> warnings;
    if (placement.is_moved_for_precision && format != MeshFormat::glb) {
        const Vec3 by = -placement.origin;
        warnings.push_back(fmt::format(
            "the part was moved by ({}, {}, {}) mm, as this format cannot hold its shape so far from the origin",
            number_text(by.x(), 3), number_text(by.y(), 3), number_text(by.z(), 3)));
    }
    double reached = 2 * placement.rounding;
    for (const SolidMesh& solid : solids) {
        reached = std::max(reached, 2 * solid.deflection);
    }
    if (reached > tolerance) {
        warnings.push_back(fmt::format("the mesh is within {:.2g} mm of the part, which is too large for {:g} mm",
                                       reached, tolerance));
    }
    return warnings;
}

} // namespace

Result<MeshFile> to_mesh_file(MeshFormat format, const std::string& name, double tolerance, const SolidMesher& mesher) {
    Failure failure;
    double deflection = deflection_shares.front() * tolerance;
    for (std::size_t attempt = 0; attempt < deflection_shares.size(); ++attempt) {
        const Result<std::vector<SolidMesh>> solids =
            mesher(deflection * deflection_shares[attempt] / deflection_shares.front());
        if (!solids || solids->empty()) {
            return solids ? fail("", "there is no solid to export") : fail(solids.error());
        }
        const MeshPlacement placement = place_meshes(*solids, format, tolerance);
        const Result<std::vector<MeshBody>> bodies = checked_bodies(*solids, placement, name);
        if (!bodies) {
            failure = bodies.error();
            // A small part is meshed more finely than asked, and the next attempt must differ from that.
            deflection =
                attempt == 0
                    ? std::min(deflection, std::ranges::max_element(*solids, {}, &SolidMesh::deflection)->deflection)
                    : deflection;
            continue;
        }
        return (format == MeshFormat::three_mf ? to_3mf(*bodies, name)
                : format == MeshFormat::glb    ? to_glb(*bodies, placement.origin)
                                               : to_stl(*bodies))
            .map([&](std::string bytes) {
                return MeshFile{std::move(bytes), mesh_warnings(*solids, placement, format, tolerance)};
            });
    }
    return fail(failure);
}

} // namespace trihedra
