#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

namespace trihedra {
namespace {

constexpr char32_t byte_order_mark = 0xfeff;
constexpr char32_t replacement = 0xfffd;
constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
/// The first character that takes one, two, three and four bytes of UTF-8.
constexpr std::array<char32_t, 4> first_of_length{0, 0x80, 0x800, 0x10000};

bool is_character(char32_t code) {
    return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

void append_utf8(std::string& text, char32_t character) {
    const auto length = std::ranges::count_if(first_of_length, [&](char32_t first) { return character >= first; });
    const char32_t lead = length == 1 ? 0 : 0xff00 >> length;
    text += static_cast<char>(lead | character >> 6 * (length - 1));
    for (auto shift = 6 * (length - 2); shift >= 0; shift -= 6) {
        text += static_cast<char>(0x80 | (character >> shift & 0x3f));
    }
}

/// Takes the first character off `text`, or its first byte if that starts none.
char32_t take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = std::countl_one(lead);
    text.remove_prefix(1);
    if (length == 0) {
        return lead;
    }
    if (length == 1 || length > first_of_length.size() || text.size() < length - 1) {
        return replacement;
    }
    char32_t code = lead & 0x7f >> length;
    for (const char next : text.substr(0, length - 1)) {
        if ((next & 0xc0) != 0x80) {
            return replacement;
        }
        code = code << 6 | (next & 0x3f);
    }
    text.remove_prefix(length - 1);
    return code >= first_of_length[length - 1] && is_character(code) ? code : replacement;
}

struct WideEncoding {
    std::size_t width; ///< bytes in a unit
    bool big_endian;

    char32_t unit(std::string_view bytes, std::size_t index) const {
        char32_t code = 0;
        for (std::size_t i = 0; i < width; ++i) {
            code = code << 8 | static_cast<unsigned char>(bytes[index * width + (big_endian ? i : width - 1 - i)]);
        }
        return code;
    }
};

/// Every format that we read starts with an ASCII character, whose zero bytes give the encoding away without a mark.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        const char32_t first = bytes.size() < encoding.width ? 0 : encoding.unit(bytes, 0);
        if (first == byte_order_mark || (first > 0 && first < 0x80)) {
            return encoding;
        }
    }
    return std::nullopt;
}

std::optional<std::string> narrowed(std::string_view bytes, WideEncoding encoding) {
    std::string text;
    const std::size_t units = bytes.size() / encoding.width;
    for (std::size_t i = 0; i < units; ++i) {
        char32_t code = encoding.unit(bytes, i);
        const bool high_surrogate = (code & ~0x3ffU) == 0xd800;
        if (high_surrogate && i + 1 < units && (encoding.unit(bytes, i + 1) & ~0x3ffU) == 0xdc00) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (encoding.unit(bytes, ++i) & 0x3ff));
        }
        if (!is_character(code)) {
            return std::nullopt;
        }
        append_utf8(text, code);
    }
    return text;
}

} // namespace

Result<std::string> decode_text(std::string_view bytes, const std::string& source) {
    const std::optional<WideEncoding> wide = wide_encoding(bytes);
    std::optional<std::string> text = wide ? narrowed(bytes, *wide) : std::string(bytes);
    if (!text) {
        return fail(source, wide->width == 2 ? "not valid UTF-16 text" : "not valid UTF-32 text", "save it as UTF-8");
    }
    // A tool that converts a marked file may add a second mark.
    std::size_t start = 0;
    while (std::string_view(*text).substr(start).starts_with(utf8_mark)) {
        start += utf8_mark.size();
    }
    text->erase(0, start);
    if (text->find_first_not_of(" \t\r\n") == std::string::npos) {
        return fail(source, "the file is empty");
    }
    return std::move(*text);
}

std::u32string printable_characters(std::string_view name) {
    std::u32string characters;
    while (!name.empty()) {
        const char32_t character = take_utf8(name);
        const bool control = character < 0x20 || (character >= 0x7f && character < 0xa0);
        const bool barred_from_xml = character == 0xfffe || character == 0xffff;
        characters += control ? U' ' : barred_from_xml ? replacement : character;
    }
    return characters;
}

std::string to_utf8(std::u32string_view characters) {
    std::string text;
    for (const char32_t character : characters) {
        append_utf8(text, character);
    }
    return text;
}

} // namespace trihedra
