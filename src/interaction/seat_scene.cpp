#include "interaction/seat.hpp"
#include "scene/palette.hpp"

// What a seat adds to the workspace's scene.
namespace trihedra {
namespace {

constexpr float shadow_diameter = 9; ///< points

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
    show_anchor(scene);
    // Those that are asked first are drawn last, on top.
    std::for_each(tools_.rbegin(), tools_.rend(), [&](const auto& tool) { tool->show(scene); });
    if (preferences_.dark) {
        darken(scene);
    }
    return scene;
}

void Seat::show_anchor(Scene& scene) const {
    if (anchor_ && anchor_->face && !status().feature_open) {
        scene.highlighted_faces.push_back(static_cast<std::uint32_t>(*anchor_->face));
    }
    if (anchor_ && pointer_->medium == Medium::air) {
        const glm::vec3 foot = to_glm(anchor_->plane.origin);
        scene.lines.push_back({{to_glm(pointer_->from), foot}, palette::faded(palette::add, 0.7F), 1.2F, 0.6F});
        scene.lines.push_back({{foot}, palette::faded(palette::ink, 0.45F), shadow_diameter, 0.3F});
    }
}

} // namespace trihedra
