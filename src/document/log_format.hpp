#pragma once

#include "base/result.hpp"
#include "document/log.hpp"

#include <nlohmann/json_fwd.hpp>

// The rows of a document file, each one CBOR value. What is written here must be read for good.
namespace trihedra {

/// A stroke that no closed feature has taken.
struct LooseInk {
    std::string author;
    Stroke stroke;
    std::optional<Curve> stated; ///< what its author entered it or refitted it as
    std::optional<int> number;   ///< by which actions name it; files of versions 1 and 2 have none
};

std::string to_row(const LogEntry& entry);
std::string to_row(const LooseInk& ink);

Result<LogEntry> entry_from_row(std::string_view row);
Result<LooseInk> ink_from_row(std::string_view row);
/// Any row as it is written, for one that the editor gives its meaning.
Result<nlohmann::json> json_from_row(std::string_view row);

} // namespace trihedra
