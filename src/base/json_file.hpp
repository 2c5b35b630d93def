#pragma once

#include "base/result.hpp"

#include <nlohmann/json_fwd.hpp>

#include <filesystem>

namespace trihedra {

/// Parses JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. `source` names it in failures.
Result<nlohmann::json> parse_json(std::string_view bytes, const std::string& source);

Result<nlohmann::json> read_json_file(const std::filesystem::path& path);

/// Fails unless `document` is an object whose "version" is `known`. `kind` is "sketch", "rule", ...
Result<> check_version(const nlohmann::json& document, int known, std::string_view kind, const std::string& source);

/// Text from a file, quoted and cut short so that it fits in a one-line message.
std::string quoted_briefly(std::string_view text);

} // namespace trihedra
