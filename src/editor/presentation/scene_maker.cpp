#include "editor/presentation/scene_maker.hpp"

#include "editor/presentation/describe.hpp"
#include "part/facets.hpp"
#include "part/intent.hpp"
#include "scene/palette.hpp"

#include <fmt/format.h>
#include <glm/geometric.hpp>

namespace trihedra {
namespace {

constexpr double grid_cells_across_view = 60;
/// Radii, as shares of the span.
constexpr double ground_radius = 0.55;
constexpr double anchor_grid_radius = 0.16;
constexpr float label_lift = 26;      ///< points
constexpr float profile_width = 2.5F; ///< points

/// A wearer looks from about where the mirror does, so their head is often in front of the part.
constexpr float head_opacity = 0.22F;

void append(Mesh& mesh, const Triangles& triangles, std::size_t face) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::size_t i = 0; i < triangles.points.size(); ++i) {
        mesh.vertices.push_back(
            {to_glm(triangles.points[i]), to_glm(triangles.normals[i]), static_cast<std::uint32_t>(face)});
    }
    for (const auto& corners : triangles.corners) {
        mesh.triangles.insert(mesh.triangles.end(), {first + corners[0], first + corners[1], first + corners[2]});
    }
}

void append(Mesh& mesh, const Polyline3& edge) {
    for (std::size_t i = 1; i < edge.size(); ++i) {
        mesh.edges.insert(mesh.edges.end(), {to_glm(edge[i - 1]), to_glm(edge[i])});
    }
}

Colour colour_of(const Feature& feature) {
    return feature.operation == Operation::add ? palette::add : palette::cut;
}

std::string caption(const Feature& feature, Unit unit = Unit::millimetre) {
    const std::string dimensions = sizes_text(feature, unit);
    return title_of(feature) + (dimensions.empty() ? "" : "  " + dimensions);
}

void show_ghost(const StrokeSession& session, SceneSnapshot& still) {
    const Feature& feature = *session.open_reading()->feature;
    const Facets facets = facet(feature, *still.part);
    if (facets.triangles.points.empty()) {
        return;
    }
    still.scene.ghosts.push_back(ghost_of(facets, feature.operation));

    // Above the ghost as its author sees it, clear of the ink.
    const Vec3 up = session.ink().back()->stroke.viewpoint.up();
    const Vec3 top = std::ranges::max(facets.triangles.points, {}, [&](const Vec3& point) { return point.dot(up); });
    const Vec3 centre = facets.bounds.center();
    const std::size_t count = session.readings().size();
    const std::string rank = count > 1 ? fmt::format("  ·  {}/{}", session.chosen() + 1, count) : "";
    still.captions.push_back({{.text = caption(feature) + rank,
                               .at = to_glm(centre + (top - centre).dot(up) * up),
                               .offset = {0, label_lift},
                               .colour = palette::paper,
                               .plate = colour_of(feature)},
                              caption(feature, Unit::inch) + rank});
}

/// The reading knows its anchor better than the first stroke's start does.
InkAnchor anchor_of_reading(const Feature& feature, InkAnchor anchor, const BuiltPart& part) {
    const auto holds_it = [&](const Face& face) {
        return face.name == feature.anchor &&
               (face.surface != Surface::plane ||
                std::abs((feature.frame.origin - face.origin).dot(face.direction)) < 1e-3);
    };
    const auto face = std::ranges::find_if(part.faces, holds_it);
    if (face != part.faces.end() && anchor.face != static_cast<std::size_t>(face - part.faces.begin())) {
        return {feature.frame, face - part.faces.begin()};
    }
    return anchor;
}

/// The closed loops that wait for their pull, tidied as the feature's will be.
std::optional<Feature> waiting_profile(const StrokeSession& session) {
    const auto waiting =
        std::ranges::find_if(session.readings(), [](const Reading& reading) { return reading.waiting.has_value(); });
    if (!session.open_reading() || waiting == session.readings().end()) {
        return std::nullopt;
    }
    return with_sketches({.shape = Extrusion{waiting->waiting->regions}, .frame = waiting->waiting->plane},
                         session.snapping() ? waiting->wobble : 0);
}

/// The curves of a feature's cross sections, in the place of the ink that they were read from.
void show_profile(const Feature& feature, std::vector<Polyline>& lines) {
    for (const CrossSection& section : sections_of(feature.shape)) {
        const auto show = [&](const Path& path) {
            Polyline& line =
                lines.emplace_back(Polyline{.colour = palette::ink, .width = profile_width, .hidden_opacity = 0.5F});
            for (const Vec2& point : flatten(path)) {
                line.points.push_back(to_glm(on_plane(within(feature.frame, section.plane), point)));
            }
        };
        for (const Profile& region : section.only_places ? Regions() : section.regions) {
            show(region.outer);
            std::ranges::for_each(region.holes, show);
        }
    }
}

void show_author(const std::string& author, const StrokeSession& session, SceneSnapshot& still) {
    const std::span<const InkPtr> fresh = session.fresh_ink();
    const std::span<const InkPtr> stale = std::span(session.ink()).first(session.ink().size() - fresh.size());
    const auto anchor = [&](std::span<const InkPtr> ink) {
        return anchor_of(ink.front()->stroke, *still.part, session.datum());
    };
    if (!stale.empty()) {
        show_tidy(stale, anchor(stale), still.scene.lines);
    }
    if (fresh.empty()) {
        if (session.datum()) {
            still.anchors.push_back({*session.datum()});
        }
        return;
    }
    still.anchors.push_back(anchor(fresh));
    if (const Reading* reading = session.open_reading(); reading && reading->feature) {
        still.anchors.back() = anchor_of_reading(*reading->feature, still.anchors.back(), *still.part);
        show_ghost(session, still);
    }
    const Reading* open = session.open_reading();
    const std::optional<Feature> waiting = waiting_profile(session);
    if (waiting) {
        still.waiting_profiles.emplace(author, *waiting);
    }
    const Feature* profiled = open && !open->feature && waiting ? &*waiting : nullptr;
    if (open && open->feature && !open->provisional && !open->off_isometric && as_extrusion(open->feature->shape)) {
        profiled = &*open->feature;
    }
    std::vector<InkPtr> others(fresh.begin(), fresh.end());
    if (profiled) {
        show_profile(*profiled, still.scene.lines);
        std::erase_if(others, [&](const InkPtr& ink) { return std::ranges::binary_search(open->strokes, ink->id); });
    }
    show_tidy(others, still.anchors.back(), still.scene.lines);
}

} // namespace

std::shared_ptr<const Mesh> solid_mesh(const BuiltPart& part) {
    Mesh mesh;
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
        append(mesh, part.faces[face].triangles, face);
    }
    for (const Edge& edge : part.edges) {
        append(mesh, edge.points);
    }
    return part.faces.empty() ? nullptr : std::make_shared<const Mesh>(std::move(mesh));
}

Ghost ghost_of(const Facets& facets, Operation operation) {
    Mesh mesh;
    append(mesh, facets.triangles, 0);
    for (const Polyline3& edge : facets.edges) {
        append(mesh, edge);
    }
    return {std::make_shared<const Mesh>(std::move(mesh)), operation == Operation::add ? palette::add : palette::cut};
}

SceneSnapshot SceneMaker::make(const Editor& editor) {
    if (auto part = editor.model().last_good_part(); part != part_) {
        part_ = std::move(part);
        solid_ = solid_mesh(*part_);
    }
    SceneSnapshot still{{.solid = solid_}, part_};
    for (const auto& [author, session] : editor.sessions()) {
        show_author(author, session, still);
        if (const Reading* reading = session.open_reading(); reading && reading->feature) {
            still.open_features.emplace(author, *reading->feature);
        }
        for (const InkPtr& ink : session.ink()) {
            LooseStroke& loose = still.loose.emplace_back(LooseStroke{author, ink->id});
            for (const InkSample& sample : ink->stroke.samples) {
                loose.points.push_back(to_glm(sample.at));
            }
        }
    }
    for (const BuiltFeature& feature : part_->features) {
        if (feature.failure && !feature.bounds.isEmpty()) {
            still.scene.labels.push_back({.text = feature.failure->subject + ": " + feature.failure->cause,
                                          .at = to_glm(feature.bounds.center()),
                                          .colour = palette::cut,
                                          .plate = palette::plate});
        }
    }
    return still;
}

Scene finish_scene(const SceneSnapshot& still, std::span<const InkAnchor> more_anchors, double span, Unit unit) {
    Scene scene = still.scene;
    for (const auto& [label, in_inches] : still.captions) {
        scene.labels.emplace_back(label).text = unit == Unit::inch ? in_inches : label.text;
    }
    const auto spacing = static_cast<float>(round_step(span / grid_cells_across_view, unit));
    const Bounds& bounds = still.part->bounds;
    const Vec3 centre = bounds.isEmpty() ? Vec3::Zero() : Vec3(bounds.center());
    const double radius = std::max(ground_radius * span, bounds.isEmpty() ? 0 : bounds.sizes().head<2>().norm());
    scene.grids.push_back(
        {.spacing = spacing, .centre = {centre.x(), centre.y(), 0}, .radius = static_cast<float>(radius)});

    for (const std::span<const InkAnchor> anchors : {std::span(still.anchors), more_anchors}) {
        for (const InkAnchor& anchor : anchors) {
            const Frame& plane = anchor.plane;
            const Vec3 normal = plane.axes.col(2);
            const glm::vec3 origin = to_glm(plane.origin.dot(normal) * normal);
            const auto same_plane = [&](const Grid& grid) {
                return glm::distance(grid.origin, origin) < 1e-3F &&
                       std::abs(glm::dot(glm::cross(grid.u, grid.v), to_glm(normal))) > 0.999F;
            };
            if (anchor.face) {
                scene.highlighted_faces.push_back(static_cast<std::uint32_t>(*anchor.face));
            }
            if (std::ranges::none_of(scene.grids, same_plane)) {
                scene.grids.push_back({origin, to_glm(plane.axes.col(0)), to_glm(plane.axes.col(1)), spacing,
                                       to_glm(plane.origin),
                                       static_cast<float>((anchor.face ? anchor_grid_radius : ground_radius) * span)});
            }
        }
    }
    return scene;
}

void show_feature_ink(const Editor& editor, Scene& scene) {
    const Document& document = editor.model().document;
    for (const Feature& feature : document.features()) {
        for (const Stroke& stroke : document.find(feature.id)->strokes) {
            show_raw(stroke, {feature.frame}, colour_of(feature), scene.lines);
        }
    }
}

void show_feature_names(const Editor& editor, Scene& scene) {
    const auto part = editor.model().last_good_part();
    for (const Feature& feature : *editor.model().solved_features()) {
        const auto built = std::ranges::find(part->features, feature.id, &BuiltFeature::id);
        if (built != part->features.end() && !built->failure && !feature.suppressed) {
            const Vec3 up = feature.frame.axes.col(2);
            const double to_end =
                built->bounds.sizes().dot(up.cwiseAbs()) / (feature.operation == Operation::cut ? -2 : 2);
            scene.labels.push_back({.text = caption(feature),
                                    .at = to_glm(built->bounds.center() + (feature.anchor ? to_end : 0) * up),
                                    .offset = {0, feature.anchor ? label_lift : 0},
                                    .colour = palette::ink,
                                    .plate = palette::plate});
        }
    }
}

void show_presence(const Presence& presence, Scene& scene) {
    const auto outline = [&](const Frame& frame, float opacity, std::initializer_list<Vec3> metres) {
        Polyline& line = scene.lines.emplace_back(
            Polyline{.colour = {glm::vec3(palette::presence), opacity}, .hidden_opacity = 0.3F});
        for (const Vec3& point : metres) {
            line.points.push_back(to_glm(frame.to_model(point * presence.mm_per_metre)));
        }
    };
    if (presence.head) {
        // A visor with a notch for the nose, and the strap behind it.
        outline(*presence.head, head_opacity,
                {{-0.08, 0.035, -0.05},
                 {0.08, 0.035, -0.05},
                 {0.08, -0.035, -0.05},
                 {0.02, -0.035, -0.05},
                 {0, -0.015, -0.05},
                 {-0.02, -0.035, -0.05},
                 {-0.08, -0.035, -0.05},
                 {-0.08, 0.035, -0.05}});
        outline(*presence.head, head_opacity,
                {{-0.08, 0, -0.05},
                 {-0.08, 0, 0.07},
                 {-0.04, 0, 0.12},
                 {0.04, 0, 0.12},
                 {0.08, 0, 0.07},
                 {0.08, 0, -0.05}});
    }
    for (const Frame& hand : presence.hands) {
        outline(hand, 1, {{0, 0, 0}, {0, 0, 0.1}});
        scene.dots.push_back({to_glm(hand.origin), palette::presence});
    }
}

} // namespace trihedra
