#include "document/document.hpp"
#include "document/log_format.hpp"
#include "part/dimensions.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    require_value_or_one_line(ink_from_row(bytes));
    const Result<LogEntry> entry = entry_from_row(bytes);
    require_value_or_one_line(entry);
    if (entry) {
        for (const Feature& feature : Document(std::span(&*entry, 1)).features()) {
            dimensions_of(feature);
        }
    }
}
