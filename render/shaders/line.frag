#version 450
#include "frame.glsl"

layout(location = 0) flat in vec4 ends;
layout(location = 1) flat in vec4 neighbours;
layout(location = 2) flat in vec4 colour;
layout(location = 3) flat in float radius;

layout(location = 0) out vec4 pixel;

float distance_to(vec2 from, vec2 to) {
    vec2 along = to - from;
    vec2 offset = gl_FragCoord.xy - from;
    return length(offset - along * clamp(dot(offset, along) / max(dot(along, along), 1e-8), 0, 1));
}

void main() {
    // Each pixel of a joint is drawn by the nearer piece alone, or translucent ink would be darker there.
    // Outside a bend both are equally near, and the earlier one takes it.
    const float tie = 0.002;
    float own = distance_to(ends.xy, ends.zw);
    bool earlier_draws = neighbours.xy != ends.xy && distance_to(neighbours.xy, ends.xy) <= own + tie;
    bool later_draws = neighbours.zw != ends.zw && distance_to(ends.zw, neighbours.zw) + tie < own;
    float coverage = earlier_draws || later_draws ? 0 : clamp(radius + 0.5 - own, 0, 1);
    pixel = vec4(colour.rgb, colour.a * perceived_coverage(coverage, colour.rgb));
}
