#pragma once

#include "xr/runtime/bindings.hpp"
#include "xr/runtime/session.hpp"

#include <map>

namespace trihedra::xr {

/// Reads both hands' controllers through OpenXR's actions.
class Controllers {
public:
    Controllers(const Runtime& runtime, const Session& session);

    /// Fills in the hands and the legend, if the session has focus.
    void read(XrTime time, FrameInput& input) const;

    /// A short pulse; `strength` is from 0 to 1.
    void tick(Handedness side, float strength) const;

private:
    void suggest(const Runtime& runtime, const Profile& profile);
    std::optional<HandInput> read_hand(Handedness side, XrTime time) const;
    const Profile* profile_in(Handedness side) const;

    const Session& session_;
    PerSide<XrPath> hand_paths_;
    ActionSetHandle action_set_; ///< owns the actions
    std::map<Control, XrAction> actions_;
    PerSide<SpaceHandle> tips_;
    PerSide<SpaceHandle> nibs_;
    std::map<XrPath, const Profile*> accepted_;
};

} // namespace trihedra::xr
