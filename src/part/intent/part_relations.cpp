#include "part/intent/part_relations.hpp"

#include "part/dimensions.hpp"
#include "part/intent/references.hpp"
#include "part/picking.hpp"
#include "sketch/infer.hpp"

namespace trihedra {
namespace {

/// mm. Snapping makes things meet exactly, so this is only for rounding.
constexpr double snapped = 1e-6;

// Among the beliefs of a sketch's own relations, these come after level and tangent.
constexpr double flush_belief = 0.86;
constexpr double concentric_belief = 0.85;
constexpr double centred_belief = 0.84;
constexpr double even_belief = 0.61;
constexpr double same_width_belief = 0.6;
/// Of the face's smaller size. Gaps that are equal but wider are a matter of chance, not walls.
constexpr double widest_wall_share = 0.25;

/// Finds what holds between a profile and the face that it stands on.
class PartRelations {
public:
    PartRelations(const Feature& feature, const BuiltPart& part, const Sketch& drawn, Intent& intent)
        : part_(part), plane_(plane_of_sketch(feature, 0)), intent_(intent),
          only_places_(sections_of(feature.shape).front().only_places) {
        for (const Chain& chain : drawn.chains) {
            curves_.insert(curves_.end(), chain.curves.begin(), chain.curves.end());
            bounds_.extend(exact_bounds(path_of(chain)));
        }
        std::vector<bool> is_anchor;
        std::ranges::transform(part.faces, std::back_inserter(is_anchor),
                               [&](const Face& face) { return face.name == feature.anchor; });
        for (const Edge& edge : part.edges) {
            if (is_anchor[edge.faces[0]] || is_anchor[edge.faces[1]]) {
                add_border(edge);
            }
        }
    }

    void find_contacts() {
        // The sides nearest the origin come first, and so are the last to give way.
        std::ranges::stable_sort(curves_, {},
                                 [](const SketchCurve& own) { return place_of(own.curve, Entity::Part::whole).sum(); });
        for (const SketchCurve& own : curves_) {
            const auto found =
                std::ranges::find_if(borders_, [&](const Border& border) { return coincide(own.curve, border.seen); });
            if (found == borders_.end()) {
                continue;
            }
            const Circle* circle = circle_of(own.curve);
            add({circle ? Relation::concentric : Relation::flush, {{own.id}}, {refer(*found)}},
                circle ? concentric_belief : flush_belief);
            if (circle && !only_places_ && std::abs(circle->radius - circle_of(found->seen)->radius) < snapped) {
                add({Relation::equal, {{own.id}}, {refer(*found)}}, flush_belief);
            }
        }
    }

    void find_centring(double tolerance = snapped) {
        for (int axis = 0; axis < 2; ++axis) {
            const Border* low = outermost(axis, -1);
            const Border* high = outermost(axis, 1);
            const auto at = [&](const Border* border) { return place_of(border->seen, Entity::Part::whole)[axis]; };
            if (low && high && std::abs((at(low) + at(high)) / 2 - bounds_.center()[axis]) < tolerance) {
                add({Relation::centred, {}, {refer(*low), refer(*high)}, Vec2::Unit(axis)}, centred_belief);
            }
        }
    }

    void find_even_walls() {
        const Vec2 low_walls = bounds_.min() - face_.min();
        const Vec2 high_walls = face_.max() - bounds_.max();
        const double wall = low_walls.x();
        if (face_.isEmpty() || wall < snapped || wall > widest_wall_share * face_.sizes().minCoeff() ||
            !(low_walls.array() - wall).isZero(snapped) || !(high_walls.array() - wall).isZero(snapped)) {
            return;
        }
        Constraint even{Relation::even};
        for (int axis = 0; axis < 2; ++axis) {
            const auto side = std::ranges::find_if(curves_, [&](const SketchCurve& own) {
                return std::holds_alternative<Line>(own.curve) &&
                       exact_bounds(own.curve).max()[axis] < bounds_.min()[axis] + snapped;
            });
            const Border* border = outermost(axis, -1);
            if (side == curves_.end() || !border || !std::holds_alternative<Line>(border->seen)) {
                return;
            }
            even.of.push_back({side->id});
            even.to.push_back(refer(*border));
        }
        add(std::move(even), even_belief);
    }

    void find_same_width(FeatureId last_hole) {
        for (const SketchCurve& own : curves_) {
            const auto* circle = std::get_if<Circle>(&own.curve);
            const auto bore = std::ranges::find_if(part_.faces, [&](const Face& face) {
                return circle && face.name.feature == last_hole && face.surface == Surface::cylinder &&
                       std::abs(face.radius - circle->radius) < snapped;
            });
            if (bore != part_.faces.end() && !only_places_) {
                const PartImage seen{Circle{plane_.to_local(bore->origin).head<2>(), bore->radius}, {bore->name}};
                add({Relation::equal, {{own.id}}, {refer_to(seen, intent_, 0)}}, same_width_belief);
                return;
            }
        }
    }

    std::vector<Constraint> found;

private:
    struct Border {
        const Edge* edge;
        Curve seen;
        Bounds2 bounds;
    };

    void add_border(const Edge& edge) {
        const auto flat = [&](const Vec3& point) { return Vec2(plane_.to_local(point).head<2>()); };
        Bounds2 bounds;
        for (const Vec3& point : edge.points) {
            bounds.extend(flat(point));
        }
        face_.extend(bounds);
        // Naming an edge costs more than all the rest, and few are needed.
        if (edge.kind == EdgeKind::circle) {
            borders_.push_back({&edge, Circle{flat(edge.centre), edge.radius}, bounds});
        } else if (edge.kind == EdgeKind::line && bounds.sizes().norm() > snapped) {
            borders_.push_back({&edge, Line{flat(edge.points.front()), flat(edge.points.back())}, bounds});
        }
    }

    static bool coincide(const Curve& own, const Curve& border) {
        const auto* line = std::get_if<Line>(&own);
        if (const auto* edge = std::get_if<Line>(&border); edge && line) {
            const Vec2 way = (edge->to - edge->from).normalized();
            return std::max(std::abs(cross(way, line->from - edge->from)),
                            std::abs(cross(way, line->to - edge->from))) < snapped;
        }
        return circle_of(own) && circle_of(border) &&
               (circle_of(own)->centre - circle_of(border)->centre).norm() < snapped;
    }

    /// The straight edge across an axis, or else the round one, at which the face ends on that side.
    const Border* outermost(int axis, double side) const {
        const auto reach = [&](const Bounds2& bounds) { return side > 0 ? bounds.max()[axis] : -bounds.min()[axis]; };
        const Border* round = nullptr;
        for (const Border& border : borders_) {
            if (reach(border.bounds) > reach(face_) - snapped) {
                if (border.bounds.sizes()[axis] < snapped && !circle_of(border.seen)) {
                    return &border;
                }
                round = circle_of(border.seen) ? &border : round;
            }
        }
        return round;
    }

    Entity refer(const Border& border) {
        const EdgeName name = part_.name_of(*border.edge);
        return refer_to({border.seen, {name.begin(), name.end()}}, intent_, 0);
    }

    void add(Constraint constraint, double belief) {
        constraint.belief = belief;
        found.push_back(std::move(constraint));
    }

    const BuiltPart& part_;
    Frame plane_;
    Intent& intent_;
    bool only_places_;
    std::vector<SketchCurve> curves_;
    std::vector<Border> borders_;
    Bounds2 bounds_, face_;
};

std::optional<FeatureId> last_hole_among(std::span<const Feature> features) {
    const auto hole = std::find_if(features.rbegin(), features.rend(), [](const Feature& feature) {
        const std::optional<Extrusion> extrusion =
            feature.operation == Operation::cut ? as_extrusion(feature.shape) : std::nullopt;
        return extrusion && std::holds_alternative<Circle>(extrusion->regions.front().outer.front());
    });
    return hole == features.rend() ? std::nullopt : std::optional(hole->id);
}

/// The shape, and for a box the same box with its sketch on each of its upright sides.
std::vector<Shape> ways_to_stand(const Shape& shape) {
    std::vector<Shape> ways{shape};
    std::visit(
        [&](auto kind) {
            if constexpr (requires { kind.drawn_across; }) {
                for (int side = 0; side < 4; ++side) {
                    kind.drawn_across = side / 2;
                    kind.drawn_opposite = side % 2 == 1;
                    ways.emplace_back(kind);
                }
            }
        },
        shape);
    return ways;
}

/// The flat face in which a cross section lies, if the solid rises from it or sinks into it as its operation would.
const Face* face_under(const BuiltPart& part, const Frame& plane, const Regions& regions, const Vec3& into_solid,
                       Operation operation) {
    std::vector<Vec2> probes = flatten(regions.front().outer);
    const Vec2 middle = bounds_of(probes).center();
    for (Vec2& probe : probes) {
        probe += 0.02 * (middle - probe);
    }
    probes.push_back(middle);
    const Vec3 outward = operation == Operation::cut ? -into_solid : into_solid;
    const auto found = std::ranges::find_if(part.faces, [&](const Face& face) {
        return face.surface == Surface::plane && (face.direction - outward).isZero(1e-9) &&
               std::abs((plane.origin - face.origin).dot(outward)) < snapped &&
               std::ranges::any_of(probes,
                                   [&](const Vec2& probe) { return covers(part, face, on_plane(plane, probe)); });
    });
    return found == part.faces.end() ? nullptr : &*found;
}

} // namespace

Feature with_drawn_intent(const Feature& feature, double wobble, const BuiltPart& part,
                          std::span<const Feature> earlier, Unit unit) {
    Feature tidied = with_sketches(feature, wobble);
    if (tidied.intent && wobble > 0) {
        Intent rounded = *tidied.intent;
        for (SectionSketch& section : rounded.sections) {
            round_arcs(section.sketch, wobble, unit);
        }
        tidied = rounded == *tidied.intent ? tidied : with_intent(tidied, std::move(rounded)).value_or(tidied);
    }
    if (!tidied.intent || !feature.anchor) {
        return tidied;
    }
    // Tidying may have moved a curve off what it was snapped to.
    Sketch drawn = tidied.intent->sections.front().sketch;
    take_curves(drawn.chains, sections_of(feature.shape).front().regions, Vec2::Zero());
    Intent intent = *tidied.intent;
    PartRelations relations(tidied, part, drawn, intent);
    relations.find_contacts();
    relations.find_centring();
    relations.find_even_walls();
    if (const auto last_hole = feature.operation == Operation::cut ? last_hole_among(earlier) : std::nullopt) {
        relations.find_same_width(*last_hole);
    }
    add_independent(intent.sections.front().sketch, relations.found, wobble);
    return with_intent(tidied, std::move(intent)).value_or(tidied);
}

std::vector<Constraint> centring_on_anchor(const Feature& feature, const BuiltPart& part, Intent& intent) {
    PartRelations relations(feature, part, solved_sketch(feature, 0), intent);
    relations.find_centring(largest_size);
    return std::move(relations.found);
}

Feature with_entered_intent(Feature feature, const BuiltPart& part) {
    for (const Shape& shape :
         feature.operation == Operation::intersect ? std::vector<Shape>() : ways_to_stand(feature.shape)) {
        const CrossSection section = sections_of(shape).front();
        const Frame plane = within(feature.frame, section.plane);
        const Vec3 pull = plane.axes.col(2) * (section.pull < 0 ? -1 : 1);
        const Face* face = face_under(part, plane, section.regions, pull, feature.operation);
        const bool on_its_end = !face && shape == feature.shape;
        if (on_its_end) {
            face = face_under(part, within(plane, {{0, 0, local_bounds(shape).max().z()}}), section.regions, -pull,
                              feature.operation);
        }
        if (face) {
            feature.shape = shape;
            feature.anchor = face->name;
            feature.parent_origin = std::ranges::find(part.features, face->name.feature, &BuiltFeature::id)->origin;
            feature = with_sketches(std::move(feature));
            Intent intent = *feature.intent;
            intent.loosely_attached = true;
            intent.stands_on_its_end = on_its_end;
            PartRelations relations(feature, part, feature.intent->sections.front().sketch, intent);
            relations.find_contacts();
            relations.find_centring();
            add_independent(intent.sections.front().sketch, relations.found, 0);
            return with_intent(feature, std::move(intent)).value_or(feature);
        }
    }
    return with_sketches(std::move(feature));
}

} // namespace trihedra
