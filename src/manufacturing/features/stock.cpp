#include "manufacturing/features/stock.hpp"

#include <numeric>

namespace trihedra::manufacturing {
namespace {

/// Only the directions with the most area behind them are tried as axes.
constexpr std::size_t most_candidates = 12;
/// A face on the hull may be one of the stock's own, so it counts for this many others.
constexpr double hull_weight = 3;
/// A cylinder that covers this much of a turn, and holds the whole part, is a bar's own.
constexpr double bar_sweep = radians(200);

struct Vote {
    Vec3 direction;
    double weight = 0;
};

Faces all_faces(const FaceGraph& graph) {
    Faces faces(graph.nodes.size());
    std::iota(faces.begin(), faces.end(), 0);
    return faces;
}

bool is_on_hull(const FaceGraph& graph, const Node& node) {
    const double height = node.axis.dot(node.origin) + graph.tolerance;
    return std::ranges::all_of(graph.part->edges, [&](const Edge& edge) {
        return std::ranges::all_of(edge.points, [&](const Vec3& point) { return point.dot(node.axis) < height; });
    });
}

std::vector<Vote> gather_votes(const FaceGraph& graph) {
    std::vector<Vote> votes;
    for (const Node& node : graph.nodes) {
        if (node.axis.isZero()) {
            continue;
        }
        auto vote = std::ranges::find_if(votes, [&](const Vote& v) { return parallel(v.direction, node.axis); });
        if (vote == votes.end()) {
            vote = votes.insert(vote, {node.axis});
        }
        vote->weight += node.area * (node.form == Form::plane && is_on_hull(graph, node) ? hull_weight : 1);
    }
    std::ranges::stable_sort(votes, std::greater(), &Vote::weight);
    votes.resize(std::min(votes.size(), most_candidates));
    return votes;
}

Mat3 best_axes(const std::vector<Vote>& votes) {
    Mat3 best = Mat3::Identity();
    double most = 0;
    const auto consider = [&](const Mat3& axes) {
        double weight = 0;
        for (const Vote& vote : votes) {
            for (int axis = 0; axis < 3; ++axis) {
                weight += parallel(vote.direction, axes.col(axis)) ? vote.weight : 0;
            }
        }
        if (weight > most * (1 + 1e-6)) {
            most = weight;
            best = axes;
        }
    };
    consider(Mat3::Identity());
    for (const Vote& first : votes) {
        consider(frame_along(first.direction, Vec3::UnitX()).axes);
        for (const Vote& second : votes) {
            if (square_to(first.direction, second.direction)) {
                consider(frame_along(first.direction, second.direction).axes);
            }
        }
    }
    return best;
}

/// The same three lines, as the right-handed frame that is nearest to the model's own.
std::array<Vec3, 3> named_axes(const Mat3& axes) {
    std::array<Vec3, 3> best;
    double nearest = -infinity;
    std::array<int, 3> order{0, 1, 2};
    do {
        const Vec3 z = axes.col(order[2]) * std::copysign(1, axes(2, order[2]));
        const Vec3 x = axes.col(order[0]) * std::copysign(1, axes(0, order[0]));
        if (const double nearness = x.x() + z.cross(x).y() + z.z(); nearness > nearest) {
            nearest = nearness;
            best = {x, z.cross(x), z};
        }
    } while (std::ranges::next_permutation(order).found);
    return best;
}

/// The faces of a cylinder that holds the whole part.
Faces bar_faces(const FaceGraph& graph, const Stock& stock) {
    for (const Node& node : graph.nodes) {
        if (node.form != Form::cylinder || node.hollow || !is_aligned(stock, node.axis)) {
            continue;
        }
        const auto inside = [&](const Vec3& point) {
            return across(point - node.origin, node.axis).norm() < node.radius + graph.tolerance;
        };
        if (std::ranges::all_of(graph.part->faces,
                                [&](const Face& face) { return std::ranges::all_of(face.triangles.points, inside); })) {
            Faces faces = all_faces(graph);
            std::erase_if(faces, [&](std::size_t face) { return graph[face].surface != node.surface; });
            if (graph.sweep(faces, node.origin, node.axis) > bar_sweep) {
                return faces;
            }
        }
    }
    return {};
}

} // namespace

Stock find_stock(const FaceGraph& graph) {
    Stock stock{.axes = named_axes(best_axes(gather_votes(graph)))};
    const Frame turned = stock.frame();
    Bounds bounds = graph.bounds(all_faces(graph), turned);
    const Faces round = bar_faces(graph, stock);
    for (const Node& node : graph.nodes) {
        // The furthest point of a ball or a ring lies between its mesh's points.
        for (int side = 0; side < 6 && (node.form == Form::sphere || node.form == Form::torus) && !node.hollow;
             ++side) {
            const Vec3 outwards = stock.axes[side / 2] * (side % 2 == 0 ? -1 : 1);
            const Vec3 spoke =
                node.form == Form::sphere ? Vec3(Vec3::Zero()) : frame_along(node.axis, outwards).axes.col(0);
            const Vec3 peak = node.origin + node.ring * spoke + node.radius * outwards;
            const auto hit = graph.rays.cast(peak + graph.tolerance * outwards, -outwards);
            if (hit && &graph[hit->face] == &node && hit->normal.dot(outwards) > 0) {
                bounds.extend(turned.to_local(peak));
            }
        }
    }
    if (!round.empty()) {
        const Node& bar = graph[round.front()];
        stock.diameter = 2 * bar.radius;
        for (int axis = 0; axis < 3; ++axis) {
            if (!parallel(stock.axes[axis], bar.axis)) {
                bounds.min()[axis] = bar.origin.dot(stock.axes[axis]) - bar.radius;
                bounds.max()[axis] = bounds.min()[axis] + stock.diameter;
            }
        }
    }
    stock.origin = turned.to_model(bounds.min());
    stock.size = bounds.sizes();

    constexpr std::array names{"left", "right", "front", "back", "bottom", "top"};
    for (int side = 0; side < 6; ++side) {
        const int axis = side / 2;
        if (!round.empty() && !parallel(stock.axes[axis], graph[round.front()].axis)) {
            continue;
        }
        StockFace face{names[side], stock.axes[axis] * (side % 2 == 0 ? -1 : 1),
                       stock.size[(axis + 1) % 3] * stock.size[(axis + 2) % 3] * (round.empty() ? 1 : pi / 4)};
        const double level = side % 2 == 0 ? bounds.min()[axis] : bounds.max()[axis];
        std::ranges::copy_if(all_faces(graph), std::back_inserter(face.faces), [&](std::size_t i) {
            return graph.looks(i, face.normal) &&
                   std::abs(graph[i].centre.dot(stock.axes[axis]) - level) < 2 * graph.tolerance;
        });
        stock.faces.push_back(std::move(face));
    }
    if (!round.empty()) {
        stock.faces.push_back({"round", Vec3::Zero(), pi * stock.size.prod() / stock.diameter, round});
    }
    return stock;
}

bool is_aligned(const Stock& stock, const Vec3& direction) {
    return std::ranges::any_of(stock.axes, [&](const Vec3& axis) { return parallel(axis, direction); });
}

std::vector<Vec3> stock_directions(const Stock& stock) {
    const auto& [x, y, z] = stock.axes;
    return {z, -z, -y, y, x, -x};
}

} // namespace trihedra::manufacturing
