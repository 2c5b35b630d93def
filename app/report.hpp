#pragma once

#include "editor/editor.hpp"
#include "editor/session/workspace.hpp"

#include <nlohmann/json_fwd.hpp>

namespace trihedra {

using Json = nlohmann::ordered_json;

/// The features, the part and the unused strokes, once the kernel has finished.
Json part_report(Editor& editor);
void print_part(Editor& editor, bool with_reasons);

/// On standard error.
void print_warnings(std::span<const std::string> warnings);
/// Prints each warning of a live workspace once, as it comes.
Subscription print_warnings_of(Workspace& workspace);

/// A length or an angle without the noise in its last digits.
double tidy_number(double value);

void print_json(const Json& report);

} // namespace trihedra
