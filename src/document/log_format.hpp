#pragma once

#include "base/result.hpp"
#include "document/log.hpp"

// The rows of a document file, each one CBOR value. What is written here must be read for good.
namespace trihedra {

/// A stroke that no closed feature has taken.
struct LooseInk {
    std::string author;
    Stroke stroke;
    std::optional<Curve> stated; ///< what its author entered it or refitted it as
};

std::string to_row(const LogEntry& entry);
std::string to_row(const LooseInk& ink);

Result<LogEntry> entry_from_row(std::string_view row);
Result<LooseInk> ink_from_row(std::string_view row);

} // namespace trihedra
