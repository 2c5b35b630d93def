#include "editor/presentation/ink_display.hpp"

#include "geometry/polyline.hpp"
#include "recognition/shown.hpp"
#include "scene/palette.hpp"
#include "sketch/infer.hpp"

namespace trihedra {
namespace {

constexpr float ink_width = 2.5F;
/// The share of its width that ink keeps under no pressure.
constexpr double lightest_weight = 0.3;
constexpr float buried_air_ink_opacity = 0.55F;
/// A hand farther from the part than this share of its size is not over a face.
constexpr double hover_reach = 0.25;
/// Tidying is for the feature in hand, and its work grows faster than the ink does.
constexpr std::size_t most_curves_tidied = 24;

void add_line(const Polyline3& points, Medium medium, const InkAnchor& anchor, const Colour& colour,
              std::vector<Polyline>& lines) {
    Polyline ink{
        .colour = colour, .width = ink_width, .hidden_opacity = medium == Medium::air ? buried_air_ink_opacity : 1};
    Polyline shadow{.colour = palette::ink_shadow, .width = ink_width, .hidden_opacity = 0};
    const Vec3 normal = anchor.plane.axes.col(2);
    for (const Vec3& point : points) {
        ink.points.push_back(to_glm(point));
        shadow.points.push_back(to_glm(point - (point - anchor.plane.origin).dot(normal) * normal));
    }
    if (medium == Medium::air) {
        lines.push_back(std::move(shadow));
    }
    lines.push_back(std::move(ink));
}

/// A tidied curve put back at the depth of its ink, which is taken to lie in one plane.
Polyline3 at_depth(const Curve& curve, const Ink& ink, const Segment& segment, const InkAnchor& anchor) {
    const Projection& view = ink.plane;
    Vec3 centre = anchor.plane.origin;
    Vec2 slope = Vec2::Zero();
    if (ink.stroke.medium == Medium::air) {
        Polyline3 samples;
        for (const std::size_t index : segment.samples) {
            samples.push_back(ink.stroke.samples[index].at);
        }
        centre = mean_of<Vec3>(samples);
        Eigen::Matrix2d spread = Eigen::Matrix2d::Zero();
        for (const Vec3& sample : samples) {
            const Vec2 flat = view.project(sample - centre);
            spread += flat * flat.transpose();
            slope += flat * (sample - centre).dot(view.eye());
        }
        // A line says nothing of the slope across it, which the damping keeps level.
        slope = (spread + 0.01 * spread.trace() * Eigen::Matrix2d::Identity()).inverse() * slope;
    }
    Polyline3 points;
    for (const Vec2& flat : flatten(curve)) {
        points.emplace_back(view.on_plane(flat) +
                            (centre.dot(view.eye()) + slope.dot(flat - view.project(centre))) * view.eye());
    }
    return points;
}

} // namespace

InkAnchor anchor_of(const Stroke& stroke, const BuiltPart& part, const std::optional<Frame>& datum) {
    const Vec3& start = stroke.samples.front().at;
    const Vec3 eye = stroke.viewpoint.eye();
    const bool by_pen = stroke.medium == Medium::pen;
    if (part.solids > 0 && !datum) {
        if (const auto hit = by_pen ? shown_at(part, start, eye, stroke.viewpoint.section)
                                    : nearest_shown(part, start, hover_reach * part.bounds.sizes().maxCoeff(),
                                                    stroke.viewpoint.section)) {
            const Vec3 level = Vec3::UnitZ().cross(hit->normal);
            const Vec3 x = level.norm() < 1e-6 ? Vec3::UnitX() : level.normalized();
            InkAnchor anchor{{hit->point}, hit->face};
            anchor.plane.axes << x, hit->normal.cross(x), hit->normal;
            return anchor;
        }
    }
    Frame plane = datum.value_or(Frame());
    if (by_pen && !datum && stroke.viewpoint.square_on) {
        plane.axes << stroke.viewpoint.right(), stroke.viewpoint.up(), eye;
    }
    const Vec3 normal = plane.axes.col(2);
    const Vec3 way = by_pen && std::abs(eye.dot(normal)) > 0.1 ? eye : normal;
    plane.origin = start + way * (plane.origin - start).dot(normal) / way.dot(normal);
    return {plane};
}

void show_raw(const Stroke& stroke, const InkAnchor& anchor, const Colour& colour, std::vector<Polyline>& lines) {
    const Vec3 eye = stroke.viewpoint.eye();
    Polyline3 points;
    for (const InkSample& sample : stroke.samples) {
        points.emplace_back(stroke.medium == Medium::pen
                                ? Vec3(sample.at + (anchor.plane.origin - sample.at).dot(eye) * eye)
                                : sample.at);
    }
    add_line(points, stroke.medium, anchor, colour, lines);
    for (const InkSample& sample : stroke.samples) {
        lines.back().weights.push_back(static_cast<float>(std::lerp(lightest_weight, 1.0, sample.pressure)));
    }
}

void show_tidy(std::span<const InkPtr> ink, const InkAnchor& anchor, std::vector<Polyline>& lines) {
    // Only ink on one sketch plane can be tidied together.
    while (!ink.empty()) {
        const Projection view = ink.back()->plane;
        std::vector<Curve> curves;
        std::size_t first = ink.size();
        do {
            --first;
            std::ranges::transform(ink[first]->segments, std::inserter(curves, curves.begin()), &Segment::curve);
        } while (first > 0 && ink[first - 1]->plane == view &&
                 curves.size() + ink[first - 1]->segments.size() <= most_curves_tidied);

        std::vector<Vec2> axes{view.project(Vec3::UnitX()).normalized(), view.project(Vec3::UnitY()).normalized(),
                               Vec2::UnitY()};
        if (ink.back()->stroke.viewpoint.square_on) {
            axes = {Vec2::UnitX(), Vec2::UnitY()};
        }
        if (curves.size() <= most_curves_tidied) {
            curves = tidy(curves, axes);
        }
        auto curve = curves.begin();
        for (const InkPtr& stroke : ink.subspan(first)) {
            for (const Segment& segment : stroke->segments) {
                add_line(at_depth(*curve++, *stroke, segment, anchor), stroke->stroke.medium, anchor, palette::ink,
                         lines);
            }
        }
        ink = ink.first(first);
    }
}

} // namespace trihedra
