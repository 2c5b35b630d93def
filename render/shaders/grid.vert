#version 450
#include "frame.glsl"

layout(location = 0) in vec3 centre;
layout(location = 1) in vec3 u; // from the centre to the rim
layout(location = 2) in vec3 v;
layout(location = 3) in vec3 centre_and_radius_in_cells;

layout(location = 0) out vec2 from_centre; // 1 at the rim
layout(location = 1) out vec2 cell;

// Less than any line's lift, so that edges and ink stay on top.
const float lift = 0.25;

void main() {
    from_centre = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2 - 1;
    cell = centre_and_radius_in_cells.xy + from_centre * centre_and_radius_in_cells.z;
    gl_Position = lifted_to_clip(centre + from_centre.x * u + from_centre.y * v, lift);
}
