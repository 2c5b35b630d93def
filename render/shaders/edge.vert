#version 450
#include "frame.glsl"
#include "line.glsl"

layout(location = 0) in vec3 before;
layout(location = 1) in vec3 from;
layout(location = 2) in vec3 to;
layout(location = 3) in vec3 after;

// Small, or edges would show through thin walls. The faces' slope bias does the rest.
const float lift = 0.6;

vec3 placed(vec3 point) {
    return (style.to_model * vec4(point, 1)).xyz;
}

void main() {
    emit_piece(placed(before), placed(from), placed(to), placed(after), style.colour, style.width, lift);
}
