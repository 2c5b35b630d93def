#include "document/log.hpp"

#include "document/log_format.hpp"

namespace trihedra {

void Log::add(const LogEntry& entry) {
    std::string row = to_row(entry);
    bytes_ += row.size();
    rows_.add(std::move(row));
}

std::vector<LogEntry> Log::entries(std::size_t first) const {
    std::vector<LogEntry> entries;
    for (const std::string& row : rows(first)) {
        entries.push_back(entry_from_row(row).value());
    }
    return entries;
}

} // namespace trihedra
