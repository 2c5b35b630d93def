#pragma once

#include "app/commands.hpp"
#include "editor/editor.hpp"

namespace trihedra {

struct Loaded {
    std::unique_ptr<Editor> editor; ///< with the last feature still open
    IsoView last_view;
};

/// An editor that has taken in the source, for the commands that need no window.
Result<Loaded> load(const Source& source);

} // namespace trihedra
