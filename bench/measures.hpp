#pragma once

#include "figures.hpp"

// Each adds its figures, and throws if a result is wrong. docs/speed.md says what they time.
namespace trihedra::bench {

void measure_commits(Figures& figures);
void measure_edit(Figures& figures);
void measure_opening(Figures& figures);
void measure_ghosts(Figures& figures);
void measure_dragging(Figures& figures);
void measure_undo(Figures& figures);
void measure_frames(Figures& figures);
void measure_memory(Figures& figures);

} // namespace trihedra::bench
