#pragma once

#include "review/comments/comments.hpp"
#include "scene/palette.hpp"

// Comments and people, as they show in a scene.
namespace trihedra::review {

inline constexpr Colour comment_colour = palette::rgb(0xc2187a);

Colour colour_of(const Thread& thread, bool chosen);

void show_markup(const Polyline3& line, const Colour& colour, Scene& scene);

/// Its pin and its markup. The face of a chosen one is tinted.
void show_thread(const Thread& thread, const BuiltPart& part, bool chosen, Scene& scene);

/// Everyone else's head, hands, pointer, wet ink and name.
void show_people(const Room& room, Scene& scene);

} // namespace trihedra::review
