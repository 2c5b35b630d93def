#pragma once

#include "base/result.hpp"
#include "geometry/polyline.hpp"
#include "review/net/peer.hpp"
#include "scene/scene.hpp"

#include <nlohmann/json.hpp>

#include <bit>

// Small values as they cross the network. The readers throw a std::exception on anything that no writer would make.
namespace trihedra::review {

using Json = nlohmann::json;

/// To the micrometre, which keeps a message short.
Json rounded(double value);
Json rounded(const Vec3& point);

/// As x, y, z, x, ...
Json flat(std::span<const Vec3> points);
Json flat(std::span<const glm::vec3> points);

/// At most `most` of the values, evenly spaced and with both ends. The spacing is a power of two, so a line that is
/// growing keeps its shape.
template <typename Value>
std::vector<Value> thinned(const std::vector<Value>& values, std::size_t most) {
    const std::size_t stride = std::bit_ceil(values.size() / (most - 1) + 1);
    std::vector<Value> kept;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (i % stride == 0 || i + 1 == values.size()) {
            kept.push_back(values[i]);
        }
    }
    return kept;
}

/// Its origin, then its turn as a quaternion x, y, z, w.
Json frame_json(const Frame& frame);
Json colour_json(const Colour& colour);

double read_number(const Json& json);
std::size_t read_count(const Json& json);
Vec3 read_point(const Json& json);
Polyline3 read_points(const Json& json);
std::vector<glm::vec3> read_glm_points(const Json& json);
Frame read_frame(const Json& json);
Colour read_colour(const Json& json);

/// What someone typed, cut to `longest` characters and with no control characters but, if wanted, line breaks.
std::string plain_text(std::string_view text, std::size_t longest, bool keep_lines = false);

std::string dump(const Json& json);

/// The header's length in four bytes, the header, spaces up to a multiple of eight bytes, and the payload.
Message binary_message(const Json& header, std::string_view payload);

struct Received {
    Json header; ///< an object with a "type"; all of a text message
    std::string_view payload;
};

Received read_message(std::string_view bytes, bool binary);

/// Throws with `cause` unless the condition holds.
void expect(bool condition, const char* cause);

/// The exception's words, less the JSON library's error code.
std::string cause_of(const std::exception& error);

} // namespace trihedra::review
