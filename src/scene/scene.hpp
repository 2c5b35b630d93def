#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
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
    float width = 2;            ///< points
    float hidden_opacity = 1;   ///< what is left of it behind the solid, 0 to 1
    std::vector<float> weights; ///< none, or for each point the share of the width that it has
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

/// A rounded box on a panel, with one line of text in it. Text that is too long is cut short.
struct Tile {
    glm::vec4 box{0}; ///< left, bottom, right and top, in the panel's units
    Colour fill{0};
    float corner = 0;
    std::string text;
    Colour colour{0};
    float size = 14; ///< of the font's em
    bool centred = true;
};

/// A flat sheet of controls, in front of everything but props that are nearer. Its first tile is its back.
struct Panel {
    glm::vec3 origin{0};
    glm::vec3 right{1, 0, 0}; ///< one unit long, as `up` is
    glm::vec3 up{0, 1, 0};
    std::vector<Tile> tiles;
};

enum class SolidStyle {
    shaded,
    hidden_line, ///< blank faces, with the edges behind them faint
    wireframe,
};

enum class Backdrop {
    light,
    dark,
    clear, ///< for a headset that shows the real room behind
};

struct Scene {
    std::shared_ptr<const Mesh> solid;            ///< null while there is no part
    std::vector<std::uint32_t> highlighted_faces; ///< of the solid: the authors' anchors
    std::vector<Ghost> ghosts;
    std::vector<Grid> grids; ///< the ground, and the anchor faces' planes
    std::vector<Polyline> lines;
    std::vector<Dot> dots;
    std::vector<Label> labels;
    std::vector<Prop> props;
    std::vector<Panel> panels;
    /// By face of the solid. Each is mixed into the face's own colour by its alpha; faces past the end keep theirs.
    std::vector<Colour> face_colours;
    SolidStyle style = SolidStyle::shaded;
    Backdrop backdrop = Backdrop::light;

    void tint(std::size_t face, const Colour& colour) {
        face_colours.resize(std::max(face_colours.size(), face + 1), Colour(0));
        face_colours[face] = colour;
    }
};

} // namespace trihedra
