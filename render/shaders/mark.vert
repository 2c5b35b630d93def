#version 450
#include "frame.glsl"

layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 right; // one point long
layout(location = 2) in vec3 up;
layout(location = 3) in vec4 box;
layout(location = 4) in vec4 texels;
layout(location = 5) in vec4 mark_colour;
layout(location = 6) in float corner_radius;

layout(location = 0) out vec2 from_centre; // in points
layout(location = 1) flat out vec3 half_size_and_radius;
layout(location = 2) flat out vec4 glyph;
layout(location = 3) flat out vec4 colour;

void main() {
    vec2 half_size = (box.zw - box.xy) / 2;
    float margin = 1.5 / VIEW.pixels_per_point;
    from_centre = (vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2 - 1) * (half_size + margin);
    half_size_and_radius = vec3(half_size, corner_radius);
    glyph = texels;
    colour = mark_colour;

    vec2 at = (box.xy + box.zw) / 2 + from_centre;
    gl_Position = VIEW.model_to_clip * vec4(origin + at.x * right + at.y * up, 1);
    // Marks are never hidden, not even by the near and far planes.
    gl_Position.z = clamp(gl_Position.z, 0, gl_Position.w);
}
