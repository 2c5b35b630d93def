#version 450

layout(location = 0) out vec2 clip;

// A quad that covers the view, at the far plane.
void main() {
    clip = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2 - 1;
    gl_Position = vec4(clip, 1, 1);
}
