#include "interaction/seat.hpp"
#include "interaction/typed_values.hpp"
#include "scene/palette.hpp"
#include "scene/section.hpp"

// What a seat adds to the workspace's scene.
namespace trihedra {
namespace {

constexpr Colour cap_colour = palette::rgb(0xffd9a0);

// In points.
constexpr float knob_diameter = 15;
constexpr float lit_knob_diameter = 19;
constexpr float shadow_diameter = 9;

void tint_feature(Scene& scene, const BuiltPart& part, FeatureId feature, float strength) {
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
        if (part.faces[face].name.feature == feature) {
            scene.tint(face, palette::faded(palette::add, strength));
        }
    }
}

void show_knob(Scene& scene, const Vec3& foot, const Vec3& knob, bool lit) {
    const float diameter = lit ? lit_knob_diameter : knob_diameter;
    scene.lines.push_back({{to_glm(foot), to_glm(knob)}, palette::add, 2.5F, 0.5F});
    scene.dots.push_back({to_glm(knob), palette::paper, diameter + 4});
    scene.dots.push_back({to_glm(knob), palette::add, diameter});
}

void show_value(Scene& scene, std::string text, const Vec3& knob) {
    scene.labels.push_back({.text = std::move(text),
                            .at = to_glm(knob),
                            .offset = {0, 30},
                            .colour = palette::paper,
                            .plate = palette::add});
}

void darken(Scene& scene) {
    scene.backdrop = Backdrop::dark;
    for (Polyline& line : scene.lines) {
        if (line.colour == palette::ink) {
            line.colour = palette::ink_in_the_dark;
        } else if (line.colour == palette::ink_shadow) {
            line.colour = {0, 0, 0, 0.55F};
        }
    }
}

} // namespace

Scene Seat::scene(std::vector<Panel> panels) {
    Scene scene = workspace().scene(author_, sight_.viewpoint.span.value_or(500), preferences_.unit);
    // The workspace may be a part ahead of the faces that are numbered here.
    scene.solid = snapshot_->still.scene.solid;
    scene.style = style;
    scene.panels = std::move(panels);
    for (const auto& pane : panes_) {
        pane->decorate(scene);
    }
    if (tutorial_) {
        tutorial_->show(scene);
    }
    show_pointer(scene);
    show_selection(scene);
    show_section(scene);
    if (preferences_.dark) {
        darken(scene);
    }
    return scene;
}

void Seat::show_pointer(Scene& scene) const {
    if (anchor_ && anchor_->face && !status().feature_open) {
        scene.highlighted_faces.push_back(static_cast<std::uint32_t>(*anchor_->face));
    }
    if (anchor_ && pointer_->medium == Medium::air) {
        const glm::vec3 foot = to_glm(anchor_->plane.origin);
        scene.lines.push_back({{to_glm(pointer_->from), foot}, palette::faded(palette::add, 0.7F), 1.2F, 0.6F});
        scene.lines.push_back({{foot}, palette::faded(palette::ink, 0.45F), shadow_diameter, 0.3F});
    }
    if (target_.face) {
        tint_feature(scene, part(), part().faces[target_.face->face].name.feature, trace_ ? 0 : 0.1F);
        scene.tint(target_.face->face, palette::faded(palette::add, 0.22F));
    }
    if (trace_) {
        Polyline& line = scene.lines.emplace_back(Polyline{.colour = palette::cut, .width = 3});
        for (const Spot& spot : trace_->spots) {
            line.points.push_back(to_glm(spot.point));
        }
    }
    if (target_.landmark) {
        show_landmark(*target_.landmark, scene);
    }
    for (const Landmark& landmark : landmarks_) {
        show_landmark(landmark, scene);
    }
    if (landmarks_.size() == 2) {
        show_measurement(measure(landmarks_[0], landmarks_[1], preferences_.unit), scene);
    } else if (!landmarks_.empty()) {
        show_measurement(measure(landmarks_[0], preferences_.unit), scene);
    }
}

void Seat::show_selection(Scene& scene) const {
    if (!selection_) {
        return;
    }
    tint_feature(scene, part(), selection_->feature.id, 0.22F);
    if (selected_at_) {
        scene.tint(selected_at_->face, palette::faded(palette::add, 0.45F));
    }
    if (pull_) {
        show_knob(scene, pull_->at + pull_->shift(), pull_knob(), target_.pull_knob || drag_ == Drag::pull);
    }
    if (pulled_ghost_) {
        scene.ghosts.push_back(*pulled_ghost_);
        show_value(scene, pull_->dimension.label + "  " + length_text(pull_->value, preferences_.unit), pull_knob());
        return;
    }
    for (const DimensionLine& line : dimension_lines(*selection_, sight_, preferences_.unit)) {
        show_dimension(line, target_.dimension && target_.dimension->id == line.id, scene);
    }
}

void Seat::show_section(Scene& scene) {
    const Bounds& bounds = part().bounds;
    if (!section || !scene.solid || bounds.isEmpty()) {
        cut_ = {};
        return;
    }
    const std::size_t cap = part().faces.size();
    if (cut_.whole != scene.solid || cut_.section != *section) {
        cut_ = {scene.solid, *section,
                std::make_shared<const Mesh>(cut_open(*scene.solid, to_glm(section->normal),
                                                      static_cast<float>(section->offset),
                                                      static_cast<std::uint32_t>(cap)))};
    }
    scene.solid = cut_.mesh;
    scene.tint(cap, cap_colour);

    int axis = 0;
    section->normal.cwiseAbs().maxCoeff(&axis);
    const double position = section->offset * section->normal[axis];
    Polyline& frame = scene.lines.emplace_back(Polyline{.colour = palette::add, .width = 1.2F, .hidden_opacity = 0.2F});
    const Vec3 reach = bounds.sizes() / 2 + Vec3::Constant(10 * sight_.mm_per_point(bounds.center()));
    for (const auto& [u, v] : {std::pair(1, 1), {1, -1}, {-1, -1}, {-1, 1}, {1, 1}}) {
        Vec3 corner = bounds.center();
        corner[axis] = position;
        corner[(axis + 1) % 3] += u * reach[(axis + 1) % 3];
        corner[(axis + 2) % 3] += v * reach[(axis + 2) % 3];
        frame.points.push_back(to_glm(corner));
    }
    const Vec3 knob = section_knob();
    const int up = axis == 2 ? 1 : 2;
    Vec3 foot = knob;
    foot[up] = bounds.center()[up] + reach[up];
    show_knob(scene, foot, knob, target_.section_knob || drag_ == Drag::section);
    if (drag_ == Drag::section) {
        show_value(scene, std::string(1, "XYZ"[axis]) + "  " + length_text(position, preferences_.unit), knob);
    }
}

} // namespace trihedra
