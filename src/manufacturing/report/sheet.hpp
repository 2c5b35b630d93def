#pragma once

#include "manufacturing/report/chapters.hpp"

#include <filesystem>

namespace trihedra::manufacturing {

/// One page with its pictures and its style inside it, and no script.
std::string to_html(const Findings& findings, std::string_view name);

/// A row for each finding and a column for each kind of measure, in UTF-8 with the mark that spreadsheets need. Text
/// that one would take for a formula starts with an apostrophe.
std::string to_csv(const Findings& findings, std::string_view name);

/// The faces' labels with spaces between them, each once.
std::string face_list(const Findings& findings, const Faces& faces);

/// .html or .csv.
bool is_sheet_file(const std::filesystem::path& path);

/// By extension: one of those, or as STEP the topic's solids, which are the removal volumes or the swept solid.
Result<> write_findings(const std::filesystem::path& path, const Findings& findings, std::string_view name,
                        Topic topic);

} // namespace trihedra::manufacturing
