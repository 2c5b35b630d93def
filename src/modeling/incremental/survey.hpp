#pragma once

#include "modeling/body.hpp"

#include <TopoDS_Face.hxx>

#include <optional>

// What is known of a body face by face, so that a change to a few faces need not look at the rest again.
namespace trihedra {

/// mm. Things that are to count as apart are at least this far apart.
inline constexpr double clearance = 0.005;

struct Loop {
    TopoDS_Shape wire; ///< as the face has it
    Bounds bounds;
};

struct SurveyedFace {
    enum class Kind { plane, cylinder, other };

    explicit SurveyedFace(const TopoDS_Face& face);

    /// False only if it is certainly outside the box.
    bool may_meet(const Bounds& box) const;

    /// For a flat face, and a point of its plane that is clear of its edges.
    bool covers(const Vec3& point) const;

    /// A flat face with these holes in the place of its own.
    SurveyedFace with_holes(std::vector<Loop> others) const;

    TopoDS_Face shape; ///< as its solid has it
    Bounds bounds;     ///< not always tight
    Kind kind = Kind::other;
    Vec3 origin = Vec3::Zero();
    Vec3 direction = Vec3::Zero(); ///< a plane's outward normal, or a cylinder's axis
    double radius = 0;
    TopoDS_Shape outline;    ///< of a flat face
    std::vector<Loop> holes; ///< likewise
};

using SurveyedFaces = std::vector<std::shared_ptr<const SurveyedFace>>;

struct Survey {
    TopoDS_Shape shape; ///< that it is of
    SurveyedFaces faces;
    double volume = 0;
    bool is_one_shell = false;
};

/// The body's own if that is of its shape. Otherwise a new one, which shares what it can with the old.
std::shared_ptr<const Survey> survey_of(const Body& body);

/// The solid that the faces enclose, which is known to have that volume. Its names are left empty.
Body assemble(SurveyedFaces faces, double volume);

Bounds loose_bounds(const TopoDS_Shape& shape);
Bounds with_clearance(const Bounds& bounds);

} // namespace trihedra
