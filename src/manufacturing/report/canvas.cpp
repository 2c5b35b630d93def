#include "manufacturing/report/canvas.hpp"

#include "manufacturing/directions.hpp"

#include <zlib.h>

namespace trihedra::manufacturing {
namespace {

/// Dots are this many to a pixel each way, so the picture stays sharp on paper.
constexpr int fineness = 2;
constexpr int columns = fineness * Canvas::width;
constexpr int rows = fineness * Canvas::height;
constexpr double filled_share = 0.92;
/// Pixels by which a line or a point may lie behind the surface that it is on.
constexpr double depth_slack = 2;

Vec3 channels(std::uint32_t colour) {
    return Vec3(colour >> 16 & 0xff, colour >> 8 & 0xff, colour & 0xff);
}

std::string big_endian(std::size_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
            static_cast<char>(value)};
}

std::string chunk(std::string_view kind, const std::string& data) {
    const std::string body = std::string(kind) + data;
    return big_endian(data.size()) + body +
           big_endian(crc32(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view group = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < group.size(); ++i) {
            bits |= static_cast<std::uint8_t>(group[i]) << (16 - 8 * i);
        }
        for (std::size_t i = 0; i < 4; ++i) {
            text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
        }
    }
    return text;
}

} // namespace

Canvas::Canvas(const Vec3& towards_eye, const std::vector<Vec3>& points)
    : nearness_(columns * rows, -infinity), colours_(columns * rows, Eigen::Vector3f::Constant(255)) {
    const Frame frame = frame_along(towards_eye.normalized(), Vec3::UnitZ().cross(towards_eye));
    Bounds bounds;
    for (const Vec3& point : points) {
        bounds.extend(frame.to_local(point));
    }
    const double scale = filled_share * std::min(width / bounds.sizes().x(), height / bounds.sizes().y());
    view_ = Vec3(scale, -scale, scale).asDiagonal() * frame.axes.transpose();
    centre_ = frame.to_model(bounds.center());
}

Vec3 Canvas::place(const Vec3& point) const {
    return view_ * (point - centre_) + Vec3(width / 2.0, height / 2.0, 0);
}

bool Canvas::shows(const Vec3& point) const {
    const Vec3 at = place(point);
    const int x = std::clamp(static_cast<int>(fineness * at.x()), 0, columns - 1);
    const int y = std::clamp(static_cast<int>(fineness * at.y()), 0, rows - 1);
    return std::abs(nearness_[y * columns + x] - at.z()) < depth_slack;
}

void Canvas::plot(int x, int y, double nearness, const Vec3& colour) {
    if (x >= 0 && x < columns && y >= 0 && y < rows && nearness > nearness_[y * columns + x]) {
        nearness_[y * columns + x] = nearness;
        colours_[y * columns + x] = colour.cast<float>();
    }
}

void Canvas::fill(const Triangles& mesh, std::uint32_t colour) {
    const Vec3 light = (view_.transpose() * Vec3(-0.35, -0.6, 0.7)).normalized();
    for (const auto& corners : mesh.corners) {
        Mat3 places;
        Vec3 shades;
        for (int i = 0; i < 3; ++i) {
            places.col(i) = place(mesh.points[corners[i]]);
            shades[i] = 0.72 + 0.28 * mesh.normals[corners[i]].dot(light);
        }
        Mat3 flat = fineness * places;
        flat.row(2).setOnes();
        // With y down, one that faces the eye runs clockwise.
        if (flat.determinant() > -1e-9) {
            continue;
        }
        const Mat3 weights = flat.inverse();
        const Eigen::Vector3i low = flat.rowwise().minCoeff().cast<int>();
        const Eigen::Vector3i high = flat.rowwise().maxCoeff().cast<int>();
        for (int y = low.y(); y <= high.y(); ++y) {
            for (int x = low.x(); x <= high.x(); ++x) {
                if (const Vec3 share = weights * Vec3(x + 0.5, y + 0.5, 1); share.minCoeff() >= -1e-9) {
                    plot(x, y, places.row(2).dot(share), channels(colour) * shades.dot(share));
                }
            }
        }
    }
}

void Canvas::stroke(const std::vector<Vec3>& points, std::uint32_t colour) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec3 from = place(points[i - 1]);
        const Vec3 step = place(points[i]) - from;
        const int count = 1 + static_cast<int>(2 * fineness * step.head<2>().norm());
        for (int k = 0; k <= count; ++k) {
            const Vec3 at = from + step * k / count;
            for (int dot = 0; dot < 4; ++dot) {
                plot(static_cast<int>(fineness * at.x() - 0.5) + dot % 2,
                     static_cast<int>(fineness * at.y() - 0.5) + dot / 2, at.z() + 0.9 * depth_slack, channels(colour));
            }
        }
    }
}

std::string Canvas::to_png_url() const {
    std::string lines;
    for (std::size_t dot = 0; dot < colours_.size(); ++dot) {
        lines.append(dot % columns == 0 ? 1 : 0, '\0');
        for (const float channel : colours_[dot]) {
            lines += static_cast<char>(std::lround(channel));
        }
    }
    uLongf size = compressBound(lines.size());
    std::string packed(size, '\0');
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(lines.data()),
             lines.size());
    packed.resize(size);
    // Eight bits for each of red, green and blue.
    const std::string header = big_endian(columns) + big_endian(rows) + std::string{8, 2, 0, 0, 0};
    return "data:image/png;base64," +
           base64("\x89PNG\r\n\x1a\n" + chunk("IHDR", header) + chunk("IDAT", packed) + chunk("IEND", ""));
}

} // namespace trihedra::manufacturing
