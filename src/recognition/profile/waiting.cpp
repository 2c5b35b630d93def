#include "recognition/profile/waiting.hpp"

#include "recognition/drawing/run_loops.hpp"
#include "recognition/footprint.hpp"

#include <algorithm>
#include <map>

namespace trihedra {
namespace {

constexpr double facing = 1 - 1e-6; ///< as a cosine
/// A face bears a profile if it has this share of the probes that the face with the most has.
constexpr double bearing_share = 0.3;
/// Of an upright plane for loops that are on no face: the ground is likelier.
constexpr double upright_plane_cost = 1;

/// Axes whose Z looks at the eye. They are the model's own where those will do, so that a box is upright.
Mat3 axes_facing(const Projection& view) {
    int axis = 0;
    if (view.eye().cwiseAbs().maxCoeff(&axis) > facing && view.right().cwiseAbs().maxCoeff() > facing) {
        return axes_along(Mat3::Identity(), axis, view.eye()[axis] > 0);
    }
    Mat3 axes;
    axes << view.right(), view.up(), view.eye();
    return axes;
}

std::vector<SketchPlane> planes_for(const Evidence& evidence, const Outline& outline) {
    const Drawing& drawing = evidence.drawing;
    const Context& context = evidence.context;
    std::vector<SketchPlane> planes;
    const auto offer = [&](const Mat3& axes, int normal) {
        if (const auto plane = SketchPlane::across(drawing, axes, normal, outline.centre)) {
            planes.push_back(*plane);
        }
    };
    if (drawing.square_on) {
        offer(axes_facing(drawing.view), 2);
        return planes;
    }
    const std::optional<Hit> hit = context.datum ? std::nullopt : surface_under(outline.centre, drawing, context.part);
    const Vec3 normal = context.datum ? Vec3(context.datum->axes.col(2)) : hit ? hit->normal : Vec3::Zero();
    const bool is_borne =
        !normal.isZero() && (!drawing.has_depth || angle_between(normal, outline.normal) < drawing.axis_angle);
    for (const bool any : {false, true}) {
        for (const Mat3& axes : planes.empty() ? evidence.axes : std::span<const Mat3>()) {
            for (int axis = 2; axis >= (axes.isIdentity() ? 0 : 2); --axis) {
                if (any || (is_borne && angle_between(axes.col(axis), normal) < radians(5))) {
                    offer(axes, axis);
                }
            }
        }
    }
    return planes;
}

/// The flat face under a profile that is parallel to it: of those that bear much of it, the nearest.
const Face* face_under(const Evidence& evidence, const WaitingProfile& profile) {
    const Drawing& drawing = evidence.drawing;
    const BuiltPart& part = evidence.context.part;
    const Frame& frame = profile.plane.frame();
    const Shape shape = Extrusion{profile.layout.regions, 1};
    std::map<std::size_t, int> probes_on;
    int most = 0;
    for (const Vec3& probe : part.solids > 0 ? footprint_probes(shape, frame) : std::vector<Vec3>()) {
        const std::optional<Hit> hit = surface_under(probe, drawing, part);
        if (hit && part.faces[hit->face].surface == Surface::plane &&
            std::abs(hit->normal.dot(frame.axes.col(2))) > facing) {
            most = std::max(most, ++probes_on[hit->face]);
        }
    }
    const Face* nearest = nullptr;
    const auto distance = [&](const Face& face) {
        return drawing.has_depth ? std::abs((face.origin - frame.origin).dot(face.direction))
                                 : -face.origin.dot(face.direction);
    };
    for (const auto& [index, count] : probes_on) {
        if (count >= bearing_share * most && (!nearest || distance(part.faces[index]) < distance(*nearest))) {
            nearest = &part.faces[index];
        }
    }
    return nearest;
}

void land(const Evidence& evidence, WaitingProfile& profile) {
    const Drawing& drawing = evidence.drawing;
    const std::optional<Frame>& datum = evidence.context.datum;
    const Frame& frame = profile.plane.frame();
    const Vec3 normal = frame.axes.col(2);
    profile.on_datum = datum && std::abs(datum->axes.col(2).dot(normal)) > facing;
    profile.face = profile.on_datum ? nullptr : face_under(evidence, profile);
    const Vec3 way = drawing.has_depth ? normal : drawing.eye;
    if (profile.on_datum || profile.face || !drawing.level) {
        const Vec3 point = profile.on_datum ? datum->origin : profile.face ? profile.face->origin : Vec3::Zero();
        profile.travel = (point - frame.origin).dot(normal) / way.dot(normal) * way;
    } else if (!drawing.has_depth) {
        profile.travel = *drawing.level * drawing.eye;
    }
}

/// The loops of whole strokes that share nothing with those taken, latest first.
void add_other_loops(const Evidence& evidence, const SketchPlane& plane, std::vector<ReadLoop>& loops) {
    for (auto other = evidence.outlines.rbegin(); other != evidence.outlines.rend(); ++other) {
        const auto shares = [&](const ReadLoop& loop) { return share_pieces(loop.outline->chain, other->chain); };
        if (other->whole && std::ranges::none_of(loops, shares) &&
            share_a_plane(evidence, *loops.front().outline, *other, plane)) {
            if (const std::vector<OutlineReading> readings = guess_profiles(evidence.drawing, *other, plane);
                !readings.empty()) {
                loops.push_back({&*other, readings.front()});
            }
        }
    }
}

} // namespace

CrossSection WaitingProfile::section() const {
    return {{plane.frame().origin + travel, plane.frame().axes}, layout.regions};
}

std::optional<WaitingProfile> waiting_profile(const Evidence& evidence, const Outline& outline, bool every_loop) {
    std::optional<std::pair<SketchPlane, OutlineReading>> best;
    double least = std::numeric_limits<double>::infinity();
    for (const SketchPlane& plane : planes_for(evidence, outline)) {
        const double prior = std::abs(plane.frame().axes(2, 2)) > facing ? 0 : upright_plane_cost;
        if (prior + 1 >= least) {
            continue; // no reading costs much less than this
        }
        const std::vector<OutlineReading> readings = guess_profiles(evidence.drawing, outline, plane);
        if (!readings.empty() && readings.front().cost + prior < least) {
            least = readings.front().cost + prior;
            best = {plane, readings.front()};
        }
    }
    if (!best) {
        return std::nullopt;
    }
    const SketchPlane& plane = best->first;
    std::vector<ReadLoop> loops = companions_of(evidence, outline, plane, evidence.drawing.pieces.size());
    loops.insert(loops.begin(), {&outline, best->second});
    if (every_loop) {
        add_other_loops(evidence, plane, loops);
    }
    WaitingProfile profile{lay_out(std::move(loops)), plane, Vec3::Zero()};
    land(evidence, profile);
    return profile;
}

Placement place_pulled(const WaitingProfile& profile, double length, const Drawing& drawing, const Context& context) {
    const Vec3 outward = profile.face ? profile.face->direction : drawing.eye;
    const double height = profile.plane.frame().axes.col(2).dot(outward) < 0 ? -length : length;
    const Footing footing = extruded(profile.layout, profile.plane, 0, height);
    Placement placement{
        .feature = {.shape = footing.shape, .frame = {footing.frame.origin + profile.travel, footing.frame.axes}},
        .face = profile.face,
        .standing_free = !profile.face && !profile.on_datum,
        .has_given_length = true,
        .reason = profile.on_datum ? "on the datum plane" : ""};
    Feature& feature = placement.feature;
    if (profile.face) {
        feature.anchor = profile.face->name;
        placement.reason = "on a face of " + profile.face->name.feature.text();
    }
    if (length > 0 || context.part.solids == 0) {
        return placement;
    }
    constexpr double touching = 1e-6; // mm
    std::optional<double> far_side;
    for (const Interval& material :
         material_along(context.part, footprint_probes(feature.shape, feature.frame), feature.frame.axes.col(2))) {
        far_side = material.from < -length - touching ? material.to : far_side;
    }
    feature.operation = far_side || profile.face ? Operation::cut : Operation::add;
    feature.through = far_side && *far_side < -length + touching;
    return placement;
}

bool may_become_profile(std::span<const InkPtr> ink) {
    if (ink.empty()) {
        return false;
    }
    // Most ink shows in its last few strokes that it is no profile: many are open, and join none of the others.
    constexpr std::size_t strokes_tried = 40;
    if (ink.size() > strokes_tried) {
        const Drawing latest = trace_loops(ink.last(strokes_tried));
        const auto is_stray = [&](const Run& run) {
            return !run.opening && std::ranges::none_of(latest.runs, [&](const Run& other) {
                return &other != &run && may_join(run, other);
            });
        };
        if (std::ranges::count_if(latest.runs, is_stray) > std::ssize(latest.runs) / 4) {
            return false;
        }
    }
    const Drawing drawing = trace_loops(ink);
    const std::vector<Run>& runs = drawing.runs;
    std::vector<bool> looped(runs.size());
    for (const RunLoop& loop : drawing.loops) {
        std::ranges::for_each(loop.steps, [&](const RunLoop::Step& step) { looped[step.run] = true; });
        std::ranges::for_each(loop.retraces, [&](std::size_t run) { looped[run] = true; });
    }
    const std::size_t open = std::ranges::find(looped, false) - looped.begin();
    for (std::size_t run = open + 1; run < runs.size(); ++run) {
        const auto joins = [&](const Run& earlier) { return may_join(earlier, runs[run]); };
        if (std::none_of(runs.rend() - run, runs.rend() - open, joins)) {
            return false;
        }
    }
    return !runs.empty() && runs.front().source == ink.front().get();
}

} // namespace trihedra
