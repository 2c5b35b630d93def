#pragma once

#include "base/result.hpp"

#include <string_view>
#include <vector>

namespace trihedra {

/// A STEP file from its first keyword to its last, without what editors and mail programs put around them.
Result<std::string> step_text(std::string_view bytes);

/// The strings of the entities that can refer to another file, as UTF-8. Any bytes may be given.
std::vector<std::string> document_strings(std::string_view text);

/// A name as a STEP string, with its quotes. That is ASCII, in which \X2\ and \X4\ spell other characters.
std::string step_string(std::string_view name);

} // namespace trihedra
