#include "interaction/annotations/placed.hpp"

#include "part/facets.hpp"
#include "part/intent/references.hpp"
#include "sketch/check.hpp"
#include "sketch/solve.hpp"

namespace trihedra {
namespace {

/// mm. Less is rounding.
constexpr double no_gap = 1e-6;
constexpr std::size_t most_radii_offered = 6;

/// One for each radius that no size and no stated dimension shows.
void offer_radii(Placed& placed, std::size_t section) {
    const PlacedSketch& own = placed.sketches[section];
    std::vector<double> shown;
    for (const Dimension& dimension : placed.values) {
        if (!dimension.gauge.symbol().empty()) {
            shown.push_back(dimension.value / (dimension.gauge.form == Gauge::Form::radius ? 1 : 2));
        }
    }
    const std::size_t most = shown.size() + most_radii_offered;
    for (const Chain& chain : own.sketch.chains) {
        for (const auto& [id, curve, role] : chain.curves) {
            const Circle* circle = circle_of(curve);
            if (circle && shown.size() < most && std::ranges::none_of(shown, [&](double radius) {
                    return std::abs(radius - circle->radius) < no_gap;
                })) {
                shown.push_back(circle->radius);
                const bool whole = is_closed(curve);
                placed.sketch_dimensions.push_back({section,
                                                    {.relation = whole ? Relation::diameter : Relation::radius,
                                                     .of = {{id}},
                                                     .value = circle->radius * (whole ? 2 : 1),
                                                     .name = id.text()},
                                                    Operands{Entity{id}}});
            }
        }
    }
}

/// What places a profile along an axis: its lines across that axis, and the centres of its round curves.
std::vector<Entity> placing_entities(const Sketch& sketch, int axis) {
    std::vector<Entity> entities;
    for (const Chain& chain : sketch.chains) {
        for (const SketchCurve& own :
             chain.use == Chain::Use::outline ? std::span(chain.curves) : std::span<const SketchCurve>()) {
            if (is_closed(own.curve) || circle_of(own.curve)) {
                entities.push_back({own.id, Entity::Part::centre});
            } else {
                entities.push_back({own.id, exact_bounds(own.curve).sizes()[axis] < no_gap ? Entity::Part::whole
                                                                                           : Entity::Part::from});
            }
        }
    }
    // A rounded rectangle is placed by its sides, and a slot by the centres of its ends.
    if (std::ranges::count(entities, Entity::Part::whole, &Entity::part) > 0 ||
        std::ranges::count(entities, Entity::Part::centre, &Entity::part) > 0) {
        std::erase_if(entities, [](const Entity& entity) { return entity.part == Entity::Part::from; });
    }
    return entities;
}

/// The shortest distance along an axis to a straight edge of the face, or else to the centre of a round one.
void offer_place(Placed& placed, const BuiltPart& part, int axis) {
    PlacedSketch& own = placed.sketches.front();
    const auto places_it = [&](const Constraint& it) {
        return it.relation == Relation::distance && it.uses_fixed_curves() &&
               (it.along.isZero() ? exact_bounds(*own.sketch.find(it.to.front().curve)).sizes()[axis] < no_gap
                                  : it.along[axis] != 0);
    };
    if (std::ranges::any_of(own.sketch.constraints,
                            [&](const Constraint& it) { return it.is_stated() && places_it(it); })) {
        return;
    }
    struct Gap {
        std::tuple<bool, double> rank{true, std::numeric_limits<double>::infinity()};
        double signed_length = 0;
        Entity entity;
        Curve image;
        Vec3 landmark;
    } best;
    const std::vector<Entity> entities = placing_entities(own.sketch, axis);
    for (const Edge& edge : part.edges) {
        const FaceName& one = part.faces[edge.faces[0]].name;
        const FaceName& other = part.faces[edge.faces[1]].name;
        const bool borders = (one == placed.feature.anchor || other == placed.feature.anchor) &&
                             std::max(one.feature, other.feature) < placed.feature.id;
        const std::optional<PartImage> image = borders ? image_of(part, edge, own.plane) : std::nullopt;
        const bool is_round = edge.kind == EdgeKind::circle;
        if (!image || (!is_round && (circle_of(image->curve) || exact_bounds(image->curve).sizes()[axis] > no_gap))) {
            continue;
        }
        for (const Entity& entity : entities) {
            const double gap = place_of(image->curve, Entity::Part::whole)[axis] - own.place(entity)[axis];
            if (const std::tuple rank(is_round, is_round ? -edge.radius : std::abs(gap) - no_gap * (gap < 0));
                rank < best.rank) {
                best = {rank, gap, entity, image->curve,
                        is_round ? edge.centre : Vec3((edge.points.front() + edge.points.back()) / 2)};
            }
        }
    }
    if (std::abs(best.signed_length) > no_gap) {
        const CurveId edge{-placed.feature.intent->last_fixed - 1 - axis};
        const Vec2 along = Vec2::Unit(axis) * (best.signed_length < 0 ? -1 : 1);
        own.sketch.fixed.push_back({edge, best.image, best.image});
        placed.sketch_dimensions.push_back(
            {0,
             {Relation::distance,
              {best.entity},
              {{edge}},
              along,
              std::abs(best.signed_length),
              {},
              axis == 0 ? "x" : "y"},
             Operands{best.entity, {}, best.landmark, own.plane.axes.leftCols<2>() * along}});
    }
}

} // namespace

Frame PlacedSketch::shown_plane(const Vec3& towards_eye) const {
    return pull * plane.axes.col(2).dot(towards_eye) > 0 ? within(plane, {{0, 0, pull}}) : plane;
}

Placed::Placed(Feature stored, const BuiltPart& part) : feature(std::move(stored)), values(dimensions_of(feature)) {
    const auto built = std::ranges::find(part.features, feature.id, &BuiltFeature::id);
    if (built == part.features.end() || built->failure || feature.suppressed || values.empty()) {
        return;
    }
    feature = placed_in(part, with_sketches(std::move(feature)));
    if (changes_body(feature.shape)) {
        const auto face = std::ranges::find(part.faces, feature.id, [](const Face& it) { return it.name.feature; });
        if (face != part.faces.end()) {
            local.extend(feature.frame.to_local(face->bounds.center()));
        }
        return;
    }
    if (double* length = extruded_length(feature.shape); length && feature.through && built->through_length > 0) {
        *length = built->through_length;
    }
    local = facet_bounds(Feature{.shape = feature.shape}, part);
    for (const Edge& edge : part.edges) {
        const auto is_near = [&](std::size_t face) {
            return part.faces[face].name.feature == feature.id || part.faces[face].name == feature.anchor;
        };
        if (edge.kind == EdgeKind::circle && std::ranges::any_of(edge.faces, is_near)) {
            holes.emplace_back(edge.centre, edge.radius);
        }
    }
    const std::vector<CrossSection> sections = sections_of(feature.shape);
    for (std::size_t index = 0; feature.intent && index < sections.size(); ++index) {
        sketches.push_back({plane_of_sketch(feature, index), solved_sketch(feature, index), sections[index].pull,
                            sections[index].only_places});
        PlacedSketch& own = sketches.back();
        own.unmet = unmet_constraints(own.sketch);
        own.free = free_entities(own.sketch);
        for (const std::size_t unmet : own.unmet) {
            if (const std::string word(word_for(own.sketch.constraints[unmet]));
                gave_way.find(word) == std::string::npos) {
                gave_way += (gave_way.empty() ? "" : ", ") + word;
            }
        }
        for (const Constraint& constraint : own.sketch.constraints) {
            if (constraint.is_dimension() && !constraint.is_size) {
                sketch_dimensions.push_back({index, constraint});
            }
        }
        if (!own.only_places) {
            offer_radii(*this, index);
        }
    }
    if (!sketches.empty() && feature.anchor) {
        offer_place(*this, part, 0);
        offer_place(*this, part, 1);
    }
}

const Dimension* Placed::measuring(Gauge::Form form, Gauge::Level level, int axis) const {
    const auto found = std::ranges::find_if(values, [&](const Dimension& dimension) {
        const Gauge& gauge = dimension.gauge;
        return !dimension.of_sketch && gauge.form == form && gauge.axis == axis &&
               (gauge.level == level || gauge.level == Gauge::Level::throughout);
    });
    return found == values.end() ? nullptr : &*found;
}

} // namespace trihedra
