#version 450
#include "frame.glsl"

layout(location = 0) in vec3 model_position;
layout(location = 1) in vec3 model_normal;
layout(location = 2) flat in vec4 colour;

layout(location = 0) out vec4 pixel;

const vec3 shade = vec3(0.20, 0.235, 0.30); // what a face turned right away from the light keeps
const float sheen = 0.09;

void main() {
    vec3 normal = normalize(model_normal);
    vec3 sight = towards_eye(model_position);
    // The light wraps all the way round, so that faces differ in tone on the unlit side too.
    float lit = pow(clamp(dot(normal, frame.towards_light.xyz) * 0.5 + 0.5, 0, 1), 1.6);
    // Deep shade would turn a translucent colour muddy.
    lit = mix(lit, 1, 1 - colour.a);
    float facing = mix(0.78, 1.04, sqrt(clamp(dot(normal, sight), 0, 1)));
    float glint = pow(max(dot(normal, normalize(sight + frame.towards_light.xyz)), 0), 24);
    pixel = style.unlit ? colour : vec4(colour.rgb * mix(shade, vec3(1), lit) * facing + sheen * glint, colour.a);
}
