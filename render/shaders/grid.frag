#version 450
#include "frame.glsl"

layout(location = 0) in vec2 from_centre;
layout(location = 1) in vec2 cell;

layout(location = 0) out vec4 pixel;

const float minor_opacity = 0.22;
const float major_opacity = 0.48;
const float cells_per_major = 5;

// Coverage by lines at whole coordinates. They fade away before they crowd into a moiré.
float lines(vec2 at) {
    vec2 across = dFdx(at);
    vec2 down = dFdy(at);
    vec2 pitch = inversesqrt(max(across * across + down * down, 1e-12)); // pixels from line to line
    vec2 away = abs(fract(at + 0.5) - 0.5) * pitch;
    float width = max(style.width * VIEW.pixels_per_point, 1);
    vec2 coverage = clamp(width / 2 + 0.5 - away, 0, 1) * smoothstep(2.5, 8.0, pitch / width);
    return max(coverage.x, coverage.y);
}

void main() {
    float opacity = max(minor_opacity * lines(cell), major_opacity * lines(cell / cells_per_major));
    pixel = vec4(style.colour.rgb, opacity * (1 - smoothstep(0.25, 1.0, length(from_centre))));
}
