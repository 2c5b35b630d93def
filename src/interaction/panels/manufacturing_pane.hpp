#pragma once

#include "interaction/studio.hpp"
#include "modeling/process/kernel_process.hpp"

namespace trihedra {

/// The tab that shows how the part would be made, over the part and as a list, and exports it. Nothing is worked out
/// until one of its views is chosen. `process` calls making::serve_analyst.
std::unique_ptr<Pane> make_making_pane(Seat& seat, const KernelProcess& process);

} // namespace trihedra
