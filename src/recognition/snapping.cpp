#include "recognition/snapping.hpp"

#include "base/overloaded.hpp"
#include "part/facets.hpp"
#include "recognition/footprint.hpp"

namespace trihedra {
namespace {

constexpr double exactly_parallel = 1 - 1e-6; ///< as a cosine
/// Without a stated zoom, a window is taken to be this many times as wide as what is in it.
constexpr double assumed_span = 2.5;

// As shares of the size concerned.
constexpr double most_rounding = 0.04;
constexpr double most_snapping = 0.2;
constexpr double thinnest_wall = 0.012;
constexpr double same_diameter = 0.12;

/// Works along the feature's axes from the model's origin, so that round there is round in the model too.
class Snapper {
public:
    Snapper(const Placement& placement, const Drawing& drawing, const Context& context,
            std::vector<std::string>& reasons)
        : placement_(placement), context_(context), reasons_(reasons), axes_(placement.feature.frame.axes),
          origin_(axes_.transpose() * placement.feature.frame.origin), error_(drawing.error) {
        const Tolerances& tolerances = context.rules.tolerances;
        const Bounds own = local_bounds(placement.feature.shape);
        const double size = own.isEmpty() ? drawing.size : own.sizes().maxCoeff();
        const double span = drawing.span.value_or(
            assumed_span * std::max(size, context.part.solids > 0 ? context.part.bounds.sizes().maxCoeff() : 0));
        rounding_ = tolerances.rounding_share * span;
        shift_rounding_ = std::min(rounding_, most_rounding * size);
        reach_ = std::min(tolerances.snap_share * span * drawing.error / tolerances.pen_error,
                          most_snapping * (own.isEmpty() ? size : own.sizes().head<2>().maxCoeff()));
        if (!own.isEmpty()) {
            find_targets(own.translated(origin_));
        }
    }

    Feature snap() {
        Feature feature = placement_.feature;
        std::visit(Overloaded{[&](Box& box) { snap_box(box); },
                              [&](Cylinder& cylinder) {
                                  snap_round(cylinder.diameter, feature.operation == Operation::cut);
                                  cylinder.bore = std::min(size(cylinder.bore), cylinder.bore / (1 - most_rounding));
                                  cylinder.bore =
                                      cylinder.bore < cylinder.diameter ? cylinder.bore : 0.9 * cylinder.diameter;
                                  snap_length(cylinder.length);
                              },
                              [&](Cone& cone) {
                                  snap_round(cone.diameter, false);
                                  cone.top_diameter = size(cone.top_diameter);
                                  snap_length(cone.length);
                              },
                              [&](Sphere& sphere) { snap_round(sphere.diameter, false); },
                              [&](Extrusion& extrusion) {
                                  snap_profile(extrusion.regions.front());
                                  snap_length(extrusion.length);
                              },
                              [&](Revolution& revolution) { snap_revolution(revolution); },
                              [&](Sweep& sweep) { snap_swept(sweep.profile.outer); },
                              [&](Loft& loft) { snap_length(loft.length); },
                              [&](Blend& blend) { blend.size = size(blend.size); }, [](Import&) {}},
                   feature.shape);
        feature.frame.origin = axes_ * origin_;
        if (placement_.standing_free && std::abs(facet_bounds(placement_.feature, context_.part).min().z()) < reach_) {
            feature.frame.origin.z() -= facet_bounds(feature, context_.part).min().z(); // it stays on the ground
        }
        return feature;
    }

private:
    double size(double value) const { return rounded(value, std::min(rounding_, most_rounding * std::abs(value))); }

    void note(const std::string& reason) {
        if (std::ranges::count(reasons_, reason) == 0) {
            reasons_.push_back(reason);
        }
    }

    bool on_curved_face() const { return placement_.face && placement_.face->surface != Surface::plane; }

    /// Across a curved face the feature must stay where the face's normal is its axis.
    bool may_move(int axis) const {
        return !on_curved_face() || (placement_.face->surface == Surface::cylinder &&
                                     std::abs(placement_.face->direction.dot(axes_.col(axis))) > exactly_parallel);
    }

    Bounds in_axes(const Face& face) const {
        Bounds bounds;
        if ((axes_.array() == 0).count() == 6) { // they are the model's own, in some order
            return bounds.extend(axes_.transpose() * face.bounds.min()).extend(axes_.transpose() * face.bounds.max());
        }
        for (const Vec3& point : face.triangles.points) {
            bounds.extend(Vec3(axes_.transpose() * point));
        }
        return bounds;
    }

    void find_targets(const Bounds& own) {
        const BuiltPart& part = context_.part;
        if (placement_.face) {
            anchor_ = in_axes(*placement_.face);
        }
        for (const Face& face : part.faces) {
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
        for (const Edge& edge : part.edges) {
            if (&part.faces[edge.faces[0]] != placement_.face && &part.faces[edge.faces[1]] != placement_.face) {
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

    std::optional<double> level_near(int axis, double value, double reach) const {
        const auto gap = [value](double level) { return std::abs(level - value); };
        const auto nearest = std::ranges::min_element(levels_[axis], {}, gap);
        return nearest != levels_[axis].end() && gap(*nearest) < reach ? std::optional(*nearest) : std::nullopt;
    }

    /// A round distance from the anchor's border, or from the origin.
    double position(int axis, double value) const {
        const double reference = anchor_.isEmpty() ? 0 : anchor_.min()[axis];
        return reference + rounded(value - reference, shift_rounding_);
    }

    std::optional<double> centred(int axis, double middle) {
        if (anchor_.isEmpty() ||
            std::abs(anchor_.center()[axis] - middle) > std::min(reach_, 1.5 * error_ * anchor_.sizes()[axis])) {
            return std::nullopt;
        }
        note("centred on its face");
        return anchor_.center()[axis];
    }

    /// The stretch from the origin along one axis.
    void snap_stretch(int axis, double& length) {
        double& low = origin_[axis];
        const double middle = low + length / 2;
        const double end_reach = std::max(reach_, 0.7 * error_ * length);
        const auto first = level_near(axis, low, end_reach);
        const auto last = level_near(axis, low + length, end_reach);
        // A cut that stops short of both sides by much the same is meant to leave walls, however thin.
        if (first && last && placement_.feature.operation == Operation::cut) {
            const auto [thinner, thicker] = std::ranges::minmax({low - *first, *last - low - length});
            if (thinner > thinnest_wall * length && thicker < 3 * thinner) {
                const double wall = rounded((thinner + thicker) / 2, thinner / 8);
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
        const double first_gap = first ? std::abs(*first - low) : end_reach;
        const double last_gap = last ? std::abs(*last - low - length) : end_reach;
        length = size(length);
        if (!may_move(axis)) {
            low = middle - length / 2;
        } else if (std::min(first_gap, last_gap) < reach_) {
            low = first_gap <= last_gap ? *first : *last - length;
            if (placement_.face) {
                note("flush with an edge");
            }
        } else if (const auto centre = centred(axis, middle)) {
            low = *centre - length / 2;
        } else {
            low = position(axis, middle - length / 2);
        }
    }

    void snap_length(double& length) {
        if (placement_.standing_free) {
            snap_stretch(2, length);
        } else if (!placement_.feature.through) {
            const auto level = level_near(2, origin_.z() + length, std::min(reach_, 0.1 * length));
            length = level ? *level - origin_.z() : size(length);
            if (level) {
                note("level with another face");
            }
        }
    }

    void snap_box(Box& box) {
        snap_stretch(0, box.length);
        snap_stretch(1, box.width);
        snap_length(box.height);
    }

    std::optional<double> last_hole_diameter() const {
        std::optional<double> diameter;
        for (const Feature& feature : context_.features) {
            const auto* hole = std::get_if<Cylinder>(&feature.shape);
            diameter = hole && feature.operation == Operation::cut ? hole->diameter : diameter;
        }
        return diameter;
    }

    /// A round footprint about the origin.
    void snap_round(double& diameter, bool is_hole) {
        const auto last = is_hole ? last_hole_diameter() : std::nullopt;
        if (last && std::abs(*last - diameter) < same_diameter * diameter) {
            diameter = *last;
            note("the diameter of the last hole");
        } else {
            diameter = size(diameter);
        }
        for (const Circle& circle : circles_) {
            if ((circle.centre - origin_.head<2>()).norm() < std::max(reach_, 2 * error_ * circle.radius)) {
                origin_.head<2>() = circle.centre;
                diameter = std::abs(diameter - 2 * circle.radius) < error_ * diameter && !is_hole ? 2 * circle.radius
                                                                                                  : diameter;
                note("concentric");
                return;
            }
        }
        for (int axis = 0; axis < 2; ++axis) {
            if (may_move(axis)) {
                origin_[axis] = centred(axis, origin_[axis]).value_or(position(axis, origin_[axis]));
                keep_clear(axis, diameter / 2);
            }
        }
    }

    /// A circle that all but touches a side would leave a sliver, so it is moved a round distance off.
    void keep_clear(int axis, double radius) {
        const double clearance = size(std::min(reach_ / 2, radius / 4));
        for (const double side : {-1, 1}) {
            const auto level = level_near(axis, origin_[axis] + side * radius, clearance);
            if (level && !level_near(axis, origin_[axis] - side * radius, 2 * clearance)) {
                origin_[axis] = *level - side * (radius + clearance);
                note("kept clear of an edge");
            }
        }
    }

    /// The path with its corners, or its centre, moved by `snap(axis, value)`.
    template <typename Snap>
    Path with_corners(const Path& path, Snap snap) const {
        const auto moved = [&](const Vec2& point) { return Vec2(snap(0, point.x()), snap(1, point.y())); };
        Path result;
        for (const Curve& curve : path) {
            if (const auto* circle = std::get_if<Circle>(&curve)) {
                result.emplace_back(Circle{moved(circle->centre), size(2 * circle->radius) / 2});
            } else if (is_closed(curve)) {
                result.push_back(curve);
            } else {
                const Vec2 from = moved(point_at(curve, 0));
                const Vec2 to = moved(point_at(curve, 1));
                if ((to - from).isZero(1e-6)) {
                    return path;
                }
                result.push_back(with_ends(curve, from, to));
            }
        }
        return crosses_itself(flatten(result)) ? path : result;
    }

    void snap_profile(Profile& profile) {
        if (on_curved_face()) {
            return;
        }
        // Moving the frame to the profile's corner makes the profile's own numbers round too.
        const Bounds2 bounds = bounds_of(flatten(profile.outer));
        const auto is_line = [](const Curve& curve) { return std::holds_alternative<Line>(curve); };
        if (!std::ranges::all_of(profile.outer, is_line)) {
            // Rounding the ends of a curve would spoil its tangents, so such a profile moves only as a whole.
            for (int axis = 0; axis < 2; ++axis) {
                const double middle = origin_[axis] + bounds.center()[axis];
                const double low = origin_[axis] + bounds.min()[axis];
                const double high = origin_[axis] + bounds.max()[axis];
                const auto first = level_near(axis, low, reach_);
                const auto last = level_near(axis, high, reach_);
                origin_[axis] += first  ? *first - low
                                 : last ? *last - high
                                        : centred(axis, middle).value_or(middle) - middle;
            }
            return;
        }
        const Vec2 drawn_origin = origin_.head<2>();
        Vec2 corner;
        for (int axis = 0; axis < 2; ++axis) {
            const double low = drawn_origin[axis] + bounds.min()[axis];
            corner[axis] = level_near(axis, low, reach_).value_or(position(axis, low));
        }
        const auto snap = [&](int axis, double value) {
            // Curves end a rounding error off their corners, and neighbours must agree.
            const double offset = std::round((value - bounds.min()[axis]) * 1e6) / 1e6;
            const auto level = level_near(axis, drawn_origin[axis] + value, std::min(reach_, bounds.sizes()[axis] / 8));
            return level ? *level - drawn_origin[axis] : corner[axis] - drawn_origin[axis] + size(offset);
        };
        Profile result{with_corners(profile.outer, snap)};
        const std::vector<Vec2> outer = flatten(result.outer);
        std::vector<std::vector<Vec2>> loops{outer};
        for (const Path& hole : profile.holes) {
            const std::vector<Vec2> loop = flatten(result.holes.emplace_back(with_corners(hole, snap)));
            if (std::ranges::any_of(loops,
                                    [&](const std::vector<Vec2>& other) { return polygons_cross(other, loop); })) {
                return;
            }
            loops.push_back(loop);
        }
        profile = result;
    }

    void snap_revolution(Revolution& revolution) {
        double diameter = 2 * bounds_of(flatten(revolution.section)).max().x();
        const Path section = with_corners(revolution.section, [&](int axis, double value) {
            const double plain = std::round(value * 1e6) / 1e6;
            return axis == 0 ? size(2 * plain) / 2 : size(plain);
        });
        if (bounds_of(flatten(section)).min().x() > -1e-9) {
            revolution.section = section;
        }
        snap_round(diameter, false);
    }

    void snap_swept(Path& outer) {
        if (auto* circle = std::get_if<Circle>(&outer.front()); circle) {
            double diameter = 2 * circle->radius;
            snap_round(diameter, false);
            circle->radius = std::min(circle->radius * (1 + most_rounding), diameter / 2);
        }
    }

    const Placement& placement_;
    const Context& context_;
    std::vector<std::string>& reasons_;
    Mat3 axes_;
    Vec3 origin_;
    double error_;
    double rounding_ = 0, shift_rounding_ = 0, reach_ = 0; ///< mm

    Bounds anchor_;
    std::array<std::vector<double>, 3> levels_; ///< of the faces and edges that lie across each axis
    std::vector<Circle> circles_;               ///< the anchor's round edges
};

} // namespace

double rounded(double value, double tolerance) {
    if (!(tolerance > 0)) {
        return value;
    }
    // Dividing by a power of ten, rather than multiplying by its inverse, gives 0.3 and not 0.30000000000000004.
    for (auto power = static_cast<int>(std::ceil(std::log10(tolerance))) + 2;; --power) {
        const double unit = std::pow(10.0, std::abs(power));
        for (const double step : {5, 1}) {
            const double count = step * std::round((power < 0 ? value * unit : value / unit) / step);
            const double candidate = power < 0 ? count / unit : count * unit;
            if (std::abs(candidate - value) <= tolerance) {
                return candidate;
            }
        }
    }
}

Feature snapped(const Placement& placement, const Drawing& drawing, const Context& context,
                std::vector<std::string>& reasons) {
    return Snapper(placement, drawing, context, reasons).snap();
}

} // namespace trihedra
