// What every shader knows. The layouts match render/shader_data.hpp. Lighting is done in model space.
#extension GL_EXT_multiview : require

struct View {
    mat4 model_to_clip;
    mat4 clip_to_eye;
    vec4 eye;     // a point (w = 1), or for a parallel view the direction towards it (w = 0)
    vec4 room_up; // in eye space; w = 0 if there is no room
    float mm_per_pixel; // at clip w = 1
    float pixels_per_point;
};

layout(set = 0, binding = 0) uniform Frame {
    View views[2];
    vec4 towards_light;
    vec2 viewport;
    int backdrop;
} frame;

layout(push_constant) uniform Style {
    mat4 to_model;
    vec4 colour;
    float width; // of lines, in points
    uint tinted_faces;
    uint first_view;
    bool unlit;
} style;

const int dark_backdrop = 1;
const int clear_backdrop = 2;

#define VIEW frame.views[style.first_view + gl_ViewIndex]

vec3 towards_eye(vec3 point) {
    return normalize(VIEW.eye.xyz - point * VIEW.eye.w);
}

// The clip position of a point brought nearer along its line of sight, so that it wins against a face that it lies on.
vec4 lifted_to_clip(vec3 point, float lift_in_pixels) {
    float w = abs((VIEW.model_to_clip * vec4(point, 1)).w);
    return VIEW.model_to_clip * vec4(point + towards_eye(point) * (lift_in_pixels * VIEW.mm_per_pixel * w), 1);
}

// Blending in linear light thins dark marks and fattens light ones. This gives both the weight that they were given.
float perceived_coverage(float coverage, vec3 colour) {
    float lightness = dot(colour, vec3(0.2126, 0.7152, 0.0722));
    return mix(1 - pow(1 - coverage, 1.7), pow(coverage, 1.3), lightness);
}
