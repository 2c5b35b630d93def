#include "recognition/anchoring.hpp"

#include "part/facets.hpp"
#include "recognition/footprint.hpp"
#include "recognition/shapes/box_fit.hpp"
#include "recognition/shown.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr double parallel = 1 - 1e-6; ///< as a cosine
constexpr double on_surface = 1e-4;   ///< mm

constexpr double overhang_cost = 3.5;    ///< of a footprint that is wholly off its face
constexpr double straddling_cost = 2.5;  ///< of one that covers a smaller face, as a table's top does a leg
constexpr double hidden_cost = 3;        ///< of one that is wholly out of sight
constexpr double ignored_datum_cost = 3; ///< whoever set a datum plane means to draw on it
constexpr double buried_cost = 4;        ///< of a separate body that would lie within the part
constexpr double on_its_side_cost = 2;
constexpr double own_axes_cost = 1;      ///< so that a place on a curved face near a model axis snaps to it
constexpr double wrong_depth_cost = 2.5; ///< blind where through was drawn, or the reverse
constexpr double usual_lean = radians(12);
constexpr double greatest_lean = radians(25);
/// How far the hand is from its face, in usual errors of the part's size; and the farthest that counts as over it.
constexpr double usual_hover = 1.3;
constexpr double greatest_hover = 4;
/// A push may overshoot into the next wall by this share of its length and still mean to stop before it.
constexpr double overshoot = 0.1;
/// Of the thickness. The blind reading of a deeper push stops halfway instead.
constexpr double deepest_blind = 0.95;
/// Extra lead-in, as a share of the footprint: more than the mesh is off its surface, and it avoids tangency.
constexpr double lead_in_margin = 0.03;

/// A shape's footprint in its own frame, measured once for all the faces that it is tried on.
struct Footprint {
    explicit Footprint(const Shape& shape)
        : outline(footprint(shape)), probes(footprint_probes(shape, {})),
          reach(local_bounds(shape).sizes().head<2>().norm() / 2) {
        centre << bounds_of(outline).center(), 0;
    }

    std::vector<Vec2> outline;
    std::vector<Vec3> probes;
    double reach; ///< from its centre
    Vec3 centre;
};

double hover_scale(const Drawing& drawing, const BuiltPart& part) {
    return usual_hover * drawing.error * (part.solids > 0 ? part.bounds.sizes().maxCoeff() : drawing.size);
}

class Anchorer {
public:
    Anchorer(const Drawing& drawing, const Context& context, double gap)
        : drawing_(drawing), context_(context), part_(context.part), gap_(gap) {}

    void on_faces(const Footing& footing) {
        if (is_hopeless(footing.cost)) {
            return;
        }
        const Footprint print(footing.shape);
        for (const Face& face : part_.faces) {
            const bool visible = drawing_.has_depth || face.direction.dot(drawing_.eye) > 0.1;
            if (face.surface == Surface::plane && visible &&
                std::abs(face.direction.dot(footing.frame.axes.col(2))) > parallel) {
                on_flat_face(footing, print, face);
            }
        }
        if (footing.may_lie_on_side && footing.cost == 0) {
            on_its_side(footing, *as_extrusion(footing.shape));
        }
        const Vec3 centre = footing.frame.to_model(print.centre);
        const auto hit = surface_under(centre, drawing_, part_);
        if (hit && part_.faces[hit->face].surface != Surface::plane) {
            on_curved_face(footing, centre, *hit);
        }
    }

    void on_datum(const Footing& footing, const Frame& datum) {
        const Vec3 normal = datum.axes.col(2);
        if (std::abs(normal.dot(footing.frame.axes.col(2))) < parallel ||
            (!drawing_.has_depth && std::abs(normal.dot(drawing_.eye)) < 0.1)) {
            return;
        }
        Placement placement = seated(footing, travel_to(footing, datum.origin, normal));
        placement.reason = "on the datum plane";
        const bool buried = in_material(part_, placement.feature.frame.to_model(local_bounds(footing.shape).center()));
        for (const bool cuts : {false, true}) {
            Placement way = placement;
            way.cost += cuts == buried ? 0 : wrong_depth_cost;
            if (!cuts || part_.solids > 0) {
                finish(std::move(way), cuts);
            }
        }
    }

    /// A first feature by pen rests on the ground, under its ink. One drawn in the air stays there.
    void standing_free(const Footing& footing) {
        Feature feature{.shape = footing.shape, .frame = footing.frame};
        const Bounds bounds = facet_bounds(feature, part_);
        const Vec3 drawn_origin = feature.frame.origin;
        const Vec3& eye = drawing_.eye;
        if (!drawing_.level) {
            feature.frame.origin -= eye * bounds.min().z() / eye.z();
        } else if (!drawing_.has_depth) {
            feature.frame.origin += eye * (*drawing_.level - bounds.center().dot(eye));
        }
        const bool first = part_.solids == 0;
        const bool buried = in_material(part_, bounds.center() + feature.frame.origin - drawn_origin);
        placements.push_back(
            {.feature = feature,
             .standing_free = true,
             .cost = (first && !context_.datum ? 0 : separate_body_cost) + (buried ? buried_cost : 0),
             .reason = first ? "the first feature adds material" : "it is on no face, so it stands apart"});
    }

    std::vector<Placement> placements;

private:
    bool is_hopeless(double cost) const {
        return std::ranges::any_of(placements, [&](const Placement& other) { return cost > other.cost + gap_; });
    }

    /// Ink with depth is seated along the plane's normal, so that hovering does not shift it sideways. Flat ink goes
    /// along the line of sight.
    Vec3 travel_to(const Footing& footing, const Vec3& point, const Vec3& normal) const {
        const Vec3 way = drawing_.has_depth ? normal : drawing_.eye;
        return (point - footing.frame.origin).dot(normal) / way.dot(normal) * way;
    }

    Placement seated(const Footing& footing, const Vec3& travel) const {
        return {.feature = {.shape = footing.shape, .frame = {footing.frame.origin + travel, footing.frame.axes}},
                .cost =
                    footing.cost + (drawing_.has_depth ? surprise(travel.norm() / hover_scale(drawing_, part_)) : 0)};
    }

    /// A gusset's profile is on no face: it rests on one with a flat side. Its bounding box finds that face.
    void on_its_side(const Footing& footing, const Extrusion& extrusion) {
        const Bounds own = local_bounds(extrusion);
        for (const Curve& curve : extrusion.regions.front().outer) {
            const auto* line = std::get_if<Line>(&curve);
            for (int side = 0; line && side < 4; ++side) {
                const int axis = side / 2;
                const double level = (side % 2 == 0 ? own.min() : own.max())[axis];
                if (std::abs(line->from[axis] - level) + std::abs(line->to[axis] - level) > on_surface) {
                    continue;
                }
                const Footing box =
                    box_footing(footing.frame.to_model(own.min()), footing.frame.axes, own.sizes(), axis, side % 2);
                Anchorer by_box(drawing_, context_, std::numeric_limits<double>::infinity());
                by_box.on_faces(box);
                for (const Placement& rest : by_box.placements) {
                    if (rest.feature.operation == Operation::add && rest.face->surface == Surface::plane) {
                        const Vec3 origin = footing.frame.origin + rest.feature.frame.origin - box.frame.origin;
                        placements.push_back(
                            {.feature = {.shape = extrusion, .frame = {origin, footing.frame.axes}},
                             .standing_free = true,
                             .cost = rest.cost + on_its_side_cost,
                             .reason = "a flat side of it rests on " + rest.face->name.feature.text()});
                    }
                }
            }
        }
    }

    void on_flat_face(const Footing& footing, const Footprint& print, const Face& face) {
        const Vec3 travel = travel_to(footing, face.origin, face.direction);
        const Frame frame{footing.frame.origin + travel, footing.frame.axes};
        if (face.bounds.exteriorDistance(frame.to_model(print.centre)) > print.reach) {
            return;
        }
        const std::optional<HalfSpace>& section = drawing_.viewpoint.section;
        std::vector<Vec3> probes;
        for (const Vec3& probe : print.probes) {
            const Vec3 point = frame.to_model(probe);
            if ((!section || section->contains(point)) && covers(part_, face, point)) {
                probes.push_back(point);
            }
        }
        double cost =
            overhang_cost * (1 - static_cast<double>(probes.size()) / static_cast<double>(print.probes.size()));
        if (encloses(print.outline, frame.to_local(face.bounds.center()).head<2>()) &&
            face.bounds.diagonal().norm() < print.reach * 2 && (!section || section->contains(face.bounds.center()))) {
            cost = std::min(cost, straddling_cost);
            probes.emplace_back(face.bounds.center());
        }
        if (probes.empty() || is_hopeless(footing.cost + cost)) {
            return;
        }
        if (!drawing_.has_depth) {
            const std::array tested{probes.front(), probes[probes.size() / 2], probes.back()};
            for (const Vec3& probe : tested) {
                const std::optional<Hit> hit = shown_at(part_, probe, drawing_.eye, section);
                cost += hit && hit->distance < -on_surface ? hidden_cost / tested.size() : 0;
            }
        }
        Placement placement = seated(footing, travel);
        placement.cost += cost;
        anchor(std::move(placement), footing, face, face.direction);
    }

    void on_curved_face(const Footing& footing, const Vec3& centre, const Hit& hit) {
        const Face& face = part_.faces[hit.face];
        const Vec3 z = footing.frame.axes.col(2);
        const Vec3 normal = z.dot(hit.normal) > 0 ? z : Vec3(-z);
        const double lean = angle_between(z, hit.normal);
        if (lean > greatest_lean) {
            return;
        }
        Vec3 foot = hit.point;
        if (face.surface == Surface::cylinder && std::abs(z.dot(face.direction)) < 1e-6) {
            // Where the face's normal is exactly the feature's axis, which then meets the cylinder's own.
            const Vec3 on_axis = face.origin + (foot - face.origin).dot(face.direction) * face.direction;
            foot = on_axis + std::copysign(face.radius, (foot - on_axis).dot(normal)) * normal;
        }
        Placement placement{
            .feature = {.shape = footing.shape, .frame = {footing.frame.origin + foot - centre, footing.frame.axes}}};
        placement.cost = footing.cost + surprise(lean / usual_lean) +
                         (z.cwiseAbs().maxCoeff() > parallel ? 0 : own_axes_cost) +
                         (drawing_.has_depth ? surprise(hit.distance / hover_scale(drawing_, part_)) : 0);
        lead_in(placement.feature, normal);
        anchor(std::move(placement), footing, face, normal);
    }

    /// Starts the feature early enough to meet the curved face all round.
    void lead_in(Feature& feature, const Vec3& normal) const {
        const double size = local_bounds(feature.shape).sizes().head<2>().maxCoeff();
        const double outwards = feature.frame.axes.col(2).dot(normal);
        double farthest = 0;
        for (const Vec3& point : footprint_rim(feature.shape, feature.frame)) {
            const std::vector<Hit> hits = crossings(part_, point, -normal);
            double nearest = size;
            for (const Hit& hit : hits) {
                nearest =
                    hit.normal.dot(normal) > 0 && std::abs(hit.distance) < std::abs(nearest) ? hit.distance : nearest;
            }
            farthest = nearest < size ? std::max(farthest, nearest * outwards) : farthest;
        }
        const double depth = farthest + lead_in_margin * size;
        if (extruded_length(feature.shape)) {
            feature.lead_in = depth;
        } else if (local_bounds(feature.shape).min().z() > -on_surface) {
            feature.frame.origin -= depth * feature.frame.axes.col(2);
        }
    }

    void anchor(Placement placement, const Footing& footing, const Face& face, const Vec3& normal) {
        const bool cuts = footing.frame.axes.col(2).dot(normal) < 0;
        placement.face = &face;
        placement.feature.anchor = face.name;
        placement.cost += (cuts ? footing.cut_cost : 0) + (context_.datum ? ignored_datum_cost : 0);
        placement.reason = fmt::format(
            fmt::runtime(cuts ? "pushed into a face of {}, so it cuts" : "pulled out of a face of {}, so it adds"),
            face.name.feature.text());
        finish(std::move(placement), cuts);
    }

    /// An extruded cut is read both as blind and as through, where it can be either.
    void finish(Placement placement, bool cuts) {
        Feature& feature = placement.feature;
        feature.operation = cuts ? Operation::cut : Operation::add;
        const double* drawn = extruded_length(feature.shape);
        if (!cuts || !drawn) {
            placements.push_back(std::move(placement));
            return;
        }
        if (is_hopeless(placement.cost)) {
            return;
        }
        std::optional<double> far_side;
        for (const Interval& material :
             material_along(part_, footprint_probes(feature.shape, feature.frame), feature.frame.axes.col(2))) {
            far_side = material.from < *drawn * (1 - overshoot) ? material.to : far_side;
        }
        if (!far_side) {
            return;
        }
        const bool reaches = *drawn >= context_.rules.tolerances.through_share * *far_side;
        placement.reason +=
            fmt::format("; the push is {:.3g} mm deep where the far side is at {:.3g}", *drawn, *far_side);
        Placement& blind = placements.emplace_back(placement);
        blind.cost += reaches ? wrong_depth_cost : 0;
        if (*drawn > *far_side * deepest_blind) {
            *extruded_length(blind.feature.shape) = *far_side / 2;
        }
        placement.cost += reaches ? 0 : wrong_depth_cost;
        feature.through = true;
        *extruded_length(feature.shape) = *far_side;
        placements.push_back(std::move(placement));
    }

    const Drawing& drawing_;
    const Context& context_;
    const BuiltPart& part_;
    double gap_;
};

/// Z is the normal. X follows a cylinder's axis or a flat face's longest edge, or else is level.
Mat3 axes_of(const BuiltPart& part, const Hit& hit) {
    const Face& face = part.faces[hit.face];
    Vec3 x = face.surface == Surface::cylinder ? face.direction : Vec3(Vec3::UnitZ().cross(hit.normal));
    double longest = 0;
    for (const Edge& edge : part.edges) {
        const Vec3 run = edge.points.back() - edge.points.front();
        if (face.surface == Surface::plane && edge.kind == EdgeKind::line &&
            std::ranges::count(edge.faces, hit.face) > 0 && run.norm() > longest) {
            longest = run.norm();
            x = run;
        }
    }
    x = x.isZero() ? Vec3::UnitX() : x.normalized();
    const Vec3 z =
        face.surface == Surface::plane ? face.direction : Vec3((hit.normal - hit.normal.dot(x) * x).normalized());
    Mat3 axes;
    axes << x, z.cross(x), z;
    return axes;
}

} // namespace

std::optional<Hit> surface_under(const Vec3& point, const Drawing& drawing, const BuiltPart& part) {
    return drawing.has_depth
               ? nearest_shown(part, point, greatest_hover * hover_scale(drawing, part), drawing.viewpoint.section)
               : shown_at(part, point, drawing.eye, drawing.viewpoint.section);
}

std::vector<Mat3> axes_under(std::span<const Vec3> points, const Drawing& drawing, const Context& context) {
    std::vector<Mat3> found{Mat3::Identity()};
    const auto offer = [&](const Mat3& axes) {
        const auto same_normal = [&](const Mat3& known) {
            return (known.transpose() * axes.col(2)).cwiseAbs().maxCoeff() > parallel;
        };
        if (std::ranges::none_of(found, same_normal)) {
            found.push_back(axes);
        }
    };
    if (context.datum) {
        offer(context.datum->axes);
    }
    for (const Vec3& point : points) {
        if (const std::optional<Hit> hit = surface_under(point, drawing, context.part)) {
            offer(axes_of(context.part, *hit));
        }
    }
    return found;
}

std::vector<Placement> place(const Hypothesis& hypothesis, const Drawing& drawing, const Context& context, double gap) {
    if (hypothesis.placed) {
        return {{*hypothesis.placed}};
    }
    Anchorer anchorer(drawing, context, gap);
    for (const Footing& footing : hypothesis.footings) {
        anchorer.on_faces(footing);
        if (context.datum) {
            anchorer.on_datum(footing, *context.datum);
        }
    }
    if (!hypothesis.needs_anchor) {
        anchorer.standing_free(hypothesis.footings.front());
    }
    return std::move(anchorer.placements);
}

} // namespace trihedra
