#include "recognition/snap_targets.hpp"

#include "recognition/snapping.hpp"

namespace trihedra {
namespace {

constexpr double exactly_parallel = 1 - 1e-6; ///< as a cosine
/// Without a stated zoom, a window is taken to be this many times as wide as what is in it.
constexpr double assumed_span = 2.5;

// As shares of the size concerned.
constexpr double most_rounding = 0.04;
constexpr double most_snapping = 0.2;
constexpr double thinnest_wall = 0.012;

} // namespace

SnapTargets::SnapTargets(const Placement& placement, const Drawing& drawing, const Context& context,
                         std::vector<std::string>& reasons)
    : placement_(placement), part_(context.part), reasons_(reasons), axes_(placement.feature.frame.axes),
      error_(drawing.error), unit_(drawing.viewpoint.unit) {
    const Tolerances& tolerances = context.rules.tolerances;
    const Bounds own = local_bounds(placement.feature.shape);
    const double size = own.isEmpty() ? drawing.size : own.sizes().maxCoeff();
    const double span = drawing.viewpoint.span.value_or(
        assumed_span * std::max(size, context.part.solids > 0 ? context.part.bounds.sizes().maxCoeff() : 0));
    rounding_ = tolerances.rounding_share * span;
    shift_rounding_ = std::min(rounding_, most_rounding * size);
    reach_ = std::min(tolerances.snap_share * span * drawing.error / tolerances.pen_error,
                      most_snapping * (own.isEmpty() ? size : own.sizes().head<2>().maxCoeff()));
    if (!own.isEmpty()) {
        find_targets(own.translated(Vec3(axes_.transpose() * placement.feature.frame.origin)));
    }
}

double SnapTargets::size(double value, double room) const {
    return rounded(value, std::min({rounding_, most_rounding * std::abs(value), room}), unit_);
}

void SnapTargets::note(const std::string& reason) {
    if (std::ranges::count(reasons_, reason) == 0) {
        reasons_.push_back(reason);
    }
}

/// Across a curved face the feature must stay where the face's normal is its axis.
bool SnapTargets::may_move(int axis) const {
    return !on_curved_face() || (placement_.face->surface == Surface::cylinder &&
                                 std::abs(placement_.face->direction.dot(axes_.col(axis))) > exactly_parallel);
}

Bounds SnapTargets::in_axes(const Face& face) const {
    Bounds bounds;
    if ((axes_.array() == 0).count() == 6) { // they are the model's own, in some order
        return bounds.extend(axes_.transpose() * face.bounds.min()).extend(axes_.transpose() * face.bounds.max());
    }
    for (const Vec3& point : face.triangles.points) {
        bounds.extend(Vec3(axes_.transpose() * point));
    }
    return bounds;
}

void SnapTargets::find_targets(const Bounds& own) {
    if (placement_.face) {
        anchor_ = in_axes(*placement_.face);
    }
    for (const Face& face : part_.faces) {
        int axis = 0;
        // A blind cut that was levelled with the far side would be blind no more.
        const bool is_far_side =
            placement_.feature.operation == Operation::cut && face.direction.dot(axes_.col(2)) > exactly_parallel;
        if (face.surface == Surface::plane && !is_far_side &&
            (axes_.transpose() * face.direction).cwiseAbs().maxCoeff(&axis) > exactly_parallel &&
            ((axis == 2 && !placement_.standing_free) || in_axes(face).exteriorDistance(own) < 2 * reach_)) {
            levels_[axis].push_back(face.origin.dot(axes_.col(axis)));
        }
    }
    for (const Edge& edge : part_.edges) {
        if (&part_.faces[edge.faces[0]] != placement_.face && &part_.faces[edge.faces[1]] != placement_.face) {
            continue;
        }
        const Vec3 from = axes_.transpose() * edge.points.front();
        const Vec3 run = axes_.transpose() * (edge.points.back() - edge.points.front());
        for (int axis = 0; axis < 2 && edge.kind == EdgeKind::line; ++axis) {
            if (std::abs(run[axis]) < 1e-6 * run.norm()) {
                levels_[axis].push_back(from[axis]);
            }
        }
        if (edge.kind == EdgeKind::circle && !on_curved_face()) {
            circles_.push_back({(axes_.transpose() * edge.centre).head<2>(), edge.radius});
        }
    }
}

std::optional<double> SnapTargets::level_near(int axis, double value, double reach) const {
    const auto gap = [value](double level) { return std::abs(level - value); };
    const auto nearest = std::ranges::min_element(levels_[axis], {}, gap);
    return nearest != levels_[axis].end() && gap(*nearest) < reach ? std::optional(*nearest) : std::nullopt;
}

/// A round distance from the anchor's border, or from the origin.
double SnapTargets::position(int axis, double value) const {
    const double reference = anchor_.isEmpty() ? 0 : anchor_.min()[axis];
    return reference + rounded(value - reference, shift_rounding_, unit_);
}

std::optional<double> SnapTargets::centred(int axis, double middle) {
    if (anchor_.isEmpty() ||
        std::abs(anchor_.center()[axis] - middle) > std::min(reach_, 1.5 * error_ * anchor_.sizes()[axis])) {
        return std::nullopt;
    }
    note("centred on its face");
    return anchor_.center()[axis];
}

void SnapTargets::snap_stretch(int axis, double& low, double& length) {
    const double end_reach = std::max(reach_, 0.7 * error_ * length);
    const auto first = level_near(axis, low, end_reach);
    const auto last = level_near(axis, low + length, end_reach);
    // A cut that stops short of both sides by much the same is meant to leave walls, however thin.
    if (first && last && placement_.feature.operation == Operation::cut) {
        const auto [thinner, thicker] = std::ranges::minmax({low - *first, *last - low - length});
        if (thinner > thinnest_wall * length && thicker < 3 * thinner) {
            const double wall = rounded((thinner + thicker) / 2, thinner / 8, unit_);
            low = *first + wall;
            length = *last - *first - 2 * wall;
            note("with even walls");
            return;
        }
    }
    if (first && last && std::abs(*last - *first - length) < most_snapping * length && may_move(axis)) {
        low = *first;
        length = *last - *first;
        note("as long as its parent");
        return;
    }
    const double middle = low + length / 2;
    length = size(length);
    low = placed(axis, middle - length / 2, length);
}

double SnapTargets::placed(int axis, double low, double length) {
    if (!may_move(axis)) {
        return low;
    }
    const auto first = level_near(axis, low, reach_);
    const auto last = level_near(axis, low + length, reach_);
    if (first || last) {
        if (placement_.face) {
            note("flush with an edge");
        }
        return !last || (first && std::abs(*first - low) <= std::abs(*last - low - length)) ? *first : *last - length;
    }
    const std::optional<double> centre = centred(axis, low + length / 2);
    return centre ? *centre - length / 2 : position(axis, low);
}

double SnapTargets::snapped_depth(double base, double length) {
    const auto level = level_near(2, base + length, std::min(reach_, 0.1 * length));
    if (level) {
        note("level with another face");
    }
    return level ? *level - base : size(length);
}

void SnapTargets::place_circle(Circle& circle, bool is_hole) {
    const auto distance = [&](const Circle& edge) { return (edge.centre - circle.centre).norm(); };
    const auto is_near = [&](const Circle& edge) {
        return distance(edge) < std::max(reach_, 2 * error_ * edge.radius);
    };
    if (std::ranges::any_of(circles_, is_near)) {
        circle.centre = std::ranges::min(circles_, {}, distance).centre;
        for (const Circle& edge : circles_) {
            if (!is_hole && distance(edge) < 1e-9 && std::abs(circle.radius - edge.radius) < error_ * circle.radius) {
                circle.radius = edge.radius;
                break;
            }
        }
        note("concentric");
        return;
    }
    // A circle that all but touches a side would leave a sliver, so it is moved a round distance off.
    const double clearance = size(std::min(reach_ / 2, circle.radius / 4));
    for (int axis = 0; axis < 2; ++axis) {
        if (!may_move(axis)) {
            continue;
        }
        double& centre = circle.centre[axis];
        centre = centred(axis, centre).value_or(position(axis, centre));
        for (const double side : {-1, 1}) {
            const auto level = level_near(axis, centre + side * circle.radius, clearance);
            if (level && !level_near(axis, centre - side * circle.radius, 2 * clearance)) {
                centre = *level - side * (circle.radius + clearance);
                note("kept clear of an edge");
            }
        }
    }
}

double rounded(double value, double tolerance, Unit unit) {
    if (!(tolerance > 0)) {
        return value;
    }
    if (unit == Unit::inch) {
        const double inch = millimetres_in(unit);
        for (double step = inch * std::exp2(std::ceil(std::log2(tolerance / inch)) + 4);; step /= 2) {
            if (const double candidate = step * std::round(value / step); std::abs(candidate - value) <= tolerance) {
                return candidate;
            }
        }
    }
    // Dividing by a power of ten, rather than multiplying by its inverse, gives 0.3 and not 0.30000000000000004.
    for (auto power = static_cast<int>(std::ceil(std::log10(tolerance))) + 2;; --power) {
        const double decade = std::pow(10.0, std::abs(power));
        for (const double step : {5, 1}) {
            const double count = step * std::round((power < 0 ? value * decade : value / decade) / step);
            const double candidate = power < 0 ? count / decade : count * decade;
            if (std::abs(candidate - value) <= tolerance) {
                return candidate;
            }
        }
    }
}

} // namespace trihedra
