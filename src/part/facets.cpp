#include "part/facets.hpp"

#include "part/picking.hpp"

namespace trihedra {
namespace {

constexpr int pieces_per_turn = 48;
constexpr int pieces_per_fillet = 6;

/// Gathers facets that are given in a feature's frame.
class Faceter {
public:
    explicit Faceter(Frame frame) : frame_(std::move(frame)) {}

    void edge(Polyline3 points) {
        for (Vec3& point : points) {
            point = frame_.to_model(point);
        }
        facets_.edges.push_back(std::move(points));
    }

    /// A smooth sheet through rows of equal length, facing along (next in row) × (next row), or against it.
    void sheet(const std::vector<Polyline3>& rows, bool flipped = false) {
        Triangles& mesh = facets_.triangles;
        const auto first = static_cast<std::uint32_t>(mesh.points.size());
        const auto width = static_cast<std::uint32_t>(rows.front().size());
        for (const Polyline3& row : rows) {
            for (const Vec3& point : row) {
                mesh.points.push_back(frame_.to_model(point));
                facets_.bounds.extend(mesh.points.back());
            }
        }
        mesh.normals.resize(mesh.points.size(), Vec3::Zero());
        for (auto corner = first; corner + width < mesh.points.size(); ++corner) {
            if ((corner - first + 1) % width != 0) {
                triangle({corner, corner + 1, corner + width + 1}, flipped);
                triangle({corner, corner + width + 1, corner + width}, flipped);
            }
        }
        for (auto i = first; i < mesh.normals.size(); ++i) {
            mesh.normals[i] = mesh.normals[i].isZero() ? Vec3::UnitZ() : mesh.normals[i].normalized();
        }
    }

    /// A profile lying in the XY plane of `place`, cut into level trapezoids, which copes with holes.
    void cap(const Profile& profile, const Frame& place, bool facing_down) {
        std::vector<std::vector<Vec2>> loops{flatten(profile.outer)};
        for (const Path& hole : profile.holes) {
            loops.push_back(flatten(hole));
        }
        std::vector<double> levels;
        for (const auto& loop : loops) {
            edge(lifted(loop, place));
            std::ranges::transform(loop, std::back_inserter(levels), [](const Vec2& point) { return point.y(); });
        }
        std::ranges::sort(levels);
        for (std::size_t i = 1; i < levels.size(); ++i) {
            const double low = levels[i - 1];
            const double high = levels[i];
            const std::vector<Vec2> sides = sides_between(loops, low, high);
            for (std::size_t left = 0; left + 1 < sides.size(); left += 2) {
                sheet({lifted({{sides[left][0], low}, {sides[left + 1][0], low}}, place),
                       lifted({{sides[left][1], high}, {sides[left + 1][1], high}}, place)},
                      facing_down);
            }
        }
    }

    /// A profile carried through the given frames.
    void carry(const Profile& profile, const std::vector<Frame>& stations) {
        cap(profile, stations.front(), true);
        cap(profile, stations.back(), false);
        walls(profile.outer, stations, false);
        for (const Path& hole : profile.holes) {
            walls(hole, stations, true);
        }
    }

    static Polyline3 lifted(const std::vector<Vec2>& points, const Frame& place) {
        Polyline3 result;
        for (const Vec2& point : points) {
            result.push_back(place.to_model({point.x(), point.y(), 0}));
        }
        return result;
    }

    Facets take() { return std::move(facets_); }

private:
    void triangle(std::array<std::uint32_t, 3> corners, bool flipped) {
        Triangles& mesh = facets_.triangles;
        if (flipped) {
            std::swap(corners[1], corners[2]);
        }
        const Vec3& first = mesh.points[corners[0]];
        const Vec3 normal = (mesh.points[corners[1]] - first).cross(mesh.points[corners[2]] - first);
        for (const std::uint32_t corner : corners) {
            mesh.normals[corner] += normal;
        }
        mesh.corners.push_back(corners);
    }

    void walls(const Path& path, const std::vector<Frame>& stations, bool is_hole) {
        const bool clockwise = signed_area(flatten(path)) < 0;
        for (const Curve& curve : path) {
            std::vector<Polyline3> rows;
            Polyline3 rail;
            for (const Frame& station : stations) {
                rows.push_back(lifted(flatten(curve), station));
                rail.push_back(rows.back().front());
            }
            sheet(rows, clockwise != is_hole);
            if (!is_closed(curve)) {
                edge(rail);
            }
        }
    }

    /// For each side that spans the band, its x at the bottom and at the top; from left to right.
    static std::vector<Vec2> sides_between(const std::vector<std::vector<Vec2>>& loops, double low, double high) {
        std::vector<Vec2> sides;
        const double middle = (low + high) / 2;
        for (const auto& loop : loops) {
            for (std::size_t i = 1; i < loop.size() && high - low > 1e-9; ++i) {
                const Vec2& from = loop[i - 1];
                if ((from.y() < middle) != (loop[i].y() < middle)) {
                    const double slope = (loop[i].x() - from.x()) / (loop[i].y() - from.y());
                    sides.emplace_back(from.x() + slope * (low - from.y()), from.x() + slope * (high - from.y()));
                }
            }
        }
        std::ranges::sort(sides, {}, [](const Vec2& side) { return side.sum(); });
        return sides;
    }

    Frame frame_;
    Facets facets_;
};

Frame at_height(double z) {
    return {{0, 0, z}};
}

void facet_revolution(Faceter& faceter, const Revolution& revolution) {
    const bool clockwise = signed_area(flatten(revolution.section)) < 0;
    for (const Curve& curve : revolution.section) {
        const std::vector<Vec2> points = flatten(curve);
        std::vector<Polyline3> rings;
        for (const Vec2& point : points) {
            Polyline3& ring = rings.emplace_back();
            for (int i = 0; i <= pieces_per_turn; ++i) {
                const double angle = 2 * pi * i / pieces_per_turn;
                ring.emplace_back(point.x() * std::cos(angle), point.x() * std::sin(angle), point.y());
            }
        }
        faceter.sheet(rings, clockwise);
        if (points.front().x() > 1e-9 && !is_closed(curve)) {
            faceter.edge(rings.front());
        }
    }
}

void facet_sweep(Faceter& faceter, const Sweep& sweep) {
    const std::vector<Vec2> path = flatten(sweep.path);
    std::vector<Frame> stations{Frame{}};
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Vec2 ahead = path[std::min(i + 1, path.size() - 1)] - path[i];
        const Vec2 tangent = (path[i] - path[i - 1]).normalized() + ahead.normalized();
        const Vec3 bend_axis = Vec3::UnitZ().cross(path_point(sweep, Vec2::UnitX()));
        stations.push_back({path_point(sweep, path[i]),
                            Eigen::AngleAxisd(std::atan2(tangent.x(), tangent.y()), bend_axis).toRotationMatrix()});
    }
    faceter.carry(sweep.profile, stations);
}

/// Evenly spaced points round a closed path, counter-clockwise, from the side on which `other` starts.
std::vector<Vec2> matched_points(const Path& path, const Path& other, std::size_t count) {
    std::vector<Vec2> outline = flatten(path);
    if (signed_area(outline) < 0) {
        std::ranges::reverse(outline);
    }
    std::vector<Vec2> points = resample<Vec2>(outline, count + 1);
    points.pop_back();
    const Vec2 centre = bounds_of(outline).center();
    const Vec2 side = point_at(other.front(), 0) - bounds_of(flatten(other)).center();
    std::ranges::rotate(points, std::ranges::max_element(points, {}, [&](const Vec2& point) {
                            return (point - centre).normalized().dot(side);
                        }));
    points.push_back(points.front());
    return points;
}

void facet_ruled(Faceter& faceter, const Ruled& ruled) {
    faceter.cap({ruled.bottom}, at_height(0), true);
    faceter.cap({ruled.top}, at_height(ruled.length), false);
    const Path& start = ruled.bottom;
    faceter.sheet({Faceter::lifted(matched_points(ruled.bottom, start, pieces_per_turn), at_height(0)),
                   Faceter::lifted(matched_points(ruled.top, start, pieces_per_turn), at_height(ruled.length))});
}

/// The strip that would replace the edge.
Facets facet_blend(const Blend& blend, const Edge& edge) {
    const int pieces = blend.rounded ? pieces_per_fillet : 1;
    std::vector<Polyline3> rows;
    std::array<Polyline3, 2> borders;
    for (std::size_t i = 0; i < edge.points.size(); ++i) {
        const Vec3& first = edge.inward[0][i];
        const Vec3& second = edge.inward[1][i];
        const double setback =
            blend.rounded ? blend.size * (first + second).norm() / (first - second).norm() : blend.size;
        Polyline3& row = rows.emplace_back();
        for (int piece = 0; piece <= pieces; ++piece) {
            const double t = static_cast<double>(piece) / pieces; // a parabola stands in for the fillet's arc
            row.emplace_back(edge.points[i] + setback * (square(1 - t) * first + square(t) * second));
        }
        borders[0].push_back(row.front());
        borders[1].push_back(row.back());
    }
    Faceter faceter(Frame{});
    faceter.sheet(rows);
    faceter.sheet(rows, true);
    for (const Polyline3& border : {borders[0], borders[1], rows.front(), rows.back()}) {
        faceter.edge(border);
    }
    return faceter.take();
}

} // namespace

Facets facet(const Feature& feature, const BuiltPart& part) {
    Faceter faceter(feature.frame);
    if (const auto prism = as_prism(feature.shape)) {
        faceter.carry(prism->profile, {at_height(0), at_height(prism->length)});
    } else if (const auto revolution = as_revolution(feature.shape)) {
        facet_revolution(faceter, *revolution);
    } else if (const auto* sweep = std::get_if<Sweep>(&feature.shape)) {
        facet_sweep(faceter, *sweep);
    } else if (const auto* ruled = std::get_if<Ruled>(&feature.shape)) {
        facet_ruled(faceter, *ruled);
    } else if (const auto* blend = std::get_if<Blend>(&feature.shape)) {
        if (const Edge* edge = find_edge(part, blend->edge, feature.frame.origin)) {
            return facet_blend(*blend, *edge);
        }
    }
    return faceter.take();
}

Bounds facet_bounds(const Feature& feature, const BuiltPart& part) {
    Bounds bounds;
    if (const auto prism = as_prism(feature.shape)) {
        for (const Vec2& point : flatten(prism->profile.outer)) {
            for (const double height : {0.0, prism->length}) {
                bounds.extend(feature.frame.to_model({point.x(), point.y(), height}));
            }
        }
    } else if (const auto revolution = as_revolution(feature.shape)) {
        const Vec3 unit_ring = feature.frame.axes.leftCols<2>().rowwise().norm();
        for (const Vec2& point : flatten(revolution->section)) {
            const Vec3 centre = feature.frame.to_model({0, 0, point.y()});
            bounds.extend(centre - point.x() * unit_ring).extend(centre + point.x() * unit_ring);
        }
    } else {
        bounds = facet(feature, part).bounds;
    }
    return bounds;
}

} // namespace trihedra
