#version 450
#include "frame.glsl"
#include "line.glsl"

// One triangle of a curved face. The outline crosses it where its interpolated normal is square to the line of sight.
layout(location = 0) in vec3 position_0;
layout(location = 1) in vec3 normal_0;
layout(location = 2) in vec3 position_1;
layout(location = 3) in vec3 normal_1;
layout(location = 4) in vec3 position_2;
layout(location = 5) in vec3 normal_2;

const float lift = 1;

// In pixels: closes the crack that two square ends leave outside a bend.
const float overlap = 0.2;

struct Corner {
    vec3 position;
    vec3 normal;
    float facing;
};

Corner corner(vec3 position, vec3 normal) {
    position = (style.to_model * vec4(position, 1)).xyz;
    normal = normalize(mat3(style.to_model) * normal);
    return Corner(position, normal, dot(normal, towards_eye(position)));
}

// The crossing is moved from the chord out to the arc that the normals imply, so no facet pokes through the outline.
vec3 crossing(Corner a, Corner b) {
    float t = a.facing / (a.facing - b.facing);
    float sagitta = t * (1 - t) * dot(b.position - a.position, b.normal - a.normal) / 2;
    return mix(a.position, b.position, t) + normalize(mix(a.normal, b.normal, t)) * max(sagitta, 0);
}

void main() {
    Corner a = corner(position_0, normal_0);
    Corner b = corner(position_1, normal_1);
    Corner c = corner(position_2, normal_2);
    // Just above zero, so that a cylinder seen along its axis has no outline made of rounding errors.
    const float edge_on = 1e-4;
    a.facing -= edge_on;
    b.facing -= edge_on;
    c.facing -= edge_on;
    bool crosses_ab = (a.facing > 0) != (b.facing > 0);
    bool crosses_bc = (b.facing > 0) != (c.facing > 0);
    if (!crosses_ab && !crosses_bc) {
        emit_nothing();
        return;
    }
    vec3 from = crosses_ab ? crossing(a, b) : crossing(c, a);
    vec3 to = crosses_bc ? crossing(b, c) : crossing(c, a);
    float pixel = VIEW.mm_per_pixel * abs((VIEW.model_to_clip * vec4(from, 1)).w);
    vec3 spare = (to - from) * (overlap * pixel / max(distance(from, to), 1e-9));
    from -= spare;
    to += spare;
    // Neighbours straight ahead cut the ends square. Round ones would overlap the next piece's and look like beads.
    emit_piece(2 * from - to, from, to, 2 * to - from, style.colour, style.width, lift);
}
