#include "manufacturing/turning/turned_profile.hpp"

#include "geometry/profile.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

using Chain = std::vector<ProfileEdge>;

void reverse(Chain& chain) {
    std::ranges::reverse(chain);
    for (ProfileEdge& edge : chain) {
        std::ranges::reverse(edge.points);
    }
}

std::vector<Vec2> points_of(const Chain& chain) {
    std::vector<Vec2> points;
    for (const ProfileEdge& edge : chain) {
        points.insert(points.end(), edge.points.begin() + (points.empty() ? 0 : 1), edge.points.end());
    }
    return points;
}

std::string code_of(const Chain& chain) {
    std::string code;
    std::ranges::transform(chain, std::back_inserter(code), &ProfileEdge::letter);
    return code;
}

/// A line or an arc that was drawn in pieces is one edge.
Chain merged(const Chain& chain, double tolerance) {
    Chain result;
    for (const ProfileEdge& edge : chain) {
        ProfileEdge* last = result.empty() ? nullptr : &result.back();
        if (last && last->is_line() && edge.is_line() &&
            (nearest_on_segment(last->points[1], last->points[0], edge.points[1]) - last->points[1]).norm() <
                tolerance) {
            last->points[1] = edge.points[1];
        } else if (last && edge.radius > 0 && std::abs(last->radius - edge.radius) < tolerance &&
                   (last->centre - edge.centre).norm() < tolerance &&
                   (last->points.front() - edge.points.back()).norm() > tolerance) {
            last->points.insert(last->points.end(), edge.points.begin() + 1, edge.points.end());
        } else {
            result.push_back(edge);
        }
    }
    return result;
}

void close_to_axis(Chain& chain, double tolerance) {
    for (int end = 0; end < 2; ++end) {
        reverse(chain);
        if (Vec2& last = chain.back().points.back(); last.y() > tolerance) {
            const Vec2 from = last;
            chain.push_back({{from, {from.x(), 0}}});
        } else {
            last.y() = 0;
        }
    }
}

/// Parts a chain that runs clockwise round the material at the innermost points of its two ends. What lies between
/// them over the top is the outside; the rest is bored.
Chain take_outside(Chain& chain, bool closed, double tolerance, std::vector<Bore>& bores) {
    if (closed && chain.size() == 1) {
        // A whole circle is parted where it is furthest left and right.
        std::vector<Vec2>& points = chain.front().points;
        points.pop_back();
        std::ranges::rotate(points, std::ranges::min_element(points, {}, [](const Vec2& p) { return p.x(); }));
        points.push_back(points.front());
        const auto right = std::ranges::max_element(points, {}, [](const Vec2& p) { return p.x(); });
        ProfileEdge lower{{right, points.end()}, chain.front().radius, chain.front().centre};
        points.erase(right + 1, points.end());
        chain.push_back(std::move(lower));
    }
    const auto corner = [&](std::size_t i) {
        return i < chain.size() ? chain[i].points.front() : chain.back().points.back();
    };
    const auto end_at = [&](double side) {
        std::size_t best = 0;
        for (std::size_t i = 1; i <= chain.size(); ++i) {
            const double gain = side * (corner(i).x() - corner(best).x());
            best = gain > tolerance || (gain > -tolerance && corner(i).y() < corner(best).y() - tolerance) ? i : best;
        }
        return best;
    };
    if (closed) {
        std::ranges::rotate(chain, chain.begin() + end_at(-1));
    }
    const auto first = chain.begin() + end_at(-1);
    const auto last = chain.begin() + std::max(end_at(1), end_at(-1));
    for (Bore bore : {Bore{"left", {chain.begin(), first}}, Bore{closed ? "through" : "right", {last, chain.end()}}}) {
        if (!bore.edges.empty()) {
            reverse(bore.edges);
            bores.push_back(std::move(bore));
        }
    }
    return {first, last};
}

void measure(Bore& bore) {
    const Bounds2 bounds = bounds_of(points_of(bore.edges));
    double narrowest = bounds.max().y();
    for (const ProfileEdge& edge : bore.edges) {
        narrowest = edge.is_line() && edge.letter() == 'c' ? std::min(narrowest, edge.points[0].y()) : narrowest;
    }
    bore.code = code_of(bore.edges);
    bore.dimensions = {
        {"diameter", 2 * narrowest}, {"length", bounds.sizes().x()}, {"largest_diameter", 2 * bounds.max().y()}};
}

/// An arc may bulge beyond its points.
Bounds2 exact_bounds(const Chain& chain) {
    Bounds2 bounds = bounds_of(points_of(chain));
    for (const ProfileEdge& edge : chain) {
        for (const Vec2& way : {Vec2(0, 1), Vec2(1, 0), Vec2(-1, 0)}) {
            const Vec2 peak = edge.centre + edge.radius * way;
            const auto passes = [&](const Vec2& a, const Vec2& b) { return (a - peak).dot(b - peak) < 0; };
            if (edge.radius > 0 && std::ranges::adjacent_find(edge.points, passes) != edge.points.end()) {
                bounds.extend(peak);
            }
        }
    }
    return bounds;
}

void shift(Chain& chain, double by) {
    for (ProfileEdge& edge : chain) {
        edge.centre.x() += by;
        for (Vec2& point : edge.points) {
            point.x() += by;
        }
    }
}

} // namespace

Result<std::vector<Chain>> chains_of(std::vector<ProfileEdge> edges, double tolerance) {
    std::vector<Chain> chains;
    while (!edges.empty()) {
        Chain& chain = chains.emplace_back(1, std::move(edges.back()));
        edges.pop_back();
        for (int end = 0; end < 2; ++end) {
            reverse(chain);
            while (true) {
                const Vec2 tip = chain.back().points.back();
                const auto starts = [&](const ProfileEdge& e) { return (e.points.front() - tip).norm() < tolerance; };
                const auto touches = [&](const ProfileEdge& e) {
                    return starts(e) || (e.points.back() - tip).norm() < tolerance;
                };
                const auto next = std::ranges::find_if(edges, touches);
                if (next == edges.end()) {
                    break;
                }
                if (std::ranges::count_if(edges, touches) > 1) {
                    return fail("", fmt::format("the profile branches at ({:.6g}, {:.6g})", tip.x(), tip.y()),
                                "leave one outline");
                }
                if (!starts(*next)) {
                    std::ranges::reverse(next->points);
                }
                next->points.front() = tip;
                chain.push_back(std::move(*next));
                edges.erase(next);
            }
        }
    }
    return chains;
}

Result<Turning> read_profile(std::vector<ProfileEdge> edges, double tolerance) {
    std::erase_if(edges, [&](const ProfileEdge& edge) {
        return std::ranges::all_of(edge.points, [&](const Vec2& p) { return p.y() < tolerance; }) ||
               bounds_of(edge.points).diagonal().norm() < tolerance;
    });
    Result<std::vector<Chain>> chains = chains_of(std::move(edges), tolerance);
    if (!chains || chains->empty()) {
        return chains ? fail("", "the profile lies all on its axis") : fail(chains.error());
    }
    const auto is_closed = [&](const Chain& c) {
        return (c.front().points.front() - c.back().points.back()).norm() < tolerance;
    };
    for (Chain& chain : *chains) {
        const Vec2 loose = std::ranges::max({chain.front().points.front(), chain.back().points.back()}, {},
                                            [](const Vec2& p) { return p.y(); });
        if (is_closed(chain)) {
            chain.back().points.back() = chain.front().points.front();
        } else if (chains->size() > 1 && loose.y() > tolerance) {
            return fail("", fmt::format("the profile has a gap at ({:.6g}, {:.6g})", loose.x(), loose.y()),
                        "join its edges");
        } else {
            close_to_axis(chain, tolerance);
        }
        if (signed_area(points_of(chain)) > 0) {
            reverse(chain);
        }
        // A ring may have been started in the middle of a line.
        if (chain = merged(chain, tolerance); is_closed(chain) && chain.size() > 2) {
            std::ranges::rotate(chain, chain.begin() + 1);
            chain = merged(chain, tolerance);
        }
    }
    std::ranges::stable_sort(*chains, {}, [](const Chain& chain) { return signed_area(points_of(chain)); });
    Chain& outline = chains->front();
    std::vector<Vec2> polygon = points_of(outline);
    polygon.resize(polygon.size() - (is_closed(outline) ? 1 : 0));
    if (polygon.size() < 3 || crosses_itself(polygon)) {
        return fail("", "the profile crosses itself or its axis, or encloses nothing");
    }
    Turning turning;
    for (Chain& hollow : std::span(*chains).subspan(1)) {
        if (!encloses(polygon, (hollow.front().points.front() + hollow.front().points[1]) / 2)) {
            return fail("", "the profile is in several separate pieces", "leave one outline");
        }
        turning.bores.push_back({"closed", std::move(hollow)});
    }
    const Bounds2 bounds = exact_bounds(outline);
    turning.profile = take_outside(outline, is_closed(outline), tolerance, turning.bores);
    turning.origin.x() = bounds.min().x();
    turning.length = bounds.sizes().x();
    turning.diameter = 2 * bounds.max().y();
    shift(turning.profile, -bounds.min().x());
    for (Bore& bore : turning.bores) {
        shift(bore.edges, -bounds.min().x());
        measure(bore);
    }
    turning.code = code_of(turning.profile);
    turning.features = turned_features(turning.profile);
    return turning;
}

} // namespace trihedra::manufacturing
