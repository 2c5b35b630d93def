#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// What to draw, as plain values. Positions are model space (mm, Z up). Sizes on screen are points: a logical pixel
// in a window, or an angle that reads about as well in a headset.
namespace trihedra {

/// sRGB with straight alpha.
using Colour = glm::vec4;

struct MeshVertex {
    glm::vec3 position;
    glm::vec3 normal;
    std::uint32_t face = 0;
};

/// Immutable once shared, so a renderer uploads it again only when the pointer changes.
struct Mesh {
    std::vector<MeshVertex> vertices;
    std::vector<std::uint32_t> triangles; ///< three indices each, counter-clockwise from outside
    std::vector<glm::vec3> edges;         ///< two ends for each straight piece of a sharp edge
};

/// The open feature's reading: translucent, and visible through the solid, since a cut lies inside it.
struct Ghost {
    std::shared_ptr<const Mesh> mesh;
    Colour colour;
};

/// An opaque thing that is not the part, such as a controller.
struct Prop {
    std::shared_ptr<const Mesh> mesh;
    glm::mat4 to_model{1}; ///< rigid but for a uniform scale
    Colour colour;
};

/// Ink, its shadow, guides and the outlines of heads and hands.
struct Polyline {
    std::vector<glm::vec3> points;
    Colour colour;
    float width = 2;          ///< points
    float hidden_opacity = 1; ///< what is left of it behind the solid, 0 to 1
};

/// A round mark of constant size on screen, such as a pen tip. It is never hidden.
struct Dot {
    glm::vec3 at;
    Colour colour;
    float diameter = 8; ///< points
};

/// Lines along `u` and `v` through `origin`, which look isometric from an isometric view. Every fifth is stronger.
struct Grid {
    glm::vec3 origin{0};
    glm::vec3 u{1, 0, 0};
    glm::vec3 v{0, 1, 0};
    float spacing = 10;
    glm::vec3 centre{0}; ///< on the plane; the grid fades out from here to `radius`
    float radius = 250;
};

/// One line of UTF-8 text on a rounded plate that faces the viewer. It is never hidden.
struct Label {
    std::string text;
    glm::vec3 at;
    glm::vec2 offset{0}; ///< of the plate's centre from `at`, in points, y up
    float size = 13;     ///< of the font's em, in points
    Colour colour;
    Colour plate;
};

struct Scene {
    std::shared_ptr<const Mesh> solid;            ///< null while there is no part
    std::vector<std::uint32_t> highlighted_faces; ///< of the solid: the authors' anchors, so only a few
    std::vector<Ghost> ghosts;
    std::vector<Grid> grids; ///< the ground, and the anchor faces' planes
    std::vector<Polyline> lines;
    std::vector<Dot> dots;
    std::vector<Label> labels;
    std::vector<Prop> props;
};

} // namespace trihedra
