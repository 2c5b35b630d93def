#include "sketch/inference/hunches.hpp"

namespace trihedra::inference {
namespace {

/// mm, or radians.
constexpr double exact_leeway = 1e-6;
/// Of a detail's size. A hand that draws it strays no more, however it wobbles elsewhere.
constexpr double detail_share = 0.06;

Vec2 way_of(const Line& line) {
    return line.to - line.from;
}

Vec2 way_at(const Curve& curve, double at) {
    constexpr double step = 1e-5;
    const auto* arc = std::get_if<Arc>(&curve);
    if (!arc) {
        return point_at(curve, std::min(at + step, 1.0)) - point_at(curve, std::max(at - step, 0.0));
    }
    const double angle = arc->start + at * arc->sweep;
    return arc->sweep * Vec2(-std::sin(angle), std::cos(angle));
}

double turn_between(const Vec2& one, const Vec2& other) {
    return std::atan2(cross(one, other), one.dot(other));
}

bool is_slanted(const Line& line) {
    return way_of(line).cwiseAbs().minCoeff() > exact_leeway;
}

/// Neighbours in size are enough: the rest follows from theirs, and a conflict parts them at the widest gap.
void offer_equal(std::vector<std::pair<double, CurveId>> sizes, double belief,
                 const std::function<double(double)>& tolerance, Candidates& candidates) {
    std::ranges::stable_sort(sizes, {}, [](const auto& size) { return std::round(size.first / exact_leeway); });
    for (std::size_t i = 1; i < sizes.size(); ++i) {
        candidates.offer({Relation::equal, {{sizes[i - 1].second}}, {{sizes[i].second}}}, belief,
                         sizes[i].first - sizes[i - 1].first, tolerance(sizes[i].first));
    }
}

} // namespace

double Leeway::of(double times, double detail) const {
    return std::max(exact_leeway, times * std::min(wobble, detail_share * detail));
}

double Leeway::turning(double length, double least, double most) const {
    return wobble > 0 ? std::clamp(5 * wobble / length, least, most) : exact_leeway / length;
}

std::vector<std::pair<CurveId, Circle>> all_round(const Sketch& sketch) {
    std::vector<std::pair<CurveId, Circle>> found = all_of_kind<Circle>(sketch);
    for (const auto& [id, arc] : all_of_kind<Arc>(sketch)) {
        found.emplace_back(id, arc.circle);
    }
    return found;
}

double skew_between(const Vec2& one, const Vec2& other) {
    return std::remainder(turn_between(one, other), pi);
}

void offer_directions(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    for (const auto& [id, line] : all_of_kind<Line>(sketch)) {
        const Vec2 way = way_of(line);
        const Vec2 axis = Vec2::Unit(std::abs(way.x()) > std::abs(way.y()) ? 0 : 1);
        candidates.offer({Relation::along, {{id}}, {}, axis}, level_belief, skew_between(way, axis),
                         leeway.turning(way.norm(), radians(4), radians(12)));
    }
}

void offer_tangents(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    for (const Chain& chain : sketch.chains) {
        const std::size_t count = chain.curves.size();
        for (std::size_t i = 0; i + (chain.use == Chain::Use::open ? 1 : 0) < count && count > 1; ++i) {
            const SketchCurve& before = chain.curves[i];
            const SketchCurve& after = chain.curves[(i + 1) % count];
            if (!std::holds_alternative<Line>(before.curve) || !std::holds_alternative<Line>(after.curve)) {
                // The end of an arc is the least certain of all directions.
                candidates.offer({Relation::tangent, {{before.id}}, {{after.id}}}, tangent_belief,
                                 turn_between(way_at(before.curve, 1), way_at(after.curve, 0)),
                                 leeway.wobble > 0 ? radians(24) : exact_leeway);
            }
        }
    }
}

void offer_regular_polygons(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    for (const Chain& chain : sketch.chains) {
        const std::size_t count = chain.curves.size();
        const auto is_line = [](const SketchCurve& own) { return std::holds_alternative<Line>(own.curve); };
        // Four equal sides are as often a rectangle that is still to be sized.
        if (chain.use == Chain::Use::open || count < 3 || count == 4 || !std::ranges::all_of(chain.curves, is_line)) {
            continue;
        }
        const std::vector<Vec2> corners = flatten(path_of(chain));
        const double step = std::copysign(2 * pi / static_cast<double>(count), signed_area(corners));
        const auto turned = [&](const Vec2& point, double steps) {
            return Vec2(Eigen::Rotation2Dd(steps * step) * point);
        };
        Vec2 centre = Vec2::Zero();
        Vec2 spoke = Vec2::Zero();
        Constraint regular{Relation::regular};
        for (std::size_t i = 0; i < count; ++i) {
            centre += corners[i] / count;
            spoke += turned(corners[i], -static_cast<double>(i)) / count;
            regular.of.push_back({chain.curves[i].id});
        }
        double off = 0;
        for (std::size_t i = 0; i < count; ++i) {
            off = std::max(off, (centre + turned(spoke, static_cast<double>(i)) - corners[i]).norm());
        }
        candidates.offer(regular, regular_belief, off, leeway.of(count == 3 ? 2 : 4, spoke.norm()));
    }
}

void offer_concentric_curves(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    const auto rounds = all_round(sketch);
    for (std::size_t i = 0; i < rounds.size(); ++i) {
        for (std::size_t other = 0; other < i; ++other) {
            const Circle& a = rounds[other].second;
            const Circle& b = rounds[i].second;
            const double tolerance = leeway.of(5, 2 * std::min(a.radius, b.radius));
            if (const double off = (a.centre - b.centre).norm(); off <= tolerance) {
                candidates.offer({Relation::concentric, {{rounds[other].first}}, {{rounds[i].first}}},
                                 concentric_belief, off, tolerance);
            }
        }
    }
}

void offer_equal_radii(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    // Holes are like holes, and corners like corners.
    std::array<std::vector<std::pair<double, CurveId>>, 2> radii;
    for (const auto& [id, circle] : all_round(sketch)) {
        radii.at(is_closed(*sketch.find(id)) ? 0 : 1).emplace_back(circle.radius, id);
    }
    for (const auto& alike : radii) {
        offer_equal(
            alike, equal_radius_belief, [&](double radius) { return leeway.of(3, 1.2 * radius); }, candidates);
    }
}

void offer_slopes(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    auto lines = all_of_kind<Line>(sketch);
    std::erase_if(lines, [](const auto& line) { return !is_slanted(line.second); });
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const auto& [id, line] = lines[i];
        const Vec2 way = way_of(line);
        const double tolerance = leeway.turning(way.norm(), radians(2), radians(6));
        const Vec2 diagonal = Vec2(1, way.x() * way.y() < 0 ? -1 : 1).normalized();
        candidates.offer({Relation::along, {{id}}, {}, diagonal}, slope_belief, skew_between(way, diagonal), tolerance);
        for (std::size_t other = 0; other < i; ++other) {
            const double skew = skew_between(way, way_of(lines[other].second));
            if (const double off = std::remainder(skew, pi / 2); std::abs(off) <= tolerance) {
                candidates.offer({std::abs(skew) < pi / 4 ? Relation::parallel : Relation::perpendicular,
                                  {{lines[other].first}},
                                  {{id}}},
                                 slope_belief, off, tolerance);
            }
        }
    }
}

void offer_equal_lengths(const Sketch& sketch, const Leeway& leeway, Candidates& candidates) {
    std::vector<std::pair<double, CurveId>> lengths;
    for (const auto& [id, line] : all_of_kind<Line>(sketch)) {
        lengths.emplace_back(way_of(line).norm(), id);
    }
    // The sides of a lone rectangle are its two sizes, and typing one must not change the other. So are the
    // steps of a shaft.
    if (sketch.anchor != Sketch::Anchor::axis && (lengths.size() > 4 || !all_of_kind<Arc>(sketch).empty())) {
        offer_equal(
            lengths, equal_length_belief, [&](double length) { return leeway.of(2, length); }, candidates);
    }
}

} // namespace trihedra::inference
