#include "interaction/panels/warnings.hpp"

#include <fmt/format.h>

namespace trihedra {

Page warnings_page(const Status& status, std::size_t most) {
    const std::size_t count = status.warnings.size();
    if (count == 0) {
        return {};
    }
    Page page{Heading{count == 1      ? "Warning"
                      : count <= most ? "Warnings"
                                      : fmt::format("The last {} of {} warnings", most, count)}};
    for (std::size_t i = 0; i < std::min(count, most); ++i) {
        page.emplace_back(Paragraph{status.warnings[count - 1 - i]});
    }
    return page;
}

} // namespace trihedra
