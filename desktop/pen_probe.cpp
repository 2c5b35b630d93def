#include "desktop/pen_probe.hpp"

#include <linux/input-event-codes.h>

#include <climits>
#include <fstream>
#include <sstream>
#include <vector>

namespace trihedra {
namespace {

/// The keys are a bitmap in hexadecimal words, the highest first.
bool has_pen(const std::string& keys) {
    constexpr std::size_t word_bits = sizeof(unsigned long) * CHAR_BIT;
    std::istringstream text(keys);
    std::vector<unsigned long> words;
    for (unsigned long word = 0; text >> std::hex >> word;) {
        words.insert(words.begin(), word);
    }
    return words.size() > BTN_TOOL_PEN / word_bits &&
           (words[BTN_TOOL_PEN / word_bits] >> BTN_TOOL_PEN % word_bits & 1) != 0;
}

} // namespace

Result<std::string> probe_pen(const std::filesystem::path& devices) {
    constexpr std::string_view name_key = "N: Name=\"";
    constexpr std::string_view keys_key = "B: KEY=";
    std::ifstream list(devices);
    std::string name;
    for (std::string line; std::getline(list, line);) {
        if (line.starts_with(name_key)) {
            name = line.substr(name_key.size(), line.size() - name_key.size() - 1);
        } else if (line.starts_with(keys_key) && has_pen(line.substr(keys_key.size()))) {
            return name;
        }
    }
    return fail("", "no tablet reports a pen", "connect one, or draw with the mouse");
}

} // namespace trihedra
