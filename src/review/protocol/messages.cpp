#include "review/protocol/messages.hpp"

#include "base/json_file.hpp"
#include "base/text.hpp"

#include <bit>
#include <cstring>

namespace trihedra::review {
namespace {

static_assert(std::endian::native == std::endian::little, "binary messages are copied to and from memory as they are");

/// mm. Far beyond the largest part, since a head may be far from it, and still within a float's range when squared.
constexpr double farthest = 1e12;
constexpr std::size_t alignment = 8;

double to_places(double value, double per_unit) {
    return std::round(value * per_unit) / per_unit;
}

bool is_direction_control(char32_t character) {
    return (character >= 0x202a && character <= 0x202e) || (character >= 0x2066 && character <= 0x2069);
}

} // namespace

Json rounded(double value) {
    return to_places(value, 1e3);
}

Json rounded(const Vec3& point) {
    return flat({&point, 1});
}

Json flat(std::span<const Vec3> points) {
    Json numbers = Json::array();
    for (const Vec3& point : points) {
        for (const double value : point) {
            numbers.push_back(rounded(value));
        }
    }
    return numbers;
}

Json flat(std::span<const glm::vec3> points) {
    Polyline3 exact;
    for (const glm::vec3& point : points) {
        exact.emplace_back(point.x, point.y, point.z);
    }
    return flat(exact);
}

Json frame_json(const Frame& frame) {
    Json numbers = rounded(frame.origin);
    const Eigen::Quaterniond turn(frame.axes);
    for (const double value : turn.coeffs()) {
        numbers.push_back(to_places(value, 1e7));
    }
    return numbers;
}

Json colour_json(const Colour& colour) {
    // Exactly, since a viewer tells ink by its colour.
    return {colour.r, colour.g, colour.b, colour.a};
}

double read_number(const Json& json) {
    expect(json.is_number() && std::abs(json.get<double>()) <= farthest, "a number is missing or too large");
    return json.get<double>();
}

std::size_t read_count(const Json& json) {
    expect(json.is_number_unsigned() && read_number(json) >= 0, "a count is not a whole number");
    return json.get<std::size_t>();
}

Vec3 read_point(const Json& json) {
    return {read_number(json.at(0)), read_number(json.at(1)), read_number(json.at(2))};
}

Polyline3 read_points(const Json& json) {
    expect(json.is_array() && json.size() % 3 == 0, "a line is not a list of x, y and z");
    Polyline3 points;
    for (std::size_t i = 0; i < json.size(); i += 3) {
        points.emplace_back(read_number(json[i]), read_number(json[i + 1]), read_number(json[i + 2]));
    }
    return points;
}

std::vector<glm::vec3> read_glm_points(const Json& json) {
    std::vector<glm::vec3> points;
    for (const Vec3& point : read_points(json)) {
        points.emplace_back(point.x(), point.y(), point.z());
    }
    return points;
}

Frame read_frame(const Json& json) {
    const Eigen::Quaterniond turn(read_number(json.at(6)), read_number(json.at(3)), read_number(json.at(4)),
                                  read_number(json.at(5)));
    expect(turn.norm() > 0.5, "a frame has no turn");
    return {read_point(json), turn.normalized().toRotationMatrix()};
}

Colour read_colour(const Json& json) {
    const Vec3 rgb = read_point(json);
    return {rgb.x(), rgb.y(), rgb.z(), read_number(json.at(3))};
}

std::string plain_text(std::string_view text, std::size_t longest, bool keep_lines) {
    std::u32string characters;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        characters += printable_characters(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
        characters += keep_lines ? U'\n' : U' ';
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    // These would turn the words around a name back to front.
    std::erase_if(characters, is_direction_control);
    characters = characters.substr(std::min(characters.find_first_not_of(U" \n"), characters.size()), longest);
    return to_utf8(characters.substr(0, characters.find_last_not_of(U" \n") + 1));
}

std::string dump(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Message binary_message(const Json& header, std::string_view payload) {
    std::uint32_t length = 0;
    std::string bytes = std::string(sizeof length, '\0') + dump(header);
    bytes.resize((bytes.size() + alignment - 1) / alignment * alignment, ' ');
    length = static_cast<std::uint32_t>(bytes.size() - sizeof length);
    std::memcpy(bytes.data(), &length, sizeof length);
    return {std::make_shared<const std::string>(std::move(bytes.append(payload))), true};
}

Received read_message(std::string_view bytes, bool binary) {
    std::string_view payload;
    if (std::uint32_t length = 0; binary) {
        expect(bytes.size() >= sizeof length, "it is cut short");
        std::memcpy(&length, bytes.data(), sizeof length);
        expect(length <= bytes.size() - sizeof length, "it is cut short");
        payload = bytes.substr(sizeof length + length);
        bytes = bytes.substr(sizeof length, length);
    }
    Result<Json> header = parse_json(bytes, "");
    expect(header && header->is_object() && header->contains("type") && header->at("type").is_string(),
           "it is not a JSON object with a type");
    return {std::move(*header), payload};
}

void expect(bool condition, const char* cause) {
    if (!condition) {
        throw std::invalid_argument(cause);
    }
}

std::string cause_of(const std::exception& error) {
    const std::string_view words = error.what();
    return std::string(words.starts_with("[json") ? words.substr(words.find("] ") + 2) : words);
}

} // namespace trihedra::review
