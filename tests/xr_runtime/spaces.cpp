#include "runtime.hpp"

#include <array>

namespace scripted_xr {
namespace {

constexpr std::array reference_spaces{XR_REFERENCE_SPACE_TYPE_VIEW, XR_REFERENCE_SPACE_TYPE_LOCAL,
                                      XR_REFERENCE_SPACE_TYPE_STAGE};

constexpr float eye_separation = 0.064F; ///< m

// As in real headsets, each eye sees further outwards than inwards, and further down than up. In radians.
constexpr float outward = 0.82F;
constexpr float inward = 0.70F;
constexpr float upward = 0.72F;
constexpr float downward = 0.80F;

constexpr Pose grip_from_aim{{0, -0.02F, 0.08F}};

/// A stylus's tip, or a pinch.
const Pose nib_from_aim{{0, 0, -0.05F}};

constexpr XrDuration recentring_notice = 5 * frame_period / 2;

struct Located {
    Pose pose;
    Tracking tracking = Tracking::tracked;
};

Located origin_on_stage(const Space& space, XrTime time) {
    Runtime& self = runtime();
    if (space.action) {
        const std::vector<Source> sources = sources_of(space.action, space.subaction_path);
        if (sources.empty() || !self.actions[space.action].states[space.subaction_path].active) {
            return {.tracking = Tracking::lost};
        }
        const Device& hand = self.world.devices.at(sources.front().hand);
        const std::string& pose = sources.front().component;
        return {hand.pose * (pose == "grip" ? grip_from_aim : pose == "nib" ? nib_from_aim : Pose()), hand.tracking};
    }
    if (space.reference == XR_REFERENCE_SPACE_TYPE_VIEW) {
        return {self.world.devices.at("head").pose, self.world.devices.at("head").tracking};
    }
    if (space.reference == XR_REFERENCE_SPACE_TYPE_LOCAL) {
        return {std::prev(self.session->local_origins.upper_bound(time))->second};
    }
    return {};
}

Located locate(const Space& space, const Space& base, XrTime time) {
    require(time > 0, XR_ERROR_TIME_INVALID, "the time is not positive");
    const Located target = origin_on_stage(space, time);
    const Located origin = origin_on_stage(base, time);
    const Tracking tracking = std::max(target.tracking, origin.tracking);
    // An invalid pose is undefined, so it is made one that an application cannot use unnoticed.
    const Pose undefined{glm::vec3(1e6F), {0, 0, 0, 0}};
    return {tracking == Tracking::lost ? undefined : (origin.pose * base.offset).inverse() * target.pose * space.offset,
            tracking};
}

/// The bits of view states are the same as those of locations.
XrFlags64 flags_of(Tracking tracking) {
    constexpr XrFlags64 inferred = XR_SPACE_LOCATION_ORIENTATION_VALID_BIT | XR_SPACE_LOCATION_POSITION_VALID_BIT |
                                   XR_SPACE_LOCATION_ORIENTATION_TRACKED_BIT;
    return tracking == Tracking::lost       ? 0
           : tracking == Tracking::inferred ? inferred
                                            : inferred | XR_SPACE_LOCATION_POSITION_TRACKED_BIT;
}

Pool<XrSpace, Space>& spaces() {
    return session(session_handle()).spaces;
}

XrResult xrEnumerateReferenceSpaces(XrSession handle, std::uint32_t capacity, std::uint32_t* count,
                                    XrReferenceSpaceType* out) {
    session(handle);
    return fill(reference_spaces, capacity, count, out);
}

XrResult xrCreateReferenceSpace(XrSession handle, const XrReferenceSpaceCreateInfo* info, XrSpace* space) {
    require(std::ranges::count(reference_spaces, info->referenceSpaceType) > 0, XR_ERROR_REFERENCE_SPACE_UNSUPPORTED,
            "the reference space was not offered");
    require_unit_quaternion(info->poseInReferenceSpace);
    *space = session(handle).spaces.add(
        {.reference = info->referenceSpaceType, .offset = Pose::from(info->poseInReferenceSpace)});
    return XR_SUCCESS;
}

XrResult xrCreateActionSpace(XrSession handle, const XrActionSpaceCreateInfo* info, XrSpace* space) {
    const Action& action = runtime().actions[info->action];
    require(action.type == XR_ACTION_TYPE_POSE_INPUT, XR_ERROR_ACTION_TYPE_MISMATCH, "the action is not a pose");
    require(action.states.contains(info->subactionPath), XR_ERROR_PATH_UNSUPPORTED, "the action has no such subaction");
    require_unit_quaternion(info->poseInActionSpace);
    *space = session(handle).spaces.add(
        {.action = info->action, .subaction_path = info->subactionPath, .offset = Pose::from(info->poseInActionSpace)});
    return XR_SUCCESS;
}

XrResult xrGetReferenceSpaceBoundsRect(XrSession handle, XrReferenceSpaceType, XrExtent2Df* bounds) {
    session(handle);
    *bounds = {};
    return XR_SPACE_BOUNDS_UNAVAILABLE;
}

XrResult xrLocateSpace(XrSpace space, XrSpace base, XrTime time, XrSpaceLocation* location) {
    const Located located = locate(spaces()[space], spaces()[base], time);
    location->locationFlags = flags_of(located.tracking);
    location->pose = located.pose.to_xr();
    return XR_SUCCESS;
}

XrResult xrLocateViews(XrSession handle, const XrViewLocateInfo* info, XrViewState* state, std::uint32_t capacity,
                       std::uint32_t* count, XrView* out) {
    require_stereo(info->viewConfigurationType);
    const Located head =
        locate({.reference = XR_REFERENCE_SPACE_TYPE_VIEW}, session(handle).spaces[info->space], info->displayTime);
    state->viewStateFlags = flags_of(head.tracking);
    return fill(std::array{-1.F, 1.F}, capacity, count, out, [&](XrView& view, float side) {
        view.pose = (head.pose * Pose{{side * eye_separation / 2, 0, 0}}).to_xr();
        view.fov = {side < 0 ? -outward : -inward, side < 0 ? inward : outward, upward, -downward};
    });
}

XrResult xrDestroySpace(XrSpace space) {
    spaces().remove(space);
    return XR_SUCCESS;
}

} // namespace

void require_unit_quaternion(const XrPosef& pose) {
    require(std::abs(glm::length(Pose::from(pose).orientation) - 1) < 0.01F, XR_ERROR_POSE_INVALID,
            "an orientation is not a unit quaternion");
}

void announce_recentring() {
    Runtime& self = runtime();
    const std::optional<Pose> origin = std::exchange(self.world.recentre_to, {});
    if (!origin) {
        return;
    }
    const XrTime change_time = self.now + recentring_notice;
    const Pose change = self.session->local_origins.rbegin()->second.inverse() * *origin;
    self.session->local_origins[change_time] = *origin;
    // Real runtimes tell of several spaces, and repeat themselves.
    for (const auto type :
         {XR_REFERENCE_SPACE_TYPE_LOCAL, XR_REFERENCE_SPACE_TYPE_STAGE, XR_REFERENCE_SPACE_TYPE_LOCAL}) {
        self.post(XrEventDataReferenceSpaceChangePending{
            XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING, nullptr, session_handle(), type, change_time, XR_TRUE,
            (type == XR_REFERENCE_SPACE_TYPE_LOCAL ? change : Pose{}).to_xr()});
    }
}

Commands space_commands() {
    return {COMMAND(xrEnumerateReferenceSpaces),
            COMMAND(xrCreateReferenceSpace),
            COMMAND(xrCreateActionSpace),
            COMMAND(xrGetReferenceSpaceBoundsRect),
            COMMAND(xrLocateSpace),
            COMMAND(xrLocateViews),
            COMMAND(xrDestroySpace)};
}

} // namespace scripted_xr
