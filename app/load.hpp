#pragma once

#include "app/commands.hpp"
#include "editor/editor.hpp"

namespace trihedra {

struct Loaded {
    std::unique_ptr<Editor> editor; ///< with a sketch's last feature closed, unless asked otherwise
    IsoView last_view;
};

/// An editor that has taken in the source, for the commands that need no window.
Result<Loaded> load(const Source& source, bool leave_open = false);

/// This program again, as a kernel process.
KernelProcess own_kernel();

inline StepSchema schema_for(bool ap242) {
    return ap242 ? StepSchema::ap242 : StepSchema::ap214;
}

} // namespace trihedra
