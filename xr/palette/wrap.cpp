#include "xr/palette/wrap.hpp"

#include <algorithm>

namespace trihedra::xr {

std::vector<std::string> wrap(std::string_view text, std::size_t length) {
    const auto continues_a_character = [&](std::size_t at) { return (text[at] & 0xc0) == 0x80; };
    std::vector<std::string> lines;
    while (!text.empty()) {
        std::size_t end = std::min(text.find('\n'), text.size());
        std::size_t gap = 1;
        if (const std::size_t space = text.rfind(' ', length); end > length && space != std::string_view::npos) {
            end = space;
        } else if (end > length) {
            for (end = length; end > 1 && continues_a_character(end); --end) {
            }
            gap = 0;
        }
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(end + gap, text.size()));
    }
    return lines;
}

} // namespace trihedra::xr
