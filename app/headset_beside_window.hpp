#pragma once

#include "desktop/desktop.hpp"
#include "xr/headset.hpp"

namespace trihedra {

/// Runs the headset on this thread, and says so on standard output.
Result<> wear(Headset& headset, Studio& studio, const std::stop_token& stop);

/// Runs the window, with the headset beside it on a thread of its own; a null one was not looked for. The window
/// outlasts a headset that is lost, and can join it again. It closes with one that the runtime ends, unless there is
/// work to save and no `files_are_named` to write it to.
void run_with_headset(Desktop& desktop, Result<std::unique_ptr<Headset>> headset, Studio& studio, bool files_are_named);

} // namespace trihedra
