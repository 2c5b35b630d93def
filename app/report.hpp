#pragma once

#include "editor/editor.hpp"

#include <nlohmann/json_fwd.hpp>

namespace trihedra {

using Json = nlohmann::ordered_json;

/// The features, the part and the unused strokes, once the kernel has finished.
Json part_report(Editor& editor);
void print_part(Editor& editor, bool with_reasons);

/// A length or an angle without the noise in its last digits.
double tidy_number(double value);

void print_json(const Json& report);

} // namespace trihedra
