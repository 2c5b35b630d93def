#include "exchange/step_text.hpp"

#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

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

/// Mail programs and web pages put no-break spaces between words, where the reader would drop the entity.
void replace_no_break_spaces(std::string& text) {
    constexpr std::string_view no_break = "\u00a0";
    if (text.find(no_break) == std::string::npos) {
        return;
    }
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = std::string_view(text).substr(at);
        if (!in_string && rest.starts_with("/*")) {
            at += std::min(rest.find("*/"), rest.size());
        } else if (!in_string && rest.starts_with(no_break)) {
            text.replace(at, no_break.size(), no_break.size(), ' ');
        }
        in_string = in_string != rest.starts_with('\'');
    }
}

/// Takes `count` hexadecimal digits off the text, if it starts with them.
std::optional<char32_t> take_hex(std::string_view& text, std::size_t count) {
    std::uint32_t code = 0;
    if (text.size() < count || std::from_chars(text.data(), text.data() + count, code, 16).ptr != text.data() + count) {
        return std::nullopt;
    }
    text.remove_prefix(count);
    return std::min<std::uint32_t>(code, 0x10ffff);
}

/// The characters that a string spells. A backslash that starts no escape stays, as in a careless Windows path.
std::string unescaped(std::string_view spelt) {
    const auto take = [&](std::string_view start) {
        const bool there = spelt.starts_with(start);
        spelt.remove_prefix(there ? start.size() : 0);
        return there;
    };
    std::string text;
    while (!spelt.empty()) {
        if (const std::size_t digits = take("\\X2\\") ? 4 : take("\\X4\\") ? 8 : 0; digits > 0) {
            while (const std::optional<char32_t> code = take_hex(spelt, digits)) {
                text += to_utf8({&*code, 1});
            }
            take("\\X0\\");
        } else if (take("\\X\\")) {
            text += to_utf8(std::u32string(1, take_hex(spelt, 2).value_or(U'?')));
        } else {
            text += spelt.front();
            if (!take("''") && !take("\\\\")) {
                spelt.remove_prefix(1);
            }
        }
    }
    return text;
}

/// Adds the strings from `at` to the end of its statement, and returns where that is.
std::size_t read_strings(std::string_view text, std::size_t at, std::vector<std::string>& strings) {
    while ((at = text.find_first_of("';", at)) != std::string::npos && text[at] == '\'') {
        std::size_t end = text.find('\'', at + 1);
        while (end != std::string::npos && text.substr(end).starts_with("''")) {
            end = text.find('\'', end + 2);
        }
        if (end == std::string::npos) {
            return end;
        }
        std::string spelt(text.substr(at + 1, end - at - 1));
        std::erase_if(spelt, [](char c) { return c == '\r' || c == '\n'; });
        strings.push_back(unescaped(spelt));
        at = end + 1;
    }
    return at;
}

} // namespace

std::vector<std::string> document_strings(std::string_view text) {
    std::vector<std::string> strings;
    for (const std::string_view keyword : {"DOCUMENT_FILE", "DOCUMENT", "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT",
                                           "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"}) {
        for (std::size_t at = text.find(keyword); at != std::string::npos; at = text.find(keyword, at)) {
            at = text.find_first_not_of(" \t\r\n", at + keyword.size());
            if (at != std::string::npos && text[at] == '(') {
                at = read_strings(text, at, strings);
            }
        }
    }
    return strings;
}

Result<std::string> step_text(std::string_view bytes) {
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
    replace_no_break_spaces(*text);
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
