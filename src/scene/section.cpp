#include "scene/section.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace trihedra {
namespace {

constexpr float hatch_lines_across = 36;

/// A piece of the cut's outline in its own plane, with `low` below `high`.
struct CutSegment {
    glm::vec2 low, high;

    float x_at(float y) const { return std::lerp(low.x, high.x, (y - low.y) / (high.y - low.y)); }
};

class Cutter {
public:
    Cutter(glm::vec3 normal, float offset) : normal_(normal), offset_(offset) {
        // The cap is swept along y and hatched along x, so these lie at 45° to the model's axes.
        const glm::vec3 level =
            glm::normalize(glm::cross(std::abs(normal.z) < 0.9F ? glm::vec3(0, 0, 1) : glm::vec3(0, 1, 0), normal));
        x_ = glm::normalize(level + glm::cross(normal, level));
        y_ = glm::cross(normal, x_);
    }

    void add_triangle(const std::array<MeshVertex, 3>& corners) {
        std::vector<MeshVertex>& vertices = cut_.vertices;
        const auto first = static_cast<std::uint32_t>(vertices.size());
        std::array<glm::vec3, 2> crossings{};
        std::size_t crossed = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            const MeshVertex& from = corners[i];
            const MeshVertex& to = corners[(i + 1) % 3];
            if (keeps(from.position)) {
                vertices.push_back(from);
            }
            if (keeps(from.position) != keeps(to.position)) {
                const MeshVertex& kept = keeps(from.position) ? from : to;
                const MeshVertex& lost = keeps(from.position) ? to : from;
                const float share = share_kept(kept.position, lost.position);
                vertices.push_back({glm::mix(kept.position, lost.position, share),
                                    kept.normal + (lost.normal - kept.normal) * share, kept.face});
                crossings.at(crossed++) = vertices.back().position;
            }
        }
        for (std::uint32_t last = first + 2; last < vertices.size(); ++last) {
            cut_.triangles.insert(cut_.triangles.end(), {first, last - 1, last});
        }
        if (crossed == 2) {
            add_outline(crossings[0], crossings[1]);
        }
    }

    void add_edge(glm::vec3 from, glm::vec3 to) {
        if (keeps(from) || keeps(to)) {
            cut_.edges.push_back(keeps(from) ? from : glm::mix(to, from, share_kept(to, from)));
            cut_.edges.push_back(keeps(to) ? to : glm::mix(from, to, share_kept(from, to)));
        }
    }

    /// Between two neighbouring corners' heights the cap is a row of trapezoids, which needs no notion of holes.
    Mesh capped(std::uint32_t face) && {
        std::vector<float> heights;
        for (const CutSegment& side : sides_) {
            heights.insert(heights.end(), {side.low.y, side.high.y});
        }
        std::ranges::sort(heights);
        heights.erase(std::ranges::unique(heights).begin(), heights.end());
        std::ranges::sort(sides_, {}, [](const CutSegment& side) { return side.low.y; });

        std::vector<CutSegment> row;
        auto next = sides_.begin();
        for (std::size_t i = 1; i < heights.size(); ++i) {
            const float low = heights[i - 1];
            const float high = heights[i];
            std::erase_if(row, [&](const CutSegment& side) { return side.high.y <= low; });
            for (; next != sides_.end() && next->low.y <= low; ++next) {
                row.push_back(*next);
            }
            std::ranges::sort(row, {}, [&](const CutSegment& side) { return side.x_at(low) + side.x_at(high); });
            for (std::size_t left = 0; left + 1 < row.size(); left += 2) {
                add_trapezoid(row[left], row[left + 1], {low, high},
                              (heights.back() - heights.front()) / hatch_lines_across, face);
            }
        }
        return std::move(cut_);
    }

private:
    float height(glm::vec3 point) const { return glm::dot(point, normal_) - offset_; }
    bool keeps(glm::vec3 point) const { return height(point) <= 0; }

    /// Always from the kept end, so that two triangles agree to the last bit on where the edge between them is cut.
    float share_kept(glm::vec3 kept, glm::vec3 lost) const { return height(kept) / (height(kept) - height(lost)); }

    glm::vec3 on_plane(const CutSegment& side, float y) const { return normal_ * offset_ + x_ * side.x_at(y) + y_ * y; }

    void add_outline(glm::vec3 from, glm::vec3 to) {
        cut_.edges.insert(cut_.edges.end(), {from, to});
        const glm::vec2 a(glm::dot(from, x_), glm::dot(from, y_));
        const glm::vec2 b(glm::dot(to, x_), glm::dot(to, y_));
        if (a.y != b.y) {
            sides_.push_back(a.y < b.y ? CutSegment{a, b} : CutSegment{b, a});
        }
    }

    void add_trapezoid(const CutSegment& left, const CutSegment& right, glm::vec2 heights, float hatch_pitch,
                       std::uint32_t face) {
        const auto first = static_cast<std::uint32_t>(cut_.vertices.size());
        for (const glm::vec3 corner : {on_plane(left, heights[0]), on_plane(right, heights[0]),
                                       on_plane(right, heights[1]), on_plane(left, heights[1])}) {
            cut_.vertices.push_back({corner, normal_, face});
        }
        cut_.triangles.insert(cut_.triangles.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
        for (auto line = std::lround(std::ceil(heights[0] / hatch_pitch));
             static_cast<float>(line) < heights[1] / hatch_pitch; ++line) {
            const float y = static_cast<float>(line) * hatch_pitch;
            cut_.edges.insert(cut_.edges.end(), {on_plane(left, y), on_plane(right, y)});
        }
    }

    glm::vec3 normal_;
    float offset_;
    glm::vec3 x_, y_;
    Mesh cut_;
    std::vector<CutSegment> sides_;
};

} // namespace

Mesh cut_open(const Mesh& mesh, glm::vec3 normal, float offset, std::uint32_t cap_face) {
    Cutter cutter(normal, offset);
    for (std::size_t i = 0; i + 2 < mesh.triangles.size(); i += 3) {
        cutter.add_triangle({mesh.vertices[mesh.triangles[i]], mesh.vertices[mesh.triangles[i + 1]],
                             mesh.vertices[mesh.triangles[i + 2]]});
    }
    for (std::size_t i = 0; i + 1 < mesh.edges.size(); i += 2) {
        cutter.add_edge(mesh.edges[i], mesh.edges[i + 1]);
    }
    return std::move(cutter).capped(cap_face);
}

} // namespace trihedra
