#pragma once

// Private to this folder and to manufacturing, like every header here that names an Open CASCADE type.

#include "geometry/geometry.hpp"
#include "part/names.hpp"

#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>

#include <memory>
#include <vector>

class BRepTools_History;

namespace trihedra {

struct Survey;

/// Open CASCADE's own maps are copied where they could be moved.
class FaceNames : public NCollection_DataMap<TopoDS_Shape, FaceName, TopTools_ShapeMapHasher> {
public:
    FaceNames() = default;
    ~FaceNames() override = default;
    FaceNames(const FaceNames&) = default;
    FaceNames& operator=(const FaceNames&) = default;
    FaceNames(FaceNames&& other) noexcept { Exchange(other); }
    FaceNames& operator=(FaceNames&& other) noexcept {
        Exchange(other);
        return *this;
    }
};

/// Solids with a name on every face. The shape is null while there are none.
struct Body {
    TopoDS_Shape shape;
    FaceNames names;
    /// Of an import: the number in its STEP file of the face whose role is "face0", "face1", ...; 0 where it has none.
    std::vector<int> step_entities;
    /// Of this shape or of one that it was made from, if there is one; see survey_of.
    std::shared_ptr<const Survey> survey;
};

/// Gives the faces of `after` the names of the faces of `before` that they came from.
void carry_names(const Body& before, const BRepTools_History& history, Body& after);

/// Each sub-shape of the kind, once.
std::vector<TopoDS_Shape> parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind);

/// The pieces of a face.
std::vector<TopoDS_Shape> faces_named(const Body& body, const FaceName& name);

bool is_valid_solid(const TopoDS_Shape& shape);
double volume_of(const TopoDS_Shape& shape);

/// Tight bounds along the axes of `frame`.
Bounds bounds_in(const TopoDS_Shape& shape, const Frame& frame = {});

double distance_between(const TopoDS_Shape& shape, const Vec3& point);

inline gp_Pnt to_point(const Vec3& v) {
    return {v.x(), v.y(), v.z()};
}

inline gp_Dir to_direction(const Vec3& v) {
    return {v.x(), v.y(), v.z()};
}

template <typename Coordinates>
Vec3 to_vec(const Coordinates& c) {
    return {c.X(), c.Y(), c.Z()};
}

} // namespace trihedra
