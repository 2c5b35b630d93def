#include "exchange/step_text.hpp"

#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace trihedra {
namespace {

constexpr std::string_view first_keyword = "ISO-10303-21";
constexpr std::string_view last_keyword = "END-ISO-10303-21";

/// A note before the file may name the standard too, but not as a statement.
std::size_t find_first_statement(std::string_view text) {
    for (std::size_t at = text.find(first_keyword); at != std::string::npos; at = text.find(first_keyword, at + 1)) {
        const std::size_t next = text.find_first_not_of(" \t\r\n", at + first_keyword.size());
        if (next != std::string::npos && text[next] == ';' && !text.substr(0, at).ends_with("END-")) {
            return at;
        }
    }
    return std::string::npos;
}

/// Where a number is too great for a double, outside strings and comments. Open CASCADE would take it for infinity,
/// and never finish.
std::size_t find_overflow(std::string_view text) {
    constexpr std::string_view openers = "'/0123456789";
    for (std::size_t at = text.find_first_of(openers); at != std::string::npos; at = text.find_first_of(openers, at)) {
        if (text[at] == '\'' || text.substr(at).starts_with("/*")) {
            const std::string_view closer = text[at] == '/' ? "*/" : "'";
            at = std::min(text.find(closer, at + closer.size()), text.size()) + closer.size();
            continue;
        }
        double number = 0;
        const auto read = std::from_chars(&text[at], text.data() + text.size(), number);
        const std::string_view spelt(&text[at], read.ptr);
        if (read.ec == std::errc::result_out_of_range && spelt.find('.') != std::string::npos &&
            spelt.find('-') == std::string::npos) {
            return at;
        }
        at += std::max<std::size_t>(spelt.size(), 1);
    }
    return std::string::npos;
}

} // namespace

Result<std::string> step_text(std::string_view bytes) {
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\x1f\x8b")) {
        return fail("", "not a STEP file but a compressed archive", "unpack it first");
    }
    Result<std::string> text = decode_text(bytes, "");
    if (!text) {
        return text;
    }
    const std::size_t start = find_first_statement(*text);
    if (start == std::string::npos) {
        return fail("", "not a STEP file, which starts with ISO-10303-21");
    }
    const std::size_t end = text->rfind(last_keyword);
    if (end == std::string::npos || end < start) {
        return fail("", "the STEP file is cut short, before END-ISO-10303-21", "copy or export it again");
    }
    if (const std::size_t at = find_overflow(std::string_view(*text).substr(start, end - start));
        at != std::string::npos) {
        const auto line = std::count(text->data(), text->data() + start + at, '\n') + 1;
        return fail("", fmt::format("a number in line {} is not finite", line), "export the STEP file again");
    }
    text->erase(end + last_keyword.size()).erase(0, start).append(";\n");
    return text;
}

std::string step_string(std::string_view name) {
    // Open CASCADE takes even a doubled apostrophe for the string's end if one of these comes next.
    const bool spell_apostrophes = name.find_first_of(",)") != std::string::npos;
    std::string text = "'";
    for (const char32_t character : printable_characters(name)) {
        const auto code = static_cast<std::uint32_t>(character);
        if (code > 0xffff) {
            text += fmt::format(R"(\X4\{:08X}\X0\)", code);
        } else if (code > '~' || (code == '\'' && spell_apostrophes)) {
            text += fmt::format(R"(\X2\{:04X}\X0\)", code);
        } else {
            text.append(code == '\'' || code == '\\' ? 2 : 1, static_cast<char>(code));
        }
    }
    return text + "'";
}

} // namespace trihedra
