// A cylinder as people draw one on paper: at any slant, with ends of any flatness, in any strokes. The picture is
// matched as a whole, so it does not matter how its strokes were split.
#include "recognition/shapes/shapes.hpp"

namespace trihedra {
namespace {

constexpr double picture_cost = 4;
constexpr double picture_looseness = 1.3;

/// Each line of the picture must be inked for this share of its length, to within this share of the diameter.
constexpr double least_coverage = 0.7;
constexpr double coverage_reach = 0.16;
/// The axis ratios tried for each end.
constexpr std::array flatnesses{0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.72, 0.85, 1.0};
/// Sides that taper more than this, as the ratio of the ends' widths, are a cone's.
constexpr double least_end_ratio = 0.72;
/// How far the ends may be out of line, as a share of the height and the radius together.
constexpr double most_shear = 0.2;
constexpr int points_per_half = 12;
/// More ink than this is more than one cylinder.
constexpr int most_picture_pieces = 20;

/// An end of the cylinder in picture coordinates: x across the axis, y along it.
struct End {
    Vec2 centre;
    double radius = 0;
    double bulge = 0; ///< of its outer half, along y

    /// The half that is part of the silhouette, or the one inside it.
    std::vector<Vec2> half(bool outer) const {
        std::vector<Vec2> points;
        for (int i = 0; i <= points_per_half; ++i) {
            const double angle = pi * i / points_per_half;
            points.emplace_back(centre + Vec2(radius * std::cos(angle), (outer ? bulge : -bulge) * std::sin(angle)));
        }
        return points;
    }

    Vec2 side(double sign) const { return centre + Vec2(sign * radius, 0); }
};

class Picture {
public:
    Picture(const Drawing& drawing, const Vec3& axis) : along_(axis.normalized()), across_(along_.cross(drawing.eye)) {
        for (const Piece& piece : drawing.pieces) {
            std::vector<Vec2>& line = ink_.emplace_back();
            for (const Vec3& point : piece.points) {
                bounds_.extend(line.emplace_back(point.dot(across_), point.dot(along_)));
            }
        }
    }

    Vec3 seen(const Vec2& point) const { return point.x() * across_ + point.y() * along_; }

    Polyline3 seen(const std::vector<Vec2>& points) const {
        Polyline3 result;
        std::ranges::transform(points, std::back_inserter(result), [&](const Vec2& point) { return seen(point); });
        return result;
    }

    double distance(const Vec2& point) const {
        double nearest = std::numeric_limits<double>::infinity();
        for (const std::vector<Vec2>& line : ink_) {
            nearest = std::min(nearest, distance_to_polyline<Vec2>(line, point));
        }
        return nearest;
    }

    /// It stops counting once the mean is sure to be over `enough`.
    double mean_distance(const std::vector<Vec2>& points,
                         double enough = std::numeric_limits<double>::infinity()) const {
        double mean = 0;
        for (std::size_t i = 0; i < points.size() && mean <= enough; ++i) {
            mean += distance(points[i]) / static_cast<double>(points.size());
        }
        return mean;
    }

    bool is_inked(const std::vector<Vec2>& points) const {
        const auto inked = std::ranges::count_if(
            points, [&](const Vec2& p) { return distance(p) < coverage_reach * bounds_.sizes().x(); });
        return static_cast<double>(inked) >= least_coverage * static_cast<double>(points.size());
    }

    /// The ink near the top (1) or the bottom (-1), which gives that end its width.
    Bounds2 near_end(double sign) const {
        Bounds2 nearby;
        for (const std::vector<Vec2>& line : ink_) {
            for (const Vec2& point : line) {
                if (std::abs(point.y() - tip(sign)) < std::min(bounds_.sizes().y(), 1.2 * bounds_.sizes().x()) / 2) {
                    nearby.extend(point);
                }
            }
        }
        return nearby;
    }

    /// Whether the ends are as wide as each other and in line. It spares most ink the dearer fitting of them.
    bool may_be_a_cylinder() const {
        const Bounds2 top = near_end(1);
        const Bounds2 base = near_end(-1);
        const auto [narrower, wider] = std::ranges::minmax({top.sizes().x(), base.sizes().x()});
        return narrower >= least_end_ratio * wider &&
               std::abs(top.center().x() - base.center().x()) <= most_shear * (bounds_.sizes().y() + wider / 2);
    }

    /// That end, as a whole ellipse or as its outer half alone.
    End fit_end(double sign, bool whole) const {
        const Bounds2 nearby = near_end(sign);
        End best;
        double least = std::numeric_limits<double>::infinity();
        for (const double flatness : flatnesses) {
            const double radius = nearby.sizes().x() / 2;
            const End end{
                {nearby.center().x(), tip(sign) - sign * flatness * radius}, radius, sign * flatness * radius};
            double misfit = mean_distance(end.half(true), least);
            misfit += whole ? mean_distance(end.half(false), least - misfit) : 0;
            if (misfit < least) {
                least = misfit;
                best = end;
            }
        }
        return best;
    }

private:
    double tip(double sign) const { return sign > 0 ? bounds_.max().y() : bounds_.min().y(); }

    Vec3 along_, across_;
    std::vector<std::vector<Vec2>> ink_;
    Bounds2 bounds_;
};

/// Directions that the axis may have: those of the sides, and those across round ends.
std::vector<Vec3> axis_candidates(const Drawing& drawing) {
    std::vector<Vec3> axes;
    const auto offer = [&](const Vec3& axis) {
        if (!axis.isZero() &&
            std::ranges::none_of(axes, [&](const Vec3& known) { return angle_between(known, axis) < radians(5); })) {
            axes.push_back(axis);
        }
    };
    offer(drawing.view.up());
    offer(drawing.view.right());
    for (const Piece& first : drawing.pieces) {
        Vec3 sum = Vec3::Zero();
        for (const Piece& second : drawing.pieces) {
            if (first.may_be_straight && second.may_be_straight &&
                angle_between(first.chord(), second.chord()) < radians(20)) {
                sum += first.chord().dot(second.chord()) > 0 ? second.chord() : Vec3(-second.chord());
            }
        }
        offer(sum);
        if (const auto* ellipse = std::get_if<Ellipse>(&first.curve)) {
            offer(drawing.view.on_plane({-std::sin(ellipse->rotation), std::cos(ellipse->rotation)}));
        }
    }
    return axes;
}

std::optional<Hypothesis> match(const Drawing& drawing, const Picture& picture, double open_end) {
    const End top = picture.fit_end(open_end, true);
    const End base = picture.fit_end(-open_end, false);
    const double height = (top.centre.y() - base.centre.y()) * open_end;
    const auto side = [&](double sign) {
        return resample<Vec2>(std::vector<Vec2>{top.side(sign), base.side(sign)}, points_per_half);
    };
    // A shorter one could be a single loop, or two that nearly coincide.
    if (height < 0.35 * top.radius || std::abs(top.centre.x() - base.centre.x()) > most_shear * (height + top.radius)) {
        return std::nullopt;
    }
    Hypothesis hypothesis{.cost = picture_cost,
                          .looseness = picture_looseness,
                          .off_isometric = true,
                          .reason = "the outline of a cylinder: a round end, two sides and a base"};
    for (const std::vector<Vec2>& line : {top.half(true), top.half(false), base.half(true), side(1), side(-1)}) {
        if (!picture.is_inked(line)) {
            return std::nullopt;
        }
        hypothesis.cost += surprise(picture.mean_distance(line) / (3 * drawing.error * top.radius)) / 2;
    }
    hypothesis.wireframe = {{{picture.seen(top.side(1)), picture.seen(base.side(1))},
                             {picture.seen(top.side(-1)), picture.seen(base.side(-1))}},
                            {picture.seen(top.half(true)), picture.seen(top.half(false)), picture.seen(base.half(true)),
                             picture.seen(base.half(false))}};

    const Vec3 run = picture.seen(top.centre) - picture.seen(base.centre);
    const int axis = std::ranges::min(std::array{2, 0, 1}, {}, [&](int i) {
        return angle_between(run, drawing.seen(Vec3::Unit(i))) - (i == 0 ? 1e-3 : 0);
    });
    const Vec3 step = drawing.seen(Vec3::Unit(axis));
    const Cylinder cylinder{top.radius + base.radius, run.norm() / step.norm()};
    const Vec3 middle = picture.seen(Vec2((top.centre + base.centre) / 2));
    for (const bool upwards : {run.dot(step) > 0, run.dot(step) <= 0}) {
        const Mat3 axes = axes_along(Mat3::Identity(), axis, upwards);
        hypothesis.footings.push_back(
            {cylinder, {middle - axes.col(2) * cylinder.length / 2, axes}, 0, pictured_cut_cost});
    }
    return hypothesis;
}

} // namespace

void propose_cylinder_pictures(const Evidence& evidence, Hypotheses& hypotheses) {
    const auto is_old = [&](const Piece& piece) { return piece.strokes.back() < evidence.first_fresh; };
    if (evidence.drawing.has_depth ||
        std::ranges::count_if(evidence.drawing.pieces, std::not_fn(is_old)) > most_picture_pieces) {
        return;
    }
    Drawing drawing = evidence.drawing;
    std::erase_if(drawing.pieces, is_old);
    if (drawing.pieces.size() < 2 || std::ranges::none_of(drawing.pieces, &Piece::is_curved)) {
        return;
    }
    for (const Vec3& axis : axis_candidates(drawing)) {
        const Picture picture(drawing, axis);
        if (!picture.may_be_a_cylinder()) {
            continue;
        }
        for (const double open_end : {1, -1}) {
            if (auto hypothesis = match(drawing, picture, open_end)) {
                hypotheses.push_back(std::move(*hypothesis));
            }
        }
    }
}

} // namespace trihedra
