#include "modeling/features/references.hpp"

#include "part/intent.hpp"
#include "sketch/check.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

/// mm, or a sine. Less is rounding, and leaving it alone keeps round numbers round.
constexpr double unmoved = 1e-9;
constexpr double least_crossing = 1e-3;

/// Finds one reference, in the coordinates of its sketch.
class ReferenceFinder {
public:
    ReferenceFinder(const PartReference& reference, const Curve& last_known, Frame plane)
        : faces_(reference.faces), last_known_(last_known), plane_(std::move(plane)) {}

    /// From the surfaces of its faces in the features that made them, which no later feature can take away.
    std::optional<Curve> from_surfaces(const EarlierFeatures& earlier) const {
        std::vector<Eigen::Hyperplane<double, 3>> planes;
        for (const FaceName& name : faces_) {
            const Regenerated* owner = earlier(name.feature);
            const std::vector<TopoDS_Shape> faces = owner ? faces_named(owner->own, name) : std::vector<TopoDS_Shape>();
            if (faces.size() != 1) {
                return std::nullopt;
            }
            const BRepAdaptor_Surface surface(TopoDS::Face(faces.front()), false);
            if (surface.GetType() == GeomAbs_Plane) {
                planes.emplace_back(plane_.axes.transpose() * to_vec(surface.Plane().Axis().Direction()),
                                    local(surface.Plane().Location()));
            } else if (surface.GetType() == GeomAbs_Cylinder && is_round()) {
                const gp_Cylinder cylinder = surface.Cylinder();
                const bool faces_us =
                    std::abs(to_vec(cylinder.Axis().Direction()).dot(plane_.axes.col(2))) > 1 - unmoved;
                if (faces_us || faces_.size() == 1) {
                    return Circle{faces_us ? Vec2(local(cylinder.Location()).head<2>())
                                           : circle_of(last_known_)->centre,
                                  cylinder.Radius()};
                }
            }
        }
        return planes.size() == faces_.size() && !is_round() ? where_they_meet(planes) : std::nullopt;
    }

    /// From the edge or the corner that its faces share in the part, the nearest to where it was.
    std::optional<Curve> from_topology(const Body& part) const {
        const TopAbs_ShapeEnum sort = is_round() || !circle_of(last_known_) ? TopAbs_EDGE : TopAbs_VERTEX;
        std::vector<TopoDS_Shape> shared;
        for (const FaceName& name : faces_) {
            std::vector<TopoDS_Shape> own;
            for (const TopoDS_Shape& face : faces_named(part, name)) {
                std::ranges::copy_if(parts_of(face, sort), std::back_inserter(own), [&](const TopoDS_Shape& piece) {
                    return &name == faces_.data() ||
                           std::ranges::any_of(shared, [&](const TopoDS_Shape& other) { return other.IsSame(piece); });
                });
            }
            shared = std::move(own);
        }
        std::optional<Curve> best;
        const auto remoteness = [&](const Curve& curve) {
            return (place_of(curve, Entity::Part::whole) - place_of(last_known_, Entity::Part::whole)).norm();
        };
        for (const TopoDS_Shape& piece : shared) {
            if (const std::optional<Curve> seen = seen_as(piece);
                seen && (!best || remoteness(*seen) < remoteness(*best))) {
                best = seen;
            }
        }
        return best;
    }

private:
    bool is_round() const { return circle_of(last_known_) != nullptr && circle_of(last_known_)->radius > 0; }
    Vec3 local(const gp_Pnt& point) const { return plane_.to_local(to_vec(point)); }

    /// The stretch of a line that lies beside the one last known, and runs the same way.
    std::optional<Curve> line_through(const Vec3& point, const Vec3& direction) const {
        if (direction.head<2>().norm() < least_crossing) {
            return std::nullopt;
        }
        const Eigen::ParametrizedLine<double, 2> line(point.head<2>(), direction.head<2>().normalized());
        const Line stretch{line.projection(point_at(last_known_, 0)), line.projection(point_at(last_known_, 1))};
        return (stretch.to - stretch.from).norm() > unmoved ? std::optional<Curve>(stretch) : std::nullopt;
    }

    std::optional<Curve> where_they_meet(std::vector<Eigen::Hyperplane<double, 3>> planes) const {
        if (planes.size() == 1) {
            planes.emplace_back(Vec3::UnitZ(), 0);
        }
        const Vec3 direction = planes[0].normal().cross(planes[1].normal());
        if (planes.size() == 2) {
            planes.emplace_back(direction.normalized(), 0);
        }
        Mat3 normals;
        normals << planes[0].normal(), planes[1].normal(), planes[2].normal();
        if (!(std::abs(normals.determinant()) > least_crossing)) {
            return std::nullopt;
        }
        const Vec3 point =
            -(normals.transpose().inverse() * Vec3(planes[0].offset(), planes[1].offset(), planes[2].offset()));
        if (!circle_of(last_known_)) {
            return line_through(point, direction.normalized());
        }
        const bool is_seen_end_on = faces_.size() == 3 || direction.head<2>().isZero(unmoved);
        return is_seen_end_on ? std::optional<Curve>(Circle{point.head<2>(), 0}) : std::nullopt;
    }

    std::optional<Curve> seen_as(const TopoDS_Shape& piece) const {
        if (piece.ShapeType() == TopAbs_VERTEX) {
            return Circle{local(BRep_Tool::Pnt(TopoDS::Vertex(piece))).head<2>(), 0};
        }
        if (BRep_Tool::Degenerated(TopoDS::Edge(piece))) {
            return std::nullopt;
        }
        const BRepAdaptor_Curve curve(TopoDS::Edge(piece));
        if (is_round()) {
            return curve.GetType() == GeomAbs_Circle
                       ? std::optional<Curve>(
                             Circle{local(curve.Circle().Location()).head<2>(), curve.Circle().Radius()})
                       : std::nullopt;
        }
        return curve.GetType() == GeomAbs_Line
                   ? line_through(local(curve.Line().Location()),
                                  plane_.axes.transpose() * to_vec(curve.Line().Direction()))
                   : std::nullopt;
    }

    const std::vector<FaceName>& faces_;
    const Curve& last_known_;
    Frame plane_;
};

bool has_moved(const Curve& was, const Curve& is) {
    return std::ranges::any_of(std::array{0.0, 0.5},
                               [&](double at) { return (point_at(was, at) - point_at(is, at)).norm() > unmoved; });
}

/// What was stated cannot hold without its reference. What was only inferred keeps to where that last was.
Result<> do_without(const Sketch& sketch, const PartReference& lost, FeatureId feature, BuiltFeature& built) {
    std::string faces;
    for (const FaceName& face : lost.faces) {
        faces += (faces.empty() ? "" : " and ") + face.text();
    }
    for (const Constraint& constraint : sketch.constraints) {
        const std::string cause =
            constraint.uses(lost.curve) ? describe(constraint) + " has lost its reference at " + faces : "";
        if (!cause.empty() && constraint.is_stated()) {
            return fail("", cause, "undo the change that took it away, or remove " + constraint.name);
        }
        if (!cause.empty()) {
            built.warnings.push_back(Failure{
                feature.text(), cause, "it stays where it was until you bring that back or remove " + constraint.name}
                                         .message());
        }
    }
    return {};
}

} // namespace

Result<Feature> resolve_references(const Feature& stored, Feature attached, const Body& part,
                                   const EarlierFeatures& earlier, BuiltFeature& built) {
    std::optional<Intent> changed;
    for (std::size_t index = 0; stored.intent && index < stored.intent->sections.size(); ++index) {
        const SectionSketch& section = stored.intent->sections[index];
        const Frame plane = section.references.empty() ? Frame() : plane_of_sketch(attached, index);
        for (const PartReference& reference : section.references) {
            const Curve& last_known = *section.sketch.find(reference.curve);
            const ReferenceFinder finder(reference, last_known, plane);
            std::optional<Curve> now = finder.from_surfaces(earlier);
            now = now ? now : finder.from_topology(part);
            if (const Result<> can_go_on = now ? Result<>() : do_without(section.sketch, reference, stored.id, built);
                !can_go_on) {
                return fail(can_go_on.error());
            }
            if (now && has_moved(last_known, *now)) {
                changed = changed ? std::move(changed) : *stored.intent;
                std::ranges::find(changed->sections[index].sketch.fixed, reference.curve, &FixedCurve::id)->now = *now;
            }
        }
    }
    if (!changed) {
        return attached;
    }
    return with_intent(stored, std::move(*changed)).map([&](Feature solved) {
        const Frame shift{stored.frame.to_local(solved.frame.origin),
                          stored.frame.axes.transpose() * solved.frame.axes};
        attached.frame = solved.frame.axes == stored.frame.axes
                             ? Frame{attached.frame.to_model(shift.origin), attached.frame.axes}
                             : within(attached.frame, shift);
        attached.shape = solved.shape;
        attached.intent = solved.intent;
        built.solved = std::make_shared<const Feature>(std::move(solved));
        return attached;
    });
}

} // namespace trihedra
