#version 450
#include "frame.glsl"

layout(set = 0, binding = 1) uniform sampler2D atlas;

layout(location = 0) in vec2 from_centre;
layout(location = 1) flat in vec3 half_size_and_radius;
layout(location = 2) flat in vec4 glyph; // its rectangle in the atlas; empty for a plate or a dot
layout(location = 3) flat in vec4 colour;

layout(location = 0) out vec4 pixel;

float rounded_box_coverage(float points_per_pixel) {
    float radius = half_size_and_radius.z;
    vec2 beyond = abs(from_centre) - half_size_and_radius.xy + radius;
    float outside = length(max(beyond, 0)) + min(max(beyond.x, beyond.y), 0) - radius;
    return clamp(0.5 - outside / points_per_pixel, 0, 1);
}

// Averages the large glyph over exactly this pixel, which is sharper than any mipmap at every size and slant.
float glyph_coverage(vec2 across, vec2 down) {
    const int taps = 4;
    vec2 texels_per_point = (glyph.zw - glyph.xy) / (2 * half_size_and_radius.xy) * vec2(1, -1);
    vec2 atlas_size = textureSize(atlas, 0);
    float sum = 0;
    for (int i = 0; i < taps * taps; ++i) {
        vec2 within = (vec2(i % taps, i / taps) + 0.5) / taps - 0.5;
        vec2 texel = (glyph.xy + glyph.zw) / 2 + (from_centre + within.x * across + within.y * down) * texels_per_point;
        sum += textureLod(atlas, clamp(texel, glyph.xy - 0.5, glyph.zw + 0.5) / atlas_size, 0).r;
    }
    return sum / (taps * taps);
}

void main() {
    vec2 across = dFdx(from_centre);
    vec2 down = dFdy(from_centre);
    float coverage = glyph.z > glyph.x ? glyph_coverage(across, down) : rounded_box_coverage(length(across));
    pixel = vec4(colour.rgb, colour.a * perceived_coverage(clamp(coverage, 0, 1), colour.rgb));
}
