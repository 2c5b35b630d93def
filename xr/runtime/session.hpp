#pragma once

#include "xr/runtime/graphics.hpp"

#include <set>

namespace trihedra::xr {

/// The session's life cycle, its frames, and where things are in the room.
class Session {
public:
    Session(const Runtime& runtime, const Graphics& graphics);

    XrSession get() const { return handle_.get(); }

    /// Begins and ends the session as the runtime asks. Throws if it is being lost.
    void poll_events();
    void request_exit();

    /// Frames are owed from the moment that this is true, whether or not anything is shown.
    bool running() const { return running_; }
    bool focused() const { return state_ == XR_SESSION_STATE_FOCUSED; }
    bool exiting() const { return state_ == XR_SESSION_STATE_EXITING; }

    /// Waits for the next frame's turn.
    XrFrameState begin_frame();

    /// With no views, nothing is shown. With `passthrough`, the real room shows where they are clear.
    void end_frame(XrTime time, std::span<const XrCompositionLayerProjectionView> views, bool passthrough);
    bool offers_passthrough() const;

    /// True for the first frame in which the room has a new origin.
    bool take_recentring(XrTime time);

    // These give nothing where the runtime does not know.
    std::optional<Located> locate(XrSpace space, XrTime time) const;
    std::optional<Located> locate_head(XrTime time) const { return locate(head_.get(), time); }
    std::optional<Eyes> locate_eyes(XrTime time) const;

private:
    void enter(XrSessionState state);
    XrEnvironmentBlendMode blend_mode(bool passthrough) const;

    XrInstance instance_;
    const vulkan::Device& device_;
    std::vector<XrEnvironmentBlendMode> blend_modes_;
    SessionHandle handle_;
    SpaceHandle room_;
    SpaceHandle head_;
    XrSessionState state_ = XR_SESSION_STATE_UNKNOWN;
    bool running_ = false;
    std::set<XrTime> recentrings_; ///< announced, and still to come
};

} // namespace trihedra::xr
