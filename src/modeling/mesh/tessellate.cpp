#include "modeling/mesh/tessellate.hpp"

#include "modeling/mesh/face_mesh.hpp"

#include <OSD_Parallel.hxx>

#include <BRepAdaptor_Surface.hxx>
#include <algorithm>
#include <set>

namespace trihedra {
namespace {

/// How far the mesh may lie from the surface, as a share of the part's diagonal.
constexpr double sag = 5e-4;
/// A flat face with this many holes is filled rather than given to Open CASCADE.
constexpr std::size_t holes_worth_filling = 4;
/// mm. Two faces' points for one edge differ by rounding alone, if they are the same points.
constexpr double same_point = 1e-9;

/// mm. Open CASCADE's mesher refuses less.
constexpr double least_deflection = 1e-6;

struct MeshQuality {
    double deflection = 0; ///< mm
    bool for_export = false;
    bool from_edges = false;
};

using Meshes = std::vector<std::shared_ptr<const FaceMesh>>;

struct Use {
    std::size_t face;
    const EdgeSide* side;
};

using Uses = NCollection_DataMap<TopoDS_Shape, Use, TopTools_ShapeMapHasher>;

/// Calls `pair` for each edge between two faces that have meshes, and returns the first use of every edge.
template <typename Pair>
Uses pair_sides(const Meshes& meshes, Pair pair) {
    Uses first_uses(4 * static_cast<int>(meshes.size()) + 1);
    for (std::size_t face = 0; face < meshes.size(); ++face) {
        for (std::size_t i = 0; meshes[face] && i < meshes[face]->sides.size(); ++i) {
            const Use own{face, &meshes[face]->sides[i]};
            if (const Use* other = first_uses.Seek(own.side->edge); !other) {
                first_uses.Bind(own.side->edge, own);
            } else if (other->face != face) {
                pair(*other, own);
            }
        }
    }
    return first_uses;
}

bool agree(const EdgeSide& first, const EdgeSide& second) {
    return std::ranges::equal(first.described.points, second.described.points,
                              [](const Vec3& a, const Vec3& b) { return (a - b).norm() < same_point; });
}

/// At a fine deflection Open CASCADE covers a cone with a dense grid, which takes minutes where strips would do.
bool is_cone(const SurveyedFace& face) {
    return BRepAdaptor_Surface(face.shape, false).GetType() == GeomAbs_Cone;
}

/// Meshes faces from their edges, as their neighbours have those. A face for which that fails keeps what it has.
void mend(const SurveyedFaces& faces, const std::vector<std::size_t>& flawed, double deflection, Meshes& meshes) {
    if (flawed.empty()) {
        return;
    }
    const Meshes before = meshes;
    const Uses uses = pair_sides(before, [](const Use&, const Use&) {});
    const auto side_of = [&](const TopoDS_Edge& edge) { return uses.IsBound(edge) ? uses.Find(edge).side : nullptr; };
    for (const std::size_t face : flawed) {
        if (std::optional<FaceMesh> mended = mesh_from_edges(*faces[face], deflection, side_of)) {
            meshes[face] = std::make_shared<const FaceMesh>(std::move(*mended));
        }
    }
}

/// Meshes the chosen faces anew: those with many holes last, from their neighbours. Returns those that cannot be
/// filled.
std::set<std::size_t> remesh(const SurveyedFaces& faces, const std::set<std::size_t>& chosen,
                             const std::set<std::size_t>& unfillable, const MeshQuality& quality, Meshes& meshes) {
    std::vector<std::size_t> plain;
    std::vector<std::size_t> holed;
    std::vector<std::size_t> own;
    std::vector<const SurveyedFace*> batch;
    for (const std::size_t face : chosen) {
        meshes[face].reset();
        if (faces[face]->holes.size() >= holes_worth_filling && !unfillable.contains(face)) {
            holed.push_back(face);
        } else if ((quality.from_edges || (quality.for_export && is_cone(*faces[face]))) &&
                   !unfillable.contains(face)) {
            own.push_back(face);
        } else {
            plain.push_back(face);
            batch.push_back(faces[face].get());
        }
    }
    std::vector<FaceMesh> made = mesh_faces(batch, quality.deflection);
    std::vector<std::size_t> flawed = own;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        if (quality.for_export ? !is_whole(made[i]) : made[i].face.triangles.corners.empty()) {
            flawed.push_back(plain[i]);
        }
        meshes[plain[i]] = std::make_shared<const FaceMesh>(std::move(made[i]));
    }
    mend(faces, flawed, quality.deflection, meshes);

    const Uses uses = holed.empty() ? Uses() : pair_sides(meshes, [](const Use&, const Use&) {});
    const auto side_of = [&](const TopoDS_Edge& edge) { return uses.IsBound(edge) ? uses.Find(edge).side : nullptr; };
    const auto fill_one = [&](int i) {
        if (std::optional<FaceMesh> filled = fill_face(*faces[holed[i]], side_of)) {
            meshes[holed[i]] = std::make_shared<const FaceMesh>(std::move(*filled));
        }
    };
    OSD_Parallel::For(0, static_cast<int>(holed.size()), fill_one, holed.size() < 2);
    holed.insert(holed.end(), own.begin(), own.end());
    std::erase_if(holed, [&](std::size_t face) { return meshes[face] != nullptr; });
    return {holed.begin(), holed.end()};
}

/// Gives every face a mesh. An edge is usually divided in the same way whenever it is meshed; where it was not, the
/// faces on both sides are meshed again together.
void complete(const SurveyedFaces& faces, const MeshQuality& quality, Meshes& meshes) {
    std::set<std::size_t> chosen;
    for (std::size_t face = 0; face < faces.size(); ++face) {
        if (!meshes[face]) {
            chosen.insert(face);
        }
    }
    std::set<std::size_t> unfillable;
    for (std::size_t done = 0; chosen.size() + unfillable.size() > done;) {
        done = chosen.size() + unfillable.size();
        unfillable.merge(remesh(faces, chosen, unfillable, quality, meshes));
        pair_sides(meshes, [&](const Use& first, const Use& second) {
            if (!agree(*first.side, *second.side)) {
                chosen.insert({first.face, second.face});
            }
        });
    }
}

} // namespace

BuiltPart Tessellator::operator()(const Body& body) {
    BuiltPart part;
    if (body.shape.IsNull()) {
        return part;
    }
    const std::shared_ptr<const Survey> survey = survey_of(body);
    const SurveyedFaces& faces = survey->faces;
    part.solids = static_cast<int>(parts_of(body.shape, TopAbs_SOLID).size());
    part.valid = true;
    part.volume = survey->volume;

    // A power of two stays the same while the part grows a little, so untouched faces keep their meshes.
    Bounds extent;
    std::ranges::for_each(faces, [&](const auto& face) { extent.extend(face->bounds); });
    const double for_display = std::exp2(std::round(std::log2(sag * extent.diagonal().norm())));
    const double deflection =
        std::max(least_deflection, std::min(for_display, export_deflection_.value_or(for_display)));
    if (std::exchange(deflection_, deflection) != deflection) {
        kept_.Clear();
    }
    Meshes meshes;
    for (const auto& face : faces) {
        const Kept* kept = kept_.Seek(face->shape);
        meshes.push_back(kept && kept->face.IsEqual(face->shape) ? kept->mesh : nullptr);
    }
    complete(faces, {deflection, export_deflection_.has_value(), from_edges_}, meshes);

    kept_.Clear(false);
    std::vector<std::size_t> numbers;
    part.faces.reserve(faces.size());
    for (std::size_t i = 0; i < faces.size(); ++i) {
        kept_.Bind(faces[i]->shape, {faces[i]->shape, meshes[i]});
        numbers.push_back(part.faces.size());
        if (!meshes[i]->face.triangles.corners.empty()) {
            body.names.Find(faces[i]->shape, part.faces.emplace_back(meshes[i]->face).name);
            part.bounds.extend(meshes[i]->exact_bounds);
        }
    }
    pair_sides(meshes, [&](const Use& first, const Use& second) {
        Edge& edge = part.edges.emplace_back(first.side->described);
        edge.faces = {numbers[first.face], numbers[second.face]};
        edge.inward[1] = second.side->described.inward[0];
        edge.inward[1].resize(edge.points.size(), Vec3(edge.inward[1].back()));
        edge.convex = first.side->first_normal.dot(edge.inward[1].front()) < 0;
    });
    return part;
}

bool Tessellator::has_gaps() const {
    return std::any_of(kept_.cbegin(), kept_.cend(), [](const Kept& kept) { return !is_whole(*kept.mesh); });
}

} // namespace trihedra
