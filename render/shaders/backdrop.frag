#version 450
#include "frame.glsl"

layout(location = 0) in vec2 clip;
layout(location = 0) out vec4 pixel;

// A headset fills the whole field of view, where a window's white would glare.
vec3 room(float sine_of_elevation) {
    const vec3 zenith = vec3(0.52, 0.60, 0.74);
    const vec3 horizon = vec3(0.80, 0.815, 0.84);
    const vec3 far_floor = vec3(0.68, 0.70, 0.735);
    const vec3 near_floor = vec3(0.585, 0.605, 0.645);
    vec3 sky = mix(horizon, zenith, smoothstep(0.0, 0.9, sine_of_elevation));
    vec3 ground = mix(far_floor, near_floor, smoothstep(0.0, 0.6, -sine_of_elevation));
    return mix(ground, sky, smoothstep(-0.06, 0.02, sine_of_elevation));
}

vec3 paper() {
    const vec3 lit = vec3(0.955, 0.96, 0.97);
    const vec3 shaded = vec3(0.80, 0.825, 0.865);
    return mix(lit, shaded, smoothstep(0.0, 2.0, length((clip - vec2(0, -0.45)) * vec2(0.7, 1))));
}

// An ordered dither of under one 8-bit step, which hides the bands of so slow a gradient.
float dither() {
    uvec2 cell = uvec2(gl_FragCoord.xy) & 1u;
    return (float((cell.x ^ cell.y) * 2u + cell.y) - 1.5) * 0.0019;
}

void main() {
    vec3 sight = normalize((VIEW.clip_to_eye * vec4(clip, 0, 1)).xyz);
    vec3 light = VIEW.room_up.w > 0 ? room(dot(sight, VIEW.room_up.xyz)) : paper();
    // The same gradients, as by night. An 8-bit step is far smaller there.
    vec3 dark = light * light * vec3(0.019, 0.023, 0.033) + dither() * 0.12;
    pixel = frame.backdrop == clear_backdrop ? vec4(0) : vec4(frame.backdrop == dark_backdrop ? dark : light + dither(), 1);
}
