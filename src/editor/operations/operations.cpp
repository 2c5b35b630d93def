#include "editor/operations/operations.hpp"

#include "base/json_file.hpp"
#include "editor/actions/direct_entry.hpp"
#include "editor/actions/feature_change.hpp"
#include "editor/operations/hole_sizes.hpp"
#include "editor/operations/picks.hpp"
#include "part/intent/part_relations.hpp"

#include <fmt/format.h>
#include <sstream>

namespace trihedra {
namespace {

using Made = std::vector<ChangeFeature>;

/// mm. A through hole runs to the far side of the material that starts within this.
constexpr double first_bite = 0.1;

class Operator {
public:
    Operator(const Design& design, std::span<const Feature> features, const BuiltPart& part, const Arguments& arguments)
        : design_(design), features_(features), part_(part), arguments_(arguments) {}

    Result<Made> blend(bool rounded) const {
        return each_place("at", [&](const Vec3& point) { return sharp_edge_at(part_, point); })
            .and_then([&](const std::vector<const Edge*>& edges) {
                const auto middle = [](const Edge* edge) {
                    return Vec3((edge->points[(edge->points.size() - 1) / 2] + edge->points[edge->points.size() / 2]) /
                                2);
                };
                std::vector<BlendEdge> taken;
                for (const Edge* edge : edges) {
                    const EdgeName name = part_.name_of(*edge);
                    const bool several = std::ranges::count(part_.edges, name, [&](const Edge& other) {
                                             return part_.name_of(other);
                                         }) > 1;
                    taken.push_back({name, middle(edge) - middle(edges.front()), several});
                }
                const Blend shape{taken[0].name, 0, rounded, taken[0].one_of_several, {taken.begin() + 1, taken.end()}};
                return finished({.shape = shape,
                                 .operation = edges.front()->convex ? Operation::cut : Operation::add,
                                 .frame = {middle(edges.front())}},
                                {rounded ? "radius" : "distance"});
            });
    }

    Result<Made> shell() const {
        return face_names("at").and_then([&](const std::vector<FaceName>& open) {
            return finished({.shape = Shell{open}, .operation = Operation::cut}, {"thickness"});
        });
    }

    Result<Made> draft() const {
        return face_names("at").and_then([&](const std::vector<FaceName>& faces) {
            return flat_face("neutral").and_then([&](const FaceName& neutral) {
                return finished({.shape = Draft{faces, neutral}, .operation = Operation::cut}, {"angle"});
            });
        });
    }

    /// One feature for each face that is picked.
    Result<Made> holes() const {
        const Result<std::vector<Hit>> hits = each_place("at", [&](const Vec3& point) { return exact_hit(point); });
        if (!hits) {
            return fail(hits.error());
        }
        std::vector<Feature> features;
        for (const Hit& hit : *hits) {
            const Face& face = part_.faces[hit.face];
            const auto same = std::ranges::find(features, face.name, &Feature::anchor);
            if (same == features.end() || face.surface != Surface::plane) {
                features.push_back(hole_at(hit));
            } else {
                std::get<Hole>(same->shape).centres.emplace_back(same->frame.to_local(hit.point).head<2>());
            }
        }
        Made all;
        for (const Feature& feature : features) {
            Result<Made> one = finished(with_drawn_intent(feature, 0, part_, {}), {"depth"});
            if (!one) {
                return one;
            }
            all.push_back(std::move(one->front()));
        }
        return all;
    }

    Result<Made> repeat() const {
        const std::string kind = text("kind");
        Repeat shape{.way = kind == "circle" ? Repeat::Way::circle
                            : kind == "line" ? Repeat::Way::line
                                             : Repeat::Way::mirror,
                     .extent = kind == "circle" ? 360.0 : 0.0};
        std::istringstream words(arguments_.contains("of") || features_.empty() ? text("of")
                                                                                : features_.back().id.text());
        for (std::string word; words >> word;) {
            const std::optional<FeatureId> id =
                parse_feature_id(word.ends_with(',') ? word.substr(0, word.size() - 1) : word);
            if (std::ranges::count(features_, id, &Feature::id) == 0) {
                return fail("", "there is no feature " + quoted_briefly(word));
            }
            shape.of.push_back(*id);
        }
        std::ranges::sort(shape.of);
        shape.of.erase(std::unique(shape.of.begin(), shape.of.end()), shape.of.end());
        if (shape.of.empty()) {
            return fail("", R"("of" must name features, such as "f2 f3")");
        }
        const Feature& first = *std::ranges::find(features_, shape.of.front(), &Feature::id);
        shape.middle_of = features_.front().id;
        const std::vector<std::string> values =
            kind == "mirror" ? std::vector<std::string>()
                             : std::vector<std::string>{"count", kind == "line" ? "spacing" : "angle"};
        for (const char* name : {"count", "spacing", "angle"}) {
            const bool is_taken = std::ranges::count(values, name) > 0;
            if (arguments_.contains(name) ? !is_taken : is_taken && std::string_view(name) != "angle") {
                return fail(
                    "", fmt::format(R"(a repeat of kind "{}" {} "{}")", kind, is_taken ? "needs" : "takes no", name));
            }
        }
        return guide(shape, first).and_then([&] {
            return finished({.name = kind == "mirror" ? "mirror" : "pattern",
                             .shape = shape,
                             .operation = first.operation == Operation::cut ? Operation::cut : Operation::add},
                            values);
        });
    }

private:
    std::string text(std::string_view name) const { return argument_or<std::string>(arguments_, name, ""); }

    template <typename Pick>
    auto each_place(std::string_view name, Pick pick) const
        -> Result<std::vector<typename decltype(pick(Vec3()))::value_type>> {
        const Result<std::vector<Vec3>> points = places_of(arguments_, name);
        if (!points) {
            return fail(points.error());
        }
        std::vector<typename decltype(pick(Vec3()))::value_type> picked;
        for (const Vec3& point : *points) {
            const auto one = pick(point);
            if (!one) {
                return fail(one.error());
            }
            picked.push_back(*one);
        }
        return picked;
    }

    Result<std::vector<FaceName>> face_names(std::string_view name) const {
        return each_place(
                   name,
                   [&](const Vec3& point) {
                       return face_at(part_, point).map([&](const Hit& hit) { return part_.faces[hit.face].name; });
                   })
            .map([](std::vector<FaceName> names) {
                std::ranges::sort(names);
                names.erase(std::unique(names.begin(), names.end()), names.end());
                return names;
            });
    }

    Result<FaceName> flat_face(std::string_view name) const {
        return face_names(name).and_then([&](const std::vector<FaceName>& faces) -> Result<FaceName> {
            if (std::ranges::find(part_.faces, faces.front(), &Face::name)->surface != Surface::plane) {
                return fail("",
                            fmt::format(R"("{}" must be on a flat face, and {} is not)", name, faces.front().text()));
            }
            return faces.front();
        });
    }

    /// On the face's own plane or cylinder, rather than on its mesh.
    Result<Hit> exact_hit(const Vec3& point) const {
        return face_at(part_, point).map([&](Hit hit) {
            const Face& face = part_.faces[hit.face];
            const Vec3 along = (point - face.origin).dot(face.direction) * face.direction;
            if (face.surface == Surface::plane) {
                hit.normal = face.direction;
                hit.point = point - along;
            } else if (face.surface == Surface::cylinder) {
                const Vec3 radial = (point - face.origin - along).normalized();
                hit.normal = radial * (radial.dot(hit.normal) < 0 ? -1 : 1);
                hit.point = face.origin + along + face.radius * radial;
            }
            return hit;
        });
    }

    Feature hole_at(const Hit& hit) const {
        const HoleSize& size = *std::ranges::find(hole_sizes(), text("size"), &HoleSize::size);
        const bool tapped = text("fit") == "tapped";
        Hole hole{{Vec2::Zero()}, tapped ? size.tap_drill : size.clearance, first_bite, tapped ? size.thread : ""};
        std::string sort = tapped ? "tapped" : "clearance";
        if (text("head") == "counterbore") {
            std::tie(hole.head, hole.head_diameter, hole.head_depth, sort) =
                std::tuple(Hole::Head::counterbore, size.counterbore_diameter, size.counterbore_depth, "counterbored");
        } else if (text("head") == "countersink") {
            std::tie(hole.head, hole.head_diameter, hole.head_angle, sort) =
                std::tuple(Hole::Head::countersink, size.countersink_diameter, size.countersink_angle, "countersunk");
        }
        const Face& face = part_.faces[hit.face];
        const double widest = std::max(hole.diameter, hole.head_diameter);
        return {.name = size.size + "_" + sort + "_hole",
                .shape = hole,
                .operation = Operation::cut,
                .frame = *frame_along(hit.point, -hit.normal, "at"),
                .anchor = face.name,
                .through = true,
                .lead_in = face.surface == Surface::plane ? 0 : widest / 2,
                .anchor_radius = face.radius};
    }

    /// Gives a repeat its axis, its line or its plane.
    Result<> guide(Repeat& shape, const Feature& first) const {
        const bool picked = arguments_.contains("about");
        const Vec3 about = point_or(arguments_, "about", Vec3::Zero());
        if (shape.way == Repeat::Way::circle) {
            const Face* rim = first.anchor ? rim_of(part_, *first.anchor) : nullptr;
            if (!picked && (!rim || rim->name.feature == first.id)) {
                return fail("", R"(its face is not round, so it needs "about", a place on a round face or edge)");
            }
            return (picked ? round_face_at(part_, about) : rim).map([&](const Face* face) {
                shape.about = face->name;
            });
        }
        const char* name = shape.way == Repeat::Way::line ? "direction" : "normal";
        if (picked == arguments_.contains(name)) {
            return fail("", fmt::format(R"(it needs either "about" or "{}")", name));
        }
        if (!picked) {
            return frame_along(Vec3::Zero(), point_or(arguments_, name, Vec3::Zero()), name)
                .map([&](const Frame& frame) { shape.direction = frame.axes.col(2); });
        }
        if (shape.way == Repeat::Way::mirror) {
            return flat_face("about").map([&](const FaceName& face) { shape.about = face; });
        }
        // Along an edge, towards the end that the pick is nearer to.
        return sharp_edge_at(part_, about).and_then([&](const Edge* edge) -> Result<> {
            const Vec3 along = edge->points.back() - edge->points.front();
            shape.direction =
                along.normalized() * ((about - edge->points.front()).dot(along) < along.squaredNorm() / 2 ? -1 : 1);
            return edge->kind == EdgeKind::line ? Result<>() : fail("", R"("about" must be on a straight edge)");
        });
    }

    /// Names it, ties it to its parent, and gives it those of its values that are among the arguments.
    Result<Made> finished(Feature feature, const std::vector<std::string>& values) const {
        feature.name = feature.name.empty() ? shape_name(feature.shape) : feature.name;
        feature.parent_origin = std::ranges::find(part_.features, parent_of(feature), &BuiltFeature::id)->origin;
        ChangeFeature change{std::move(feature)};
        for (const std::string& name : values) {
            if (!arguments_.contains(name)) {
                continue;
            }
            const std::string typed = expression_of(arguments_.at(name));
            const Result<> set = typed_value(design_, typed, find_dimension(change.feature, {name})->quantity, "")
                                     .and_then([&](double value) { return set_number(change, {name}, value); });
            if (!set) {
                return fail('"' + name + '"', set.error().cause, set.error().remedy);
            }
            keep_expression(design_, change, {name}, typed);
        }
        return Made{std::move(change)};
    }

    const Design& design_;
    std::span<const Feature> features_;
    const BuiltPart& part_;
    const Arguments& arguments_;
};

} // namespace

Result<std::vector<ChangeFeature>> operation_features(const Design& design, std::span<const Feature> features,
                                                      const BuiltPart& part, Action action,
                                                      const Arguments& arguments) {
    const Operator make(design, features, part, arguments);
    if (part.faces.empty()) {
        return fail("", "there is no part yet", "draw a solid first");
    }
    switch (action) {
    case Action::fillet:
    case Action::chamfer:
        return make.blend(action == Action::fillet);
    case Action::shell:
        return make.shell();
    case Action::draft:
        return make.draft();
    case Action::hole:
        return make.holes();
    default:
        return make.repeat();
    }
}

} // namespace trihedra
