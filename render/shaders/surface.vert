#version 450
#include "frame.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in uint face;

layout(location = 0) out vec3 model_position;
layout(location = 1) out vec3 model_normal;
layout(location = 2) flat out vec4 colour;

layout(set = 0, binding = 2) readonly buffer Tints {
    uint tints[]; // sRGB, by face
};

// A ghost's faces often lie in the solid's, and must win.
layout(constant_id = 0) const bool is_ghost = false;

void main() {
    model_position = (style.to_model * vec4(position, 1)).xyz;
    model_normal = mat3(style.to_model) * normal;
    colour = style.colour;
    if (face < style.tinted_faces) {
        vec4 tint = unpackUnorm4x8(tints[face]);
        // Mixed as they are seen rather than as light, so that half a tint looks like half.
        colour.rgb = pow(mix(pow(colour.rgb, vec3(1 / 2.2)), tint.rgb, tint.a), vec3(2.2));
    }
    gl_Position = lifted_to_clip(model_position, is_ghost ? 0.25 : 0.0);
}
