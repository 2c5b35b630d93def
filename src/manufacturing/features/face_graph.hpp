#pragma once

#include "manufacturing/features/machining_feature.hpp"
#include "manufacturing/ray_caster.hpp"

#include <functional>
#include <memory>

namespace trihedra::manufacturing {

enum class Form { plane, cylinder, cone, sphere, torus, free };

/// The surface in which a face lies.
struct Carrier {
    Form form = Form::free;
    Vec3 origin = Vec3::Zero(); ///< a point of a plane or an axis; a cone's apex; a sphere's or a torus's centre
    Vec3 axis = Vec3::Zero();   ///< a plane's outward normal; a cone's points the way it widens
    double radius = 0;          ///< of a cylinder, a sphere or a torus's tube
    double ring = 0;            ///< from a torus's axis to its tube's centre
    double half_angle = 0;      ///< of a cone
    bool hollow = false;        ///< it curves round the air
};

/// How two faces meet. `flat` is between pieces of one surface.
enum class Join { convex, concave, smooth, flat };

/// An arc of the graph, as one of its faces sees it.
struct Link {
    std::size_t face = 0; ///< the other one
    Join join = Join::convex;
    double angle = 0; ///< between the normals
    const Edge* edge = nullptr;
    Vec3 along = Vec3::Zero(); ///< a straight edge's direction; zero for any other
    bool bridged = false;      ///< it stands for the edge that a fillet or a chamfer has replaced
};

struct Node : Carrier {
    std::size_t surface = 0; ///< the same for all faces in one surface, and the index of one of them
    double area = 0;
    Vec3 centre = Vec3::Zero();
    std::vector<Link> links;
    bool transition = false;          ///< a fillet or a chamfer, made after the faces beside it
    std::vector<SurfacePoint> probes; ///< spread over it, and lifted just clear of its triangles
};

/// The attributed adjacency graph: a node for each face of the part, and arcs that say how they meet.
class FaceGraph {
public:
    /// There is one carrier for each face.
    FaceGraph(std::shared_ptr<const BuiltPart> built, const std::vector<Carrier>& carriers);

    const Node& operator[](std::size_t face) const { return nodes[face]; }
    const Triangles& mesh(std::size_t face) const { return part->faces[face].triangles; }

    /// Of the faces' points, along a unit vector.
    Range extent(const Faces& faces, const Vec3& direction) const;
    Bounds bounds(const Faces& faces, const Frame& frame) const;
    double area(const Faces& faces) const;

    /// Whether the face runs along the direction everywhere, as a wall does.
    bool runs_along(std::size_t face, const Vec3& direction) const;
    /// Whether it is flat and looks that way.
    bool looks(std::size_t face, const Vec3& direction) const;
    /// Whether its surface is one of revolution about the line.
    bool turns_about(std::size_t face, const Vec3& origin, const Vec3& axis) const;
    /// The angle about the line that the faces cover between them.
    double sweep(const Faces& faces, const Vec3& origin, const Vec3& axis) const;

    /// The sets into which the faces fall when joined by the links that pass.
    std::vector<Faces> connected(const Faces& faces, const std::function<bool(std::size_t, const Link&)>& joins) const;

    std::shared_ptr<const BuiltPart> part;
    std::vector<Node> nodes;
    RayCaster rays;
    double size = 0;      ///< mm across the part
    double tolerance = 0; ///< mm within which two lengths are the same
};

inline bool holds(const Faces& faces, std::size_t face) {
    return std::ranges::find(faces, face) != faces.end();
}

/// Adds those that are not there yet.
void add_faces(Faces& faces, const Faces& more);

} // namespace trihedra::manufacturing
