#pragma once

#include "base/lazy.hpp"
#include "base/result.hpp"
#include "geometry/geometry.hpp"
#include "part/names.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace trihedra {

struct Triangles {
    std::vector<Vec3> points;
    std::vector<Vec3> normals;                         ///< outward, one per point
    std::vector<std::array<std::uint32_t, 3>> corners; ///< counter-clockwise from outside
};

enum class Surface { plane, cylinder, other };

struct Face {
    FaceName name;
    Surface surface = Surface::other;
    Vec3 origin = Vec3::Zero();    ///< a point of a plane, or of a cylinder's axis
    Vec3 direction = Vec3::Zero(); ///< a plane's outward normal, or a cylinder's axis
    double radius = 0;             ///< of a cylinder
    Triangles triangles;
    Bounds bounds;
};

enum class EdgeKind { line, circle, other };

/// Where two faces meet. The seam of a closed face is no edge.
struct Edge {
    EdgeKind kind = EdgeKind::other;
    std::array<std::size_t, 2> faces{}; ///< indices into BuiltPart::faces
    std::vector<Vec3> points;
    std::array<std::vector<Vec3>, 2> inward; ///< for each face and point, the unit vector from the edge into the face
    Vec3 centre = Vec3::Zero();              ///< of a circle
    double radius = 0;                       ///< of a circle
    bool convex = true;
};

struct Feature;

struct BuiltFeature {
    FeatureId id;
    Bounds bounds;                  ///< of the feature's own volume; a through cut ends at the far face
    double through_length = 0;      ///< of a through cut, to the far face
    std::optional<Failure> failure; ///< the part is built without a feature that failed
    Vec3 origin = Vec3::Zero();     ///< of its frame, once it has followed its parent
    Vec3 carried = Vec3::Zero();    ///< how far its parent has moved since it was placed
    /// The feature with its sketches solved against the part as it is now; null if that changed nothing.
    std::shared_ptr<const Feature> solved;
    std::vector<std::string> warnings; ///< sentences about what was built otherwise than asked
};

struct PartIndex;

/// What the kernel made of a list of features. It is shared between threads and never changed.
struct BuiltPart {
    std::vector<BuiltFeature> features;
    std::vector<Face> faces;
    std::vector<Edge> edges;
    int solids = 0;
    bool valid = false; ///< there is a solid, and it passed the kernel's check
    double volume = 0;  ///< mm³
    Bounds bounds;
    Lazy<PartIndex> index; ///< see index_of

    EdgeName name_of(const Edge& edge) const {
        const auto [lesser, greater] = std::minmax(faces[edge.faces[0]].name, faces[edge.faces[1]].name);
        return {lesser, greater};
    }
};

} // namespace trihedra
