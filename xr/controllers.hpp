#pragma once

#include "xr/bindings.hpp"
#include "xr/session.hpp"

#include <map>

namespace trihedra::xr {

/// Reads both hands' controllers through OpenXR's actions.
class Controllers {
public:
    Controllers(const Runtime& runtime, const Session& session);

    /// Fills in the hands and the legend, if the session has focus.
    void read(XrTime time, FrameInput& input) const;

private:
    void suggest(const Runtime& runtime, const Profile& profile);
    std::optional<HandInput> read_hand(Side side, XrTime time) const;
    std::string_view legend(Side side) const;

    const Session& session_;
    PerSide<XrPath> hand_paths_;
    ActionSetHandle action_set_; ///< owns the actions
    std::map<Control, XrAction> actions_;
    PerSide<SpaceHandle> tips_;
    std::map<XrPath, std::string_view> legends_; ///< by profile
};

} // namespace trihedra::xr
