#include "recognition/shapes/box_fit.hpp"

#include "recognition/misfit.hpp"
#include "recognition/sketch_plane.hpp"

#include <Eigen/Cholesky>

namespace trihedra {
namespace {

constexpr std::size_t max_fits = 3;
constexpr std::size_t max_seeds = 48;
/// Ends this many usual gaps apart may still be one corner.
constexpr double widest_corner = 4.5;
/// A block is looked for among so many of the latest lines. More than that are the sides of a profile.
constexpr std::size_t max_lines = 48;

struct AxisLine {
    std::size_t piece = 0;
    int axis = 0;
};

std::vector<AxisLine> axis_lines(const Drawing& drawing, const Mat3& steps) {
    std::vector<AxisLine> lines;
    for (std::size_t i = 0; i < drawing.pieces.size(); ++i) {
        for (int axis = 0; axis < 3 && drawing.pieces[i].may_be_straight; ++axis) {
            if (steps.col(axis).norm() > 0.2 &&
                angle_between(steps.col(axis), drawing.pieces[i].chord()) < drawing.axis_angle) {
                lines.push_back({i, axis});
            }
        }
    }
    lines.erase(lines.begin(), lines.end() - std::min(lines.size(), max_lines));
    return lines;
}

/// Where two lines meet: which end of each.
struct Joint {
    bool first_end = false, second_end = false;
    double width = 0; ///< in usual gaps
};

Joint joint(const Drawing& drawing, const AxisLine& first, const AxisLine& second) {
    const Piece& a = drawing.pieces[first.piece];
    const Piece& b = drawing.pieces[second.piece];
    Joint best{.width = std::numeric_limits<double>::infinity()};
    for (const bool a_end : {false, true}) {
        for (const bool b_end : {false, true}) {
            const double width = (a.end(a_end) - b.end(b_end)).norm() / drawing.usual_gap(a, b);
            if (width < best.width && first.axis != second.axis && first.piece != second.piece) {
                best = {a_end, b_end, width};
            }
        }
    }
    return best;
}

/// Whether that end of the line is the upper one along its axis.
double is_upper(const Drawing& drawing, const Mat3& steps, const AxisLine& line, bool end) {
    return (drawing.pieces[line.piece].chord().dot(steps.col(line.axis)) > 0) == end ? 1 : 0;
}

/// The edges that a line and those that meet it must be, if they belong to one box.
std::vector<TracedEdge> seed_edges(const Drawing& drawing, const Mat3& steps, const AxisLine& spine,
                                   std::span<const AxisLine> arms) {
    TracedEdge middle{spine.piece, spine.axis};
    for (const AxisLine& arm : arms) {
        middle.start[arm.axis] = is_upper(drawing, steps, arm, joint(drawing, spine, arm).second_end);
    }
    std::vector<TracedEdge> edges{middle};
    for (const AxisLine& arm : arms) {
        TracedEdge& edge = edges.emplace_back(TracedEdge{arm.piece, arm.axis, middle.start});
        edge.start[arm.axis] = 0;
        edge.start[spine.axis] = is_upper(drawing, steps, spine, joint(drawing, spine, arm).first_end);
    }
    return edges;
}

/// The corner and sizes that put the ends of the edges nearest to the ends of their lines.
void solve(const Drawing& drawing, BoxFit& fit) {
    using Vector6 = Eigen::Matrix<double, 6, 1>;
    Eigen::Matrix<double, 6, 6> normal =
        1e-12 * Eigen::Matrix<double, 6, 6>::Identity(); // holds an undrawn size at zero
    Vector6 right = Vector6::Zero();
    for (const TracedEdge& edge : fit.edges) {
        const Piece& piece = drawing.pieces[edge.piece];
        for (const bool end : {false, true}) {
            Vec3 corner = edge.start;
            corner[edge.axis] = is_upper(drawing, fit.steps, {edge.piece, edge.axis}, end);
            Eigen::Matrix<double, 3, 6> row;
            row << Mat3::Identity(), fit.steps * corner.asDiagonal();
            const double weight = drawing.size / piece.size;
            normal += weight * row.transpose().lazyProduct(row);
            right += weight * row.transpose() * piece.end(end);
        }
    }
    const Vector6 solution = normal.ldlt().solve(right);
    fit.corner = solution.head<3>();
    fit.sizes = solution.tail<3>();
}

std::array<Vec3, 2> edge_of(const BoxFit& fit, int axis, const Vec3& start) {
    return {fit.seen(start), fit.seen(start + Vec3::Unit(axis))};
}

/// The lower corners of the edges along an axis: four, or two if the box is flat.
std::vector<Vec3> edge_starts(const BoxFit& fit, int axis) {
    std::vector<Vec3> starts{Vec3::Zero()};
    for (const int other : {(axis + 1) % 3, (axis + 2) % 3}) {
        for (std::size_t i = 0, count = starts.size(); i < count && fit.sizes[other] > 0; ++i) {
            starts.emplace_back(starts[i] + Vec3::Unit(other));
        }
    }
    return starts;
}

/// Takes in the lines that trace whole edges of the box as it now stands, and scores it.
void adopt_lines(const Drawing& drawing, std::span<const AxisLine> lines, double looseness, BoxFit& fit) {
    const double size = (fit.steps * fit.sizes.asDiagonal()).norm();
    fit.score = 0;
    for (const AxisLine& line : lines) {
        const Piece& piece = drawing.pieces[line.piece];
        TracedEdge best{line.piece, line.axis};
        double least = std::numeric_limits<double>::infinity();
        for (const Vec3& start : edge_starts(fit, line.axis)) {
            const double misfit = edge_misfit(drawing, piece, edge_of(fit, line.axis, start), size) / square(looseness);
            if (misfit < least && fit.sizes[line.axis] > 0) {
                least = misfit;
                best.start = start;
            }
        }
        const bool known = std::ranges::count(fit.edges, line.piece, &TracedEdge::piece) > 0;
        const bool whole = piece.size > 0.6 * fit.sizes[line.axis] * fit.steps.col(line.axis).norm();
        if (least < tracing_misfit) {
            fit.score += piece_reward - surprise(std::sqrt(least));
        }
        if (least < 2 * tracing_misfit && whole && !known) {
            fit.edges.push_back(best);
        }
    }
}

std::vector<std::vector<TracedEdge>> find_seeds(const Drawing& drawing, const Mat3& steps,
                                                std::span<const AxisLine> lines, int axes_used) {
    std::vector<std::vector<TracedEdge>> seeds;
    for (auto spine = lines.rbegin(); spine != lines.rend() && seeds.size() < max_seeds; ++spine) {
        std::vector<AxisLine> arms;
        std::ranges::copy_if(lines, std::back_inserter(arms),
                             [&](const AxisLine& line) { return joint(drawing, *spine, line).width < widest_corner; });
        for (const AxisLine& first : arms) {
            if (axes_used == 2 && first.piece < spine->piece) {
                seeds.push_back(seed_edges(drawing, steps, *spine, std::array{first}));
            }
            for (const AxisLine& second : arms) {
                if (axes_used == 3 && first.axis < second.axis && first.piece != second.piece &&
                    seeds.size() < max_seeds) {
                    seeds.push_back(seed_edges(drawing, steps, *spine, std::array{first, second}));
                }
            }
        }
    }
    return seeds;
}

bool same_box(const BoxFit& first, const BoxFit& second) {
    return (first.sizes - second.sizes).norm() + (first.corner - second.corner).norm() < 0.15 * first.sizes.norm();
}

} // namespace

Wireframe BoxFit::wireframe() const {
    Wireframe wireframe;
    for (int axis = 0; axis < 3; ++axis) {
        for (const Vec3& start : sizes[axis] > 0 ? edge_starts(*this, axis) : std::vector<Vec3>()) {
            wireframe.edges.push_back(edge_of(*this, axis, start));
        }
    }
    return wireframe;
}

int BoxFit::drawn_in_face(int axis, int end, int along) const {
    std::array<bool, 2> drawn{};
    for (const TracedEdge& edge : edges) {
        if (edge.axis == along && edge.start[axis] == end) {
            drawn[edge.start[3 - axis - along] > 0 ? 1 : 0] = true;
        }
    }
    return static_cast<int>(std::ranges::count(drawn, true));
}

std::vector<BoxFit> fit_boxes(const Drawing& drawing, const Mat3& steps, int axes_used, double looseness) {
    const std::vector<AxisLine> lines = axis_lines(drawing, steps);
    std::vector<BoxFit> fits;
    for (std::vector<TracedEdge>& seed : find_seeds(drawing, steps, lines, axes_used)) {
        BoxFit fit{.steps = steps, .edges = std::move(seed)};
        for (int round = 0; round < 3; ++round) {
            solve(drawing, fit);
            adopt_lines(drawing, lines, looseness, fit);
        }
        if ((fit.sizes.array() > 0).count() == axes_used) {
            fits.push_back(std::move(fit));
        }
    }
    std::ranges::stable_sort(fits, std::greater(), &BoxFit::score);
    std::vector<BoxFit> best;
    for (BoxFit& fit : fits) {
        if (best.size() < max_fits &&
            std::ranges::none_of(best, [&](const BoxFit& kept) { return same_box(kept, fit); })) {
            best.push_back(std::move(fit));
        }
    }
    return best;
}

Footing box_footing(const Vec3& low, const Mat3& axes, const Vec3& sizes, int axis, int end) {
    const int x = (axis + 1) % 3;
    const int y = (axis + 2) % 3;
    // Standing on the high end turns Y and Z over, so the frame's corner is the high one along both.
    const Vec3 origin = low + end * (axes.col(y) * sizes[y] + axes.col(axis) * sizes[axis]);
    return {Box{sizes[x], sizes[y], sizes[axis]}, {origin, axes_along(axes, axis, end == 0)}};
}

Feature upright_if_box(Feature feature) {
    const auto* box = std::get_if<Box>(&feature.shape);
    const Mat3& axes = feature.frame.axes;
    if (!box || (axes.array().abs() > 1 - 1e-12).count() < 3) {
        return feature;
    }
    const Vec3 diagonal = axes * Vec3(box->length, box->width, box->height);
    int across = 0;
    axes.col(2).cwiseAbs().maxCoeff(&across);
    feature.shape =
        Box{std::abs(diagonal.x()), std::abs(diagonal.y()), std::abs(diagonal.z()), across, diagonal[across] < 0};
    feature.frame = {feature.frame.origin + diagonal.cwiseMin(0)};
    return feature;
}

Mat3 seen_steps(const Drawing& drawing, const Mat3& axes) {
    Mat3 steps;
    steps << drawing.seen(axes.col(0)), drawing.seen(axes.col(1)), drawing.seen(axes.col(2));
    return steps;
}

} // namespace trihedra
