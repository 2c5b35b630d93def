#pragma once

#include "part/built_part.hpp"

namespace trihedra::manufacturing {

/// A small parallel view, drawn without a GPU so that a sheet can be written anywhere.
class Canvas {
public:
    static constexpr int width = 560;
    static constexpr int height = 420;

    /// It has Z up, and just takes in the points.
    Canvas(const Vec3& towards_eye, const std::vector<Vec3>& points);

    /// Colours are 0xRRGGBB.
    void fill(const Triangles& mesh, std::uint32_t colour);
    void stroke(const std::vector<Vec3>& points, std::uint32_t colour);

    /// In pixels from the top left, with the nearness to the eye in pixels as well.
    Vec3 place(const Vec3& point) const;
    bool shows(const Vec3& point) const;

    /// As a data: URL.
    std::string to_png_url() const;

private:
    void plot(int x, int y, double nearness, const Vec3& colour);

    Mat3 view_;
    Vec3 centre_;
    std::vector<double> nearness_;
    std::vector<Eigen::Vector3f> colours_;
};

} // namespace trihedra::manufacturing
