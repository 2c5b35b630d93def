#include "xr/overlay.hpp"

#include "scene/palette.hpp"
#include "xr/palette/wrap.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

constexpr Colour pen_colour = palette::rgb(0x596273);
constexpr Colour active_pen_colour = palette::rgb(0x4c8cff);
constexpr Colour untracked_pen_colour = palette::rgb(0xd8dce3);
constexpr Colour legend_colour = palette::rgb(0x4a5468);
constexpr Colour legend_plate = palette::rgb(0xffffff, 0.75F);

constexpr float hidden_axis_opacity = 0.6F;
constexpr float axis_length = 0.12F; ///< m

// In points.
constexpr float tip_diameter = 5;
constexpr float axis_width = 1.5F;
constexpr float hint_size = 15;
constexpr float legend_size = 13;
constexpr float line_pitch = 2.15F; ///< ems

// In metres: clear of the work, and of the room that a first block and its label take.
constexpr float least_work_radius = 0.1F;
constexpr float words_clearance = 0.07F;

/// The legend goes once the part has this many features, when the buttons have been learnt.
constexpr std::size_t features_to_learn = 3;

/// A line of more would span over 50°.
constexpr std::size_t line_length = 60;

/// Shares a sentence out among its lines, so that no word is left on a plate of its own.
std::size_t even_length(std::string_view text) {
    const std::size_t lines = text.size() / line_length + 1;
    constexpr std::size_t a_word = 8;
    return text.find('\n') == std::string_view::npos ? std::min(line_length, text.size() / lines + a_word)
                                                     : line_length;
}

} // namespace

void Overlay::add_hand(Scene& scene, const Placement& placement, const Located& tip, bool leads, bool active) const {

    const glm::mat4 to_model = glm::inverse(placement.model_to_room()) * tip.pose.matrix();
    const Colour colour = !tip.tracked ? untracked_pen_colour : active ? active_pen_colour : pen_colour;
    scene.props.push_back({leads ? stylus_ : handle_, to_model, colour});
    if (tip.tracked && leads) {
        // Cuts are drawn inside the solid, where the pen's axis and its tip must still be seen.
        scene.lines.push_back({{glm::vec3(to_model[3]), glm::vec3(to_model * glm::vec4(0, 0, axis_length, 1))},
                               colour,
                               axis_width,
                               hidden_axis_opacity});
        scene.dots.push_back({glm::vec3(to_model[3]), palette::add, tip_diameter});
    }
}

void Overlay::add_ray(Scene& scene, glm::vec3 from, glm::vec3 to) {
    // As dots, which unlike a line are drawn over the palette.
    constexpr int dots = 14;
    for (int i = 1; i < dots; ++i) {
        scene.dots.push_back(
            {glm::mix(from, to, static_cast<float>(i) / (dots + 1)), active_pen_colour, tip_diameter / 1.6F});
    }
    scene.dots.push_back({to, palette::faded(palette::paper, 0.8F), tip_diameter - 1});
}

void Overlay::add_words(Scene& scene, const Placement& placement, const Pose& head, const Sphere3& work,
                        const Seat& seat, std::string_view legend) {
    const glm::vec3 up = glm::conjugate(placement.pose.orientation) * room_up;
    const glm::vec3 sight = work.centre - placement.to_model(head).position;
    const float radius = std::max(work.radius, least_work_radius * placement.mm_per_metre);
    const glm::vec3 behind = (sight - up * glm::dot(sight, up)) * (radius / std::max(glm::length(sight), radius));
    const glm::vec3 at = work.centre + behind + up * (radius / 2 + words_clearance * placement.mm_per_metre);

    // Stacked upwards, so that the hint stays put while the others come and go.
    float height = 0;
    const auto stack = [&](std::string_view text, float size, const Colour& colour, const Colour& plate) {
        std::vector<std::string> lines = wrap(text, even_length(text));
        std::ranges::reverse(lines);
        for (std::string& line : lines) {
            scene.labels.push_back({std::move(line), at, {0, height + size * line_pitch / 2}, size, colour, plate});
            height += size * line_pitch;
        }
    };
    stack(seat.hint(), hint_size, palette::ink, palette::plate);
    stack(seat.notice(), legend_size, palette::paper, palette::ink);
    if (const std::vector<std::string>& warnings = seat.status().warnings; !warnings.empty()) {
        stack(warnings.back() + (warnings.size() > 1 ? " More warnings are under History." : ""), legend_size,
              palette::paper, palette::cut);
    }
    if (seat.status().features.size() < features_to_learn) {
        stack(legend, legend_size, legend_colour, legend_plate);
    }
}

} // namespace trihedra::xr
