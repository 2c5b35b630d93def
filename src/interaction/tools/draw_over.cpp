// Takes a stroke that is drawn over the selected feature's profile into that profile.
#include "editor/actions/draw_over.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "part/intent.hpp"

namespace trihedra {
namespace {

/// The cosine below which a plane is seen too nearly edge on to draw on.
constexpr double least_facing = 0.2;
/// Of a stroke's size. Ink in the air that keeps this near a plane was drawn on it.
constexpr double hover_share = 0.35;
constexpr std::size_t most_points = 400;

class DrawOver final : public Tool {
public:
    using Tool::Tool;

    std::optional<Proposal> take_stroke(const Stroke& stroke) override {
        const Selection* selection = seat_.selection();
        if (!selection || selection->placed.sketches.empty() || stroke.samples.size() < 2 ||
            seat_.status().feature_open) {
            return std::nullopt;
        }
        const Placed& placed = selection->placed;
        const std::size_t section = placed.sketches.front().only_places ? 1 : 0;
        if (section >= placed.sketches.size()) {
            return std::nullopt;
        }
        const PlacedSketch& own = placed.sketches[section];
        // A profile shows at the end of its pull that is nearer the eye, and on the face that it stands on.
        const Frame shown = selection->shown_plane(section);
        for (const Frame& plane : {shown, placed.feature.anchor ? own.plane : shown}) {
            const Polyline3 points = laid_on(stroke, plane);
            if (!points.empty() && is_meant_for(own, plane, points) && drawn_over(placed.feature, points)) {
                return propose_drawing_over(placed.feature.id, points);
            }
        }
        return std::nullopt;
    }

private:
    /// Empty for a stroke that was not drawn in the plane.
    static Polyline3 laid_on(const Stroke& stroke, const Frame& plane) {
        const Vec3 normal = plane.axes.col(2);
        const Vec3 way = stroke.medium == Medium::pen ? stroke.viewpoint.eye() : normal;
        if (std::abs(way.dot(normal)) < least_facing) {
            return {};
        }
        Polyline3 points;
        Bounds bounds;
        double farthest = 0;
        for (const InkSample& sample : stroke.samples) {
            const double height = (sample.at - plane.origin).dot(normal);
            bounds.extend(points.emplace_back(sample.at - height / way.dot(normal) * way));
            farthest = std::max(farthest, std::abs(height));
        }
        if (stroke.medium == Medium::air && farthest > hover_share * bounds.sizes().norm()) {
            return {};
        }
        return points.size() > most_points ? resample<Vec3>(points, most_points) : points;
    }

    /// A loop on a face is usually a new feature. It joins the profile if it crosses it, or if a curve of it is picked.
    bool is_meant_for(const PlacedSketch& own, const Frame& plane, const Polyline3& points) const {
        if (!closes(points) || seat_.selection()->picked) {
            return true;
        }
        std::vector<Vec2> loop;
        std::ranges::transform(points, std::back_inserter(loop),
                               [&](const Vec3& point) { return Vec2(plane.to_local(point).head<2>()); });
        return std::ranges::any_of(own.sketch.chains,
                                   [&](const Chain& chain) { return polygons_cross(flatten(path_of(chain)), loop); });
    }
};

} // namespace

std::unique_ptr<Tool> make_draw_over(Seat& seat) {
    return std::make_unique<DrawOver>(seat);
}

} // namespace trihedra
