#pragma once

#include "part/facets.hpp"

namespace trihedra {

/// Gathers the facets of a ghost, which are given in its feature's frame.
class Faceter {
public:
    static constexpr int pieces_per_turn = 48;

    explicit Faceter(Frame frame) : frame_(std::move(frame)) {}

    void edge(Polyline3 points);

    /// A smooth sheet through rows of equal length, facing along (next in row) × (next row), or against it.
    void sheet(const std::vector<Polyline3>& rows, bool flipped = false);

    /// Triangles of the part, each point moved by `move`.
    void moved_copy(const Triangles& triangles, const std::function<Vec3(const Vec3& point, const Vec3& normal)>& move);

    /// A profile lying in the XY plane of `place`.
    void cap(const Profile& profile, const Frame& place, bool facing_down);

    /// A profile carried through the given frames.
    void carry(const Profile& profile, const std::vector<Frame>& stations);

    static Polyline3 lifted(const std::vector<Vec2>& points, const Frame& place);

    Vec3 to_model(const Vec3& point) const { return frame_.to_model(point); }
    Facets take() { return std::move(facets_); }

private:
    void triangle(std::array<std::uint32_t, 3> corners, bool flipped);
    void walls(const Path& path, const std::vector<Frame>& stations, bool is_hole);
    static std::vector<Vec2> sides_between(const std::vector<std::vector<Vec2>>& loops, double low, double high);

    Frame frame_;
    Facets facets_;
};

inline Frame at_height(double z) {
    return {{0, 0, z}};
}

/// The box over a rectangle, between two heights.
inline Bounds between(const Bounds2& across, double low, double high) {
    return {Vec3(across.min().x(), across.min().y(), low), Vec3(across.max().x(), across.max().y(), high)};
}

} // namespace trihedra
