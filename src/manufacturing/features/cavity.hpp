#pragma once

#include "manufacturing/features/face_graph.hpp"

namespace trihedra::manufacturing {

/// The stock's sides at which a cavity comes out.
struct Openings {
    std::vector<Vec3> normals;

    /// Those that run along the direction.
    Openings beside(const Vec3& direction) const;
    bool has_opposites() const;
};

/// The convex region that some faces look into: what one cut would have removed, if it left them all and no more
/// bounded it. It is a feature's whole volume exactly when the part has nothing inside it.
class Cavity {
public:
    Cavity(const FaceGraph& graph, const Faces& faces);

    /// Closes it with one more plane, whose normal points inwards.
    void bound(const Vec3& point, const Vec3& normal, double slack = 0);

    /// Whether all of the face lies in it or on its boundary.
    bool contains(std::size_t face) const;
    bool contains(const Faces& faces) const;

    /// Whether some of the face passes through its inside.
    bool is_entered_by(std::size_t face) const;
    /// Fillets and chamfers do not count.
    bool is_empty() const;

    Openings openings(const Stock& stock) const;

private:
    struct Wall {
        Vec3 normal;
        double offset = 0;
        double slack = 0; ///< mm by which the mesh may stray inside
    };

    /// Whether any of a convex polygon is left within the walls.
    bool keeps(std::vector<Vec3> polygon) const;

    const FaceGraph& graph_;
    std::vector<Wall> walls_;
};

} // namespace trihedra::manufacturing
