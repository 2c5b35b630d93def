#include "part/built_part.hpp"
#include "part/face_roles.hpp"
#include "part/intent.hpp"
#include "sketch/infer.hpp"
#include "sketch/solve.hpp"

namespace trihedra {
namespace {

/// A box's faces are named by the axes of its frame, whichever side it was drawn on.
std::string box_role(const Vec3& outward) {
    constexpr std::array<std::array<const char*, 2>, 3> roles{
        {{"side3", "side1"}, {"side0", "side2"}, {"start", "end"}}};
    int axis = 0;
    outward.cwiseAbs().maxCoeff(&axis);
    return roles.at(axis).at(outward[axis] > 0 ? 1 : 0);
}

Sketch sketch_of(const CrossSection& section, Intent& intent) {
    const bool lies_on_a_side = section.pull != 0 && section.plane.axes(2, 2) == 0;
    const FaceRoles roles = face_roles(section.regions);
    Sketch sketch{.anchor = section.grows_from_middle ? Sketch::Anchor::middle : Sketch::Anchor::low_corner};
    for (std::size_t region = 0; region < section.regions.size(); ++region) {
        auto role = roles.sides[region].begin();
        const auto add = [&](const Path& path, Chain::Use use) {
            Chain& chain = sketch.chains.emplace_back(Chain{.use = use});
            for (const Curve& curve : path) {
                const Vec2 way = point_at(curve, 1) - point_at(curve, 0);
                chain.curves.push_back(
                    {{++intent.last_curve},
                     curve,
                     lies_on_a_side ? box_role(section.plane.axes * Vec3(way.y(), -way.x(), 0)) : *role});
                ++role;
            }
        };
        add(section.regions[region].outer, Chain::Use::outline);
        for (const Path& hole : section.regions[region].holes) {
            add(hole, Chain::Use::hole);
        }
    }
    if (lies_on_a_side) {
        intent.start_role = box_role(-section.plane.axes.col(2));
        intent.end_role = box_role(section.plane.axes.col(2));
    }
    // A circle grows about its centre.
    if (sketch.chains.size() <= 2 && std::holds_alternative<Circle>(sketch.chains.front().curves.front().curve) &&
        section.regions.size() == 1) {
        sketch.anchor = Sketch::Anchor::middle;
    }
    return sketch;
}

/// A shape of another kind has other sizes, so those that were stated become dimensions like any other.
void forget_size_names(Intent& intent) {
    for (SectionSketch& section : intent.sections) {
        for (Constraint& constraint : section.sketch.constraints) {
            constraint.name = constraint.is_size ? "" : constraint.name;
            constraint.is_size = false;
        }
    }
}

} // namespace

void Intent::name_constraints() {
    for (SectionSketch& section : sections) {
        for (Constraint& constraint : section.sketch.constraints) {
            if (constraint.name.empty()) {
                constraint.name = constraint.is_dimension() ? "d" + std::to_string(++last_dimension)
                                                            : "r" + std::to_string(++last_relation);
            }
        }
        const auto is_unused = [&](CurveId curve) {
            return std::ranges::none_of(section.sketch.constraints,
                                        [&](const Constraint& constraint) { return constraint.uses(curve); });
        };
        std::erase_if(section.sketch.fixed, [&](const FixedCurve& fixed) { return is_unused(fixed.id); });
        std::erase_if(section.references, [&](const PartReference& reference) { return is_unused(reference.curve); });
    }
}

Feature with_sketches(Feature feature, double wobble) {
    const std::vector<CrossSection> sections =
        feature.intent ? std::vector<CrossSection>() : sections_of(feature.shape);
    if (sections.empty()) {
        return feature;
    }
    Intent intent;
    for (const CrossSection& section : sections) {
        Sketch sketch = sketch_of(section, intent);
        if (sections.front().only_places && !section.only_places) {
            sketch.anchor = Sketch::Anchor::axis;
        }
        infer_relations(sketch, wobble);
        if (section.only_places) {
            std::erase_if(sketch.constraints,
                          [](const Constraint& constraint) { return constraint.relation == Relation::equal; });
        }
        intent.sections.push_back({std::move(sketch)});
    }
    return with_intent(feature, std::move(intent)).value_or(feature);
}

Result<Feature> with_intent(Feature feature, Intent intent) {
    intent.name_constraints();
    for (std::size_t index = 0; index < intent.sections.size(); ++index) {
        SectionSketch& own = intent.sections[index];
        const Result<Sketch> solved = solve(own.sketch);
        if (!solved) {
            return fail(feature.id.text(), solved.error().cause, solved.error().remedy);
        }
        Regions regions = regions_of(solved->chains);
        for (Profile& region : regions) {
            region = own.origin.isZero(0) ? region : moved(std::move(region), -own.origin);
        }
        const CrossSection section = sections_of(feature.shape)[index];
        if (regions == section.regions) {
            continue;
        }
        Reshaped reshaped = with_section(feature.shape, index, regions);
        if (reshaped.shape.index() != feature.shape.index()) {
            intent.stands_on_its_end = intent.stands_on_its_end || section.pull < 0;
            forget_size_names(intent);
            intent.name_constraints();
        }
        own.origin += (section.plane.axes.transpose() * reshaped.frame.origin).head<2>();
        feature.shape = std::move(reshaped.shape);
        feature.frame = within(feature.frame, reshaped.frame);
    }
    feature.intent = Shared<Intent>::of(std::move(intent));
    return feature;
}

Sketch solved_sketch(const Feature& feature, std::size_t section) {
    const Sketch& sketch = feature.intent->sections.at(section).sketch;
    return solve(sketch).value_or(sketch);
}

Frame plane_of_sketch(const Feature& feature, std::size_t section) {
    const Frame plane = within(feature.frame, sections_of(feature.shape).at(section).plane);
    return {on_plane(plane, -feature.intent->sections.at(section).origin), plane.axes};
}

Frame standing_plane(const Feature& feature) {
    if (!feature.intent || !feature.intent->loosely_attached) {
        return {};
    }
    if (feature.intent->stands_on_its_end) {
        return {{0, 0, local_bounds(feature.shape).max().z()}};
    }
    return sections_of(feature.shape).front().plane;
}

Feature placed_in(const BuiltPart& part, Feature feature) {
    const auto built = std::ranges::find(part.features, feature.id, &BuiltFeature::id);
    if (built == part.features.end() || built->failure || feature.suppressed) {
        return feature;
    }
    feature.frame.origin = built->origin;
    // A slanted face may have tilted since.
    const auto face = std::ranges::find_if(
        part.faces, [&](const Face& it) { return it.name == feature.anchor && it.surface == Surface::plane; });
    if (face != part.faces.end()) {
        const Vec3 z = feature.frame.axes * standing_plane(feature).axes.col(2);
        const Vec3 normal = face->direction * (face->direction.dot(z) < 0 ? -1 : 1);
        if (const Vec3 hinge = z.cross(normal); hinge.norm() > 1e-9) {
            feature.frame.axes =
                Eigen::AngleAxisd(std::atan2(hinge.norm(), z.dot(normal)), hinge.normalized()) * feature.frame.axes;
        }
    }
    return feature;
}

std::optional<std::size_t> section_with(const Intent& intent, CurveId curve) {
    const auto found = std::ranges::find_if(intent.sections,
                                            [&](const SectionSketch& it) { return it.sketch.find(curve) != nullptr; });
    return found == intent.sections.end() ? std::nullopt : std::optional<std::size_t>(found - intent.sections.begin());
}

std::optional<std::size_t> section_with(const Intent& intent, std::string_view constraint) {
    const auto found = std::ranges::find_if(
        intent.sections, [&](const SectionSketch& it) { return it.sketch.find(constraint) != nullptr; });
    return found == intent.sections.end() ? std::nullopt : std::optional<std::size_t>(found - intent.sections.begin());
}

FaceRoles face_roles(const Feature& feature, std::size_t section, const Regions& regions) {
    if (!feature.intent || section >= feature.intent->sections.size()) {
        return face_roles(regions);
    }
    FaceRoles roles{feature.intent->start_role, feature.intent->end_role};
    for (const Chain& chain : feature.intent->sections[section].sketch.chains) {
        if (chain.use == Chain::Use::outline) {
            roles.sides.emplace_back();
        }
        std::ranges::transform(chain.curves, std::back_inserter(roles.sides.back()), &SketchCurve::role);
    }
    return roles;
}

} // namespace trihedra
