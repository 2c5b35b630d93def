#version 450
#include "frame.glsl"
#include "line.glsl"

layout(location = 0) in vec3 before;
layout(location = 1) in vec3 from;
layout(location = 2) in vec3 to;
layout(location = 3) in vec3 after;
layout(location = 4) in vec4 ink_colour;
layout(location = 5) in vec2 width_and_hidden_opacity;

layout(constant_id = 0) const bool is_hidden = false;

// Enough for the whole width of ink to clear a face that it lies on, seen at 75° to its normal.
const float lift = 2;

void main() {
    float opacity = is_hidden ? width_and_hidden_opacity.y : 1;
    emit_piece(before, from, to, after, vec4(ink_colour.rgb, ink_colour.a * opacity), width_and_hidden_opacity.x, lift);
}
