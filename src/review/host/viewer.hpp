#pragma once

#include "review/net/reactor.hpp"

namespace trihedra::review {

/// A file of the browser's viewer, which the build puts inside the program. web/build.js defines this.
std::optional<WebFile> viewer_file(std::string_view name);

} // namespace trihedra::review
