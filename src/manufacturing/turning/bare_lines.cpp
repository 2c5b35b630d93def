#include "manufacturing/turning/bare_lines.hpp"

#include "exchange/step_text.hpp"

#include <charconv>
#include <map>

namespace trihedra::manufacturing {
namespace {

struct Entity {
    std::string type;
    std::vector<double> numbers; ///< references among them
};

/// Without strings, comments and white space.
std::string essence(std::string_view text) {
    std::string kept;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\'') {
            at = std::min(text.find('\'', at + 1), text.size());
        } else if (text.substr(at, 2) == "/*") {
            at = std::min(text.find("*/", at + 2), text.size()) + 1;
        } else if (text[at] > ' ') {
            kept += text[at];
        }
    }
    return kept;
}

std::map<double, Entity> entities_in(const std::string& text) {
    std::map<double, Entity> entities;
    for (std::size_t start = 0, end = 0; (end = text.find(';', start)) != std::string::npos; start = end + 1) {
        const std::string_view statement = std::string_view(text).substr(start, end - start);
        const std::size_t equals = statement.find('=');
        const std::size_t bracket = statement.find('(');
        double id = 0;
        if (!statement.starts_with('#') || bracket == std::string_view::npos || equals > bracket ||
            std::from_chars(statement.data() + 1, statement.data() + equals, id).ec != std::errc()) {
            continue;
        }
        Entity& entity = entities[id] = {std::string(statement.substr(equals + 1, bracket - equals - 1))};
        for (const char* at = statement.data() + bracket; at < text.data() + end; ++at) {
            double number = 0;
            if (const auto read = std::from_chars(at, text.data() + end, number); read.ec == std::errc()) {
                entity.numbers.push_back(number);
                at = read.ptr;
            }
        }
    }
    return entities;
}

} // namespace

std::vector<std::array<Vec3, 2>> bare_lines(std::string_view step) {
    const std::map<double, Entity> entities = entities_in(essence(step_text(step).value_or("")));
    const auto numbers = [&](double id, std::string_view type) {
        const auto found = entities.find(id);
        std::vector<double> values =
            found != entities.end() && found->second.type == type ? found->second.numbers : std::vector<double>();
        values.resize(3);
        return Vec3(values.data());
    };
    std::vector<std::array<Vec3, 2>> lines;
    for (const auto& [id, entity] : entities) {
        const Vec3 references = numbers(id, "LINE");
        const Vec3 from = numbers(references[0], "CARTESIAN_POINT");
        const Vec3 vector = numbers(references[1], "VECTOR");
        if (const Vec3 to = from + vector[1] * numbers(vector[0], "DIRECTION").normalized();
            to != from && to.allFinite()) {
            lines.push_back({from, to});
        }
    }
    return lines;
}

} // namespace trihedra::manufacturing
