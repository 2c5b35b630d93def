#include "modeling/incremental/survey.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass_FaceClassifier.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <ElSLib.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>

namespace trihedra {
namespace {

TopoDS_Face face_with(const SurveyedFace& face, const std::vector<Loop>& holes) {
    const BRep_Builder builder;
    TopoDS_Shape made = face.shape.EmptyCopied();
    builder.Add(made, face.outline);
    for (const Loop& hole : holes) {
        builder.Add(made, hole.wire);
    }
    return TopoDS::Face(made);
}

} // namespace

SurveyedFace::SurveyedFace(const TopoDS_Face& face) : shape(face), bounds(loose_bounds(face)) {
    const BRepAdaptor_Surface surface(face, false);
    if (surface.GetType() == GeomAbs_Cylinder) {
        const gp_Cylinder cylinder = surface.Cylinder();
        kind = Kind::cylinder;
        origin = to_vec(cylinder.Location());
        direction = to_vec(cylinder.Axis().Direction());
        radius = cylinder.Radius();
    } else if (surface.GetType() == GeomAbs_Plane) {
        const gp_Ax3 place = surface.Plane().Position();
        kind = Kind::plane;
        origin = to_vec(place.Location());
        direction =
            to_vec(place.XDirection().Crossed(place.YDirection())) * (face.Orientation() == TopAbs_REVERSED ? -1 : 1);
        outline = face.NbChildren() == 1 ? TopoDS_Iterator(face).Value() : TopoDS_Shape(BRepTools::OuterWire(face));
        for (TopoDS_Iterator wire(face); wire.More(); wire.Next()) {
            if (!wire.Value().IsSame(outline)) {
                holes.push_back({wire.Value(), loose_bounds(wire.Value())});
            }
        }
    }
}

bool SurveyedFace::may_meet(const Bounds& box) const {
    if (!bounds.intersects(box)) {
        return false;
    }
    const Vec3 half = box.sizes() / 2;
    const Vec3 offset = box.center() - origin;
    if (kind == Kind::plane) {
        return std::abs(offset.dot(direction)) <= half.dot(direction.cwiseAbs());
    }
    if (kind == Kind::cylinder) {
        // Seen along the axis, the box lies within this distance of its middle.
        double spread = 0;
        for (const Vec3& signs : {Vec3(1, 1, 1), Vec3(1, 1, -1), Vec3(1, -1, 1), Vec3(-1, 1, 1)}) {
            spread = std::max(spread, half.cwiseProduct(signs).cross(direction).norm());
        }
        return std::abs(offset.cross(direction).norm() - radius) <= spread;
    }
    return true;
}

bool SurveyedFace::covers(const Vec3& point) const {
    std::vector<Loop> near;
    std::ranges::copy_if(holes, std::back_inserter(near),
                         [&](const Loop& hole) { return with_clearance(hole.bounds).contains(point); });
    double u = 0;
    double v = 0;
    ElSLib::Parameters(BRepAdaptor_Surface(shape, false).Plane(), to_point(point), u, v);
    return BRepClass_FaceClassifier(face_with(*this, near), gp_Pnt2d(u, v), Precision::Confusion()).State() ==
           TopAbs_IN;
}

SurveyedFace SurveyedFace::with_holes(std::vector<Loop> others) const {
    SurveyedFace changed = *this;
    changed.shape = face_with(*this, others);
    changed.holes = std::move(others);
    return changed;
}

std::shared_ptr<const Survey> survey_of(const Body& body) {
    if (body.survey && body.survey->shape.IsEqual(body.shape)) {
        return body.survey;
    }
    NCollection_DataMap<TopoDS_Shape, std::shared_ptr<const SurveyedFace>, TopTools_ShapeMapHasher> known;
    for (const auto& face : body.survey ? body.survey->faces : SurveyedFaces()) {
        known.Bind(face->shape, face);
    }
    Survey survey{body.shape,
                  {},
                  body.shape.IsNull() ? 0 : volume_of(body.shape),
                  parts_of(body.shape, TopAbs_SHELL).size() == 1};
    for (const TopoDS_Shape& face : parts_of(body.shape, TopAbs_FACE)) {
        const auto* old = known.Seek(face);
        survey.faces.push_back(old && (*old)->shape.IsEqual(face) ? *old
                                                                  : std::make_shared<SurveyedFace>(TopoDS::Face(face)));
    }
    return std::make_shared<const Survey>(std::move(survey));
}

Body assemble(SurveyedFaces faces, double volume) {
    const BRep_Builder builder;
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (const auto& face : faces) {
        builder.Add(shell, face->shape);
    }
    shell.Closed(true);
    TopoDS_Solid solid;
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    return {.shape = solid, .survey = std::make_shared<const Survey>(Survey{solid, std::move(faces), volume, true})};
}

Bounds loose_bounds(const TopoDS_Shape& shape) {
    Bnd_Box box;
    BRepBndLib::Add(shape, box, false);
    return box.IsVoid() ? Bounds() : Bounds(to_vec(box.CornerMin()), to_vec(box.CornerMax()));
}

Bounds with_clearance(const Bounds& bounds) {
    return {bounds.min() - Vec3::Constant(clearance), bounds.max() + Vec3::Constant(clearance)};
}

} // namespace trihedra
