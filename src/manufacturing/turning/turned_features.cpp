#include "manufacturing/turning/turned_profile.hpp"

namespace trihedra::manufacturing {
namespace {

/// An arc's first piece turns by half of its step from its tangent, which is less than this.
constexpr double tangent_noise = radians(8);

/// The wall at one end of a base, seen from the base.
struct Wall {
    Vec2 foot, top;
    char kind = 0;     ///< 's', 'w' or 'd' if it rises; 0 if it falls
    double corner = 0; ///< the radius with which it meets the base
};

/// `side` is -1 for the left end and 1 for the right.
Wall wall_beside(const std::vector<ProfileEdge>& profile, std::size_t base, int side) {
    const auto outwards = [&](std::size_t index) {
        std::vector<Vec2> points = profile[index].points;
        if (side < 0) {
            std::ranges::reverse(points);
        }
        return points;
    };
    const Vec2 end = outwards(base).back();
    Wall wall{end, end};
    std::size_t next = base + side;
    if (next >= profile.size()) {
        return wall;
    }
    std::vector<Vec2> points = outwards(next);
    // A round corner is the tool's nose. The wall is the line beyond it, taken down to the base.
    const Vec2 start = (points[1] - points[0]).normalized();
    if (const std::size_t beyond = next + side;
        profile[next].radius > 0 && beyond < profile.size() && std::abs(start.y()) < tangent_noise &&
        profile[beyond].is_line() && profile[beyond].letter() != 'c' &&
        (points.back().y() > end.y()) == (outwards(beyond)[1].y() > points.back().y())) {
        wall.corner = profile[next].radius;
        points = outwards(beyond);
        wall.foot = points[0] + (points[1] - points[0]) * (end.y() - points[0].y()) / (points[1].y() - points[0].y());
    }
    wall.top = points.back();
    const Vec2 rise = (wall.top - wall.foot).normalized();
    if (rise.y() > angle_noise) {
        wall.kind = std::abs(rise.x()) < angle_noise ? 's' : rise.x() * side > 0 ? 'w' : 'd';
    }
    return wall;
}

void measure_wall(std::vector<Measure>& dimensions, const std::string& side, const Wall& wall) {
    const Vec2 rise = wall.top - wall.foot;
    dimensions.push_back({side + "_wall", rise.norm()});
    dimensions.push_back({side + "_height", rise.y()});
    dimensions.push_back({side + "_offset", std::abs(rise.x())});
    if (wall.corner > 0) {
        dimensions.push_back({side + "_corner_radius", wall.corner});
    }
}

} // namespace

char ProfileEdge::letter() const {
    const Vec2 way = (points.back() - points.front()).normalized();
    const auto sign = [](double value) { return value > angle_noise ? 2 : value < -angle_noise ? 0 : 1; };
    constexpr std::array<std::string_view, 3> rows{"fed", "g-c", "hab"};
    return rows[sign(way.y())][sign(way.x())];
}

std::vector<TurnedFeature> turned_features(const std::vector<ProfileEdge>& profile) {
    std::vector<TurnedFeature> features;
    for (std::size_t i = 0; i < profile.size(); ++i) {
        if (!profile[i].is_line() || profile[i].letter() != 'c') {
            continue;
        }
        const Wall left = wall_beside(profile, i, -1);
        const Wall right = wall_beside(profile, i, 1);
        const Vec2 from = left.kind != 0 ? left.foot : profile[i].points[0];
        const Vec2 to = right.kind != 0 ? right.foot : profile[i].points[1];
        TurnedFeature feature{"cylindrical", i, {left.top, from, to, right.top}};
        feature.dimensions = {{"diameter", 2 * from.y()}, {"length", to.x() - from.x()}};
        if (left.kind != 0 && right.kind != 0) {
            feature.type =
                (left.kind == right.kind ? std::string{left.kind} : std::string{left.kind, right.kind}) + "_slot";
        } else if (const char kind = std::max(left.kind, right.kind); kind != 0) {
            feature.type = kind == 's' ? "s_step" : kind == 'w' ? "big_step" : "small_step";
        }
        if (left.kind != 0 || right.kind != 0) {
            // A slot's mouth runs from the top of one wall to the top of the other. A step's is open at one end.
            const Vec2 mouth = (right.kind != 0 ? right.top : to) - (left.kind != 0 ? left.top : from);
            feature.dimensions.push_back({"top", feature.type.ends_with("slot") ? mouth.norm() : mouth.x()});
            feature.dimensions.push_back({"bottom", to.x() - from.x()});
        }
        if (left.kind != 0) {
            measure_wall(feature.dimensions, "left", left);
        }
        if (right.kind != 0) {
            measure_wall(feature.dimensions, "right", right);
        }
        features.push_back(std::move(feature));
    }
    return features;
}

} // namespace trihedra::manufacturing
