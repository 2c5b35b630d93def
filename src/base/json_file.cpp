#include "base/json_file.hpp"

#include "base/files.hpp"
#include "base/input_limits.hpp"
#include "base/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

constexpr std::size_t longest_quote = 40;

/// The parser's own callback could tell, but it makes a long list of objects take quadratic time.
bool nests_too_deep(std::string_view text) {
    int depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < text.size() && depth <= max_nesting; ++i) {
        const char c = text[i];
        i += in_string && c == '\\' ? 1 : 0;
        in_string = in_string != (c == '"');
        if (!in_string) {
            depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
        }
    }
    return depth > max_nesting;
}

/// The library's own words, less its error code and its echo of the input, which may be long or binary.
std::string plain_cause(const nlohmann::json::exception& error) {
    std::string text = error.what();
    text.erase(0, text.find("] ") + 2);
    if (const std::size_t place = text.find("at line"); place != std::string::npos) {
        text.erase(0, place);
    }
    return text.substr(0, std::min(text.find("; last read"), text.find(" parsing '")));
}

} // namespace

Result<nlohmann::json> parse_json(std::string_view bytes, const std::string& source) {
    const Result<std::string> text = decode_text(bytes, source);
    if (!text) {
        return fail(text.error());
    }
    if (nests_too_deep(*text)) {
        return fail(source, fmt::format("nested more than {} levels deep", max_nesting));
    }
    try {
        return nlohmann::json::parse(*text);
    } catch (const nlohmann::json::exception& error) {
        return fail(source, "not valid JSON: " + plain_cause(error));
    }
}

Result<nlohmann::json> read_json_file(const std::filesystem::path& path) {
    return read_file(path, max_file_bytes).and_then([&](const std::string& bytes) {
        return parse_json(bytes, path.string());
    });
}

Result<> check_version(const nlohmann::json& document, int known, std::string_view kind, const std::string& source) {
    if (!document.is_object() || !document.contains("version") || !document["version"].is_number()) {
        return fail(source, fmt::format(R"(not a {} file, which is a JSON object with "version": {})", kind, known));
    }
    if (const double version = document["version"].get<double>(); version != known) {
        return fail(source, fmt::format("{} version {} is unknown", kind, version),
                    fmt::format("this Trihedra reads version {}", known));
    }
    return {};
}

std::string quoted_briefly(std::string_view text) {
    const std::string brief = std::string(text.substr(0, longest_quote)) + (text.size() > longest_quote ? "..." : "");
    return nlohmann::json(brief).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

} // namespace trihedra
