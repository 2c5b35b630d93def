#pragma once

#include "editor/presentation/status.hpp"
#include "interaction/panels/page.hpp"

namespace trihedra {

/// The newest `most` warnings under a heading, newest first. Empty if there are none.
Page warnings_page(const Status& status, std::size_t most);

} // namespace trihedra
