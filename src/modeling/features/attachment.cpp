#include "modeling/features/attachment.hpp"

#include "part/intent.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

/// mm, or radians. Less is rounding, and leaving it alone keeps round numbers round.
constexpr double unchanged = 1e-9;

/// The parent's own volume always has the face, whereas the part may have lost it to a merge or a cut.
TopoDS_Face anchor_face(const Body& parent, const FaceName& name, const Vec3& near) {
    TopoDS_Face best;
    for (const TopoDS_Shape& face : parts_of(parent.shape, TopAbs_FACE)) {
        if (parent.names.Find(face) == name &&
            (best.IsNull() || distance_between(face, near) < distance_between(best, near))) {
            best = TopoDS::Face(face);
        }
    }
    return best;
}

/// `foot` is the plane of the feature that rests on the face.
void seat_on_plane(Frame& frame, const Frame& foot, const gp_Pln& plane) {
    const Vec3 z = frame.axes * foot.axes.col(2);
    Vec3 normal = to_vec(plane.Axis().Direction());
    normal *= normal.dot(z) < 0 ? -1 : 1;
    // A slanted face tilts when its profile is stretched.
    if (const Vec3 hinge = z.cross(normal); hinge.norm() > unchanged) {
        frame.axes = Eigen::AngleAxisd(std::atan2(hinge.norm(), z.dot(normal)), hinge.normalized()) * frame.axes;
    }
    if (const double gap = (to_vec(plane.Location()) - frame.to_model(foot.origin)).dot(normal);
        std::abs(gap) > unchanged) {
        frame.origin += gap * normal;
    }
}

void seat_on_cylinder(Feature& feature, const gp_Cylinder& cylinder) {
    const Vec3 z = feature.frame.axes.col(2);
    const Vec3 axis = to_vec(cylinder.Axis().Direction());
    const Vec3 offset = feature.frame.origin - to_vec(cylinder.Location());
    const double outwards = (offset - offset.dot(axis) * axis).dot(z) > 0 ? 1 : -1;
    feature.frame.origin += outwards * (cylinder.Radius() - feature.anchor_radius) * z;
    feature.lead_in *= std::max(1.0, 1.5 * feature.anchor_radius / cylinder.Radius() - 0.5); // a tighter face sags more
}

} // namespace

Result<Feature> resolve_attachment(Feature feature, const EarlierFeatures& earlier, BuiltFeature& built) {
    const std::optional<FeatureId> parent_id = parent_of(feature);
    if (!parent_id) {
        return feature;
    }
    const Regenerated* parent = earlier(*parent_id);
    const bool may_let_go = feature.intent && feature.intent->loosely_attached;
    if (!parent || parent->own.shape.IsNull()) {
        if (may_let_go) {
            return feature;
        }
        return fail("", "it stands on " + parent_id->text() + (parent ? ", which is not built" : ", which is gone"),
                    "bring that back, or delete this feature");
    }
    built.carried = parent->feature.origin - feature.parent_origin;
    feature.frame.origin += built.carried;
    if (feature.pattern) {
        feature.pattern->origin += built.carried;
    }
    if (feature.mirror) {
        feature.mirror->origin += built.carried;
    }
    if (!feature.anchor) {
        return feature;
    }
    const TopoDS_Face face = anchor_face(parent->own, *feature.anchor, feature.frame.origin);
    if (face.IsNull()) {
        if (may_let_go) {
            return feature;
        }
        return fail("", "its face " + feature.anchor->text() + " is gone",
                    "undo the change that removed it, or delete this feature");
    }
    const BRepAdaptor_Surface surface(face, false);
    if (surface.GetType() == GeomAbs_Plane) {
        seat_on_plane(feature.frame, standing_plane(feature), surface.Plane());
    } else if (surface.GetType() == GeomAbs_Cylinder && feature.anchor_radius > 0) {
        seat_on_cylinder(feature, surface.Cylinder());
    }
    return feature;
}

} // namespace trihedra
