#pragma once

#include "scene/scene.hpp"

#include <glm/gtc/color_space.hpp>
#include <vulkan/vulkan_core.h>

#include <array>

// What the shaders read, byte for byte. Colours here are linear.
namespace trihedra::render {

inline constexpr std::size_t max_views = 2;

inline glm::vec4 linear(const Colour& colour) {
    return glm::convertSRGBToLinear(colour);
}

/// See frame.glsl.
struct alignas(16) ViewData {
    glm::mat4 model_to_clip;
    glm::mat4 clip_to_eye;
    glm::vec4 eye;
    glm::vec4 room_up;
    float mm_per_pixel;
    float pixels_per_point;
};

struct FrameData {
    std::array<ViewData, max_views> views;
    glm::vec4 towards_light;
    glm::vec2 viewport;
    Backdrop backdrop;
};

/// The push constants.
struct Style {
    glm::mat4 to_model{1};
    glm::vec4 colour{0};
    float width = 0;
    std::uint32_t tinted_faces = 0;
    std::uint32_t first_view = 0; ///< of the pass
    VkBool32 unlit = VK_FALSE;
};

/// A straight piece of a line, with the points before and after it. At a line's end these repeat the end.
struct LinePiece {
    glm::vec3 before;
    glm::vec3 from;
    glm::vec3 to;
    glm::vec3 after;
};

struct InkPiece {
    LinePiece piece;
    glm::vec4 colour;
    float width;
    float hidden_opacity;
};

/// A triangle that a silhouette may cross.
struct CurvedTriangle {
    struct Corner {
        glm::vec3 position;
        glm::vec3 normal;
    };
    std::array<Corner, 3> corners;
};

struct GridPatch {
    glm::vec3 centre;
    glm::vec3 u; ///< from the centre to the rim
    glm::vec3 v;
    glm::vec2 centre_in_cells;
    float radius_in_cells;
};

/// A flat surface in model space that faces the viewer. `right` and `up` are one point long.
struct Billboard {
    glm::vec3 origin;
    glm::vec3 right;
    glm::vec3 up;
};

/// A glyph, or without texels a rounded box.
struct Mark {
    Billboard billboard;
    glm::vec4 box;    ///< left, bottom, right and top, in points
    glm::vec4 texels; ///< left, top, right and bottom in the atlas
    glm::vec4 colour;
    float corner_radius;
};

} // namespace trihedra::render
