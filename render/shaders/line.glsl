// Widens one straight piece of a line on screen. line.frag rounds it and shares out the joints.

layout(location = 0) flat out vec4 ends;       // in pixels
layout(location = 1) flat out vec4 neighbours; // the points before and after; equal to the end where there is none
layout(location = 2) flat out vec4 colour;
layout(location = 3) flat out float radius;    // in pixels

// Room for the soft rim, and for every sample of the pixels that it touches.
const float margin = 1.25;

vec2 to_pixels(vec4 clip) {
    return (clip.xy / clip.w * 0.5 + 0.5) * frame.viewport;
}

void emit_nothing() {
    gl_Position = vec4(0, 0, 0, 1);
}

// A strip of eight vertices: cap, body, cap. The body's depth is then exactly the line's.
// `lift` is in line widths.
void emit_piece(vec3 before, vec3 from, vec3 to, vec3 after, vec4 line_colour, float width, float lift) {
    float pixels = width * VIEW.pixels_per_point;
    // A line under a pixel wide is drawn a pixel wide and fainter, so that it does not break up.
    colour = vec4(line_colour.rgb, line_colour.a * min(pixels, 1));
    radius = max(pixels, 1) / 2;
    lift *= 2 * radius;

    vec4 a = lifted_to_clip(from, lift);
    vec4 b = lifted_to_clip(to, lift);
    if (max(a.z, b.z) <= 0 || colour.a <= 0) {
        emit_nothing();
        return;
    }
    if (min(a.z, b.z) < 0) {
        vec4 at_near_plane = mix(a, b, a.z / (a.z - b.z));
        a = a.z < 0 ? at_near_plane : a;
        b = b.z < 0 ? at_near_plane : b;
    }
    vec4 previous = lifted_to_clip(before, lift);
    vec4 next = lifted_to_clip(after, lift);
    ends = vec4(to_pixels(a), to_pixels(b));
    neighbours = vec4(before != from && previous.z > 0 ? to_pixels(previous) : ends.xy,
                      after != to && next.z > 0 ? to_pixels(next) : ends.zw);

    vec2 along = ends.zw - ends.xy;
    along = dot(along, along) > 1e-8 ? normalize(along) : vec2(1, 0);
    int station = gl_VertexIndex >> 1;
    float cap = station == 0 ? -1 : station == 3 ? 1 : 0;
    float side = (gl_VertexIndex & 1) * 2 - 1;
    vec2 offset = (along * cap + vec2(-along.y, along.x) * side) * (radius + margin);
    vec4 end = station < 2 ? a : b;
    gl_Position = vec4(end.xy / end.w + offset * 2 / frame.viewport, max(end.z / end.w, 0), 1);
}
