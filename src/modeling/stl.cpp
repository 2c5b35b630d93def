#include "modeling/stl.hpp"

#include <bit>

namespace trihedra {
namespace {

constexpr std::size_t header_bytes = 80;

void append(std::string& bytes, std::uint32_t word) {
    for (int shift = 0; shift < 32; shift += 8) {
        bytes.push_back(static_cast<char>(word >> shift));
    }
}

void append(std::string& bytes, const Eigen::Vector3f& vector) {
    for (const float coordinate : vector) {
        append(bytes, std::bit_cast<std::uint32_t>(coordinate));
    }
}

/// Neighbouring faces must agree on a shared point to the last bit, which rounding noise about zero would spoil.
Eigen::Vector3f stored(const Vec3& point) {
    constexpr double steps_per_mm = 1e6;
    return ((point * steps_per_mm).array().round() / steps_per_mm + 0.0).cast<float>();
}

} // namespace

std::string to_stl(const BuiltPart& part) {
    std::string triangles;
    std::uint32_t count = 0;
    for (const Face& face : part.faces) {
        for (const auto& corners : face.triangles.corners) {
            const Eigen::Vector3f a = stored(face.triangles.points[corners[0]]);
            const Eigen::Vector3f b = stored(face.triangles.points[corners[1]]);
            const Eigen::Vector3f c = stored(face.triangles.points[corners[2]]);
            if (a == b || b == c || c == a) {
                continue; // at the pole of a sphere
            }
            for (const Eigen::Vector3f& vector : {(b - a).cross(c - a).normalized(), a, b, c}) {
                append(triangles, vector);
            }
            triangles.append(2, '\0');
            ++count;
        }
    }
    std::string bytes = "Trihedra, millimetres";
    bytes.resize(header_bytes, ' ');
    append(bytes, count);
    return bytes + triangles;
}

} // namespace trihedra
