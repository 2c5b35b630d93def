#include "profiles.hpp"

namespace scripted_xr {
namespace {

constexpr const char* stylus = "logitech/mx_ink_stylus_logitech";
constexpr const char* bare_hand = "ext/hand_interaction_ext";

/// What OpenXR gives each hand controller, besides two poses and a vibrator. A component that only one hand has
/// starts with that hand.
const std::map<std::string, std::set<std::string>>& components() {
    static const std::map<std::string, std::set<std::string>> table{
        {"khr/simple_controller", {"select/click", "menu/click"}},
        {"htc/vive_controller",
         {"system/click", "squeeze/click", "menu/click", "trigger/click", "trigger/value", "trackpad/x", "trackpad/y",
          "trackpad/click", "trackpad/touch"}},
        {"microsoft/motion_controller",
         {"menu/click", "squeeze/click", "trigger/value", "thumbstick/x", "thumbstick/y", "thumbstick/click",
          "trackpad/x", "trackpad/y", "trackpad/click", "trackpad/touch"}},
        {"oculus/touch_controller",
         {"left:x/click", "left:x/touch", "left:y/click", "left:y/touch", "left:menu/click", "right:a/click",
          "right:a/touch", "right:b/click", "right:b/touch", "right:system/click", "squeeze/value", "trigger/value",
          "trigger/touch", "thumbstick/x", "thumbstick/y", "thumbstick/click", "thumbstick/touch", "thumbrest/touch"}},
        {stylus,
         {"tip_logitech/pose", "tip_logitech/force", "cluster_middle_logitech/force", "cluster_front_logitech/click",
          "cluster_back_logitech/click"}},
        {bare_hand, {"pinch_ext/pose", "pinch_ext/value", "grasp_ext/value", "aim_activate_ext/value"}},
        {"valve/index_controller",
         {"system/click", "system/touch", "a/click", "a/touch", "b/click", "b/touch", "squeeze/value", "squeeze/force",
          "trigger/click", "trigger/value", "trigger/touch", "thumbstick/x", "thumbstick/y", "thumbstick/click",
          "thumbstick/touch", "trackpad/x", "trackpad/y", "trackpad/force", "trackpad/touch"}},
    };
    return table;
}

std::optional<std::string> resolve_input(const std::string& profile, const std::string& hand, const std::string& input,
                                         XrActionType type) {
    const auto has = [&](const std::string& component) {
        return components().at(profile).contains(component) ||
               components().at(profile).contains(hand + ":" + component);
    };
    if (type == XR_ACTION_TYPE_POSE_INPUT) {
        for (const std::string pose : {"aim", "grip"}) {
            if (input == pose || input == pose + "/pose") {
                return pose;
            }
        }
        if (input.ends_with("/pose") && has(input)) {
            return "nib";
        }
    } else if (type == XR_ACTION_TYPE_VECTOR2F_INPUT && has(input + "/x")) {
        return input;
    } else if (type == XR_ACTION_TYPE_BOOLEAN_INPUT || type == XR_ACTION_TYPE_FLOAT_INPUT) {
        // A binding may leave out the component, and then gets the one that suits it best.
        for (const char* suffix :
             {"", type == XR_ACTION_TYPE_BOOLEAN_INPUT ? "/click" : "/value", "/value", "/click"}) {
            if (has(input + suffix)) {
                return input + suffix;
            }
        }
    }
    return std::nullopt;
}

} // namespace

bool is_known_profile(const std::string& profile) {
    const std::set<std::string>& enabled = runtime().extensions;
    return components().contains(profile) &&
           (profile != stylus || enabled.contains("XR_LOGITECH_mx_ink_stylus_interaction")) &&
           (profile != bare_hand || enabled.contains("XR_EXT_hand_interaction"));
}

Source resolve_binding(const std::string& profile, XrPath binding, XrActionType type) {
    const std::string& path = runtime().text_of(binding);
    for (const std::string hand : {"left", "right"}) {
        const std::string inputs = "/user/hand/" + hand + "/input/";
        if (type == XR_ACTION_TYPE_VIBRATION_OUTPUT && profile != bare_hand &&
            path == "/user/hand/" + hand + "/output/haptic") {
            return {hand, "haptic", binding};
        }
        if (path.starts_with(inputs)) {
            if (const auto component = resolve_input(profile, hand, path.substr(inputs.size()), type)) {
                return {hand, *component, binding};
            }
        }
    }
    throw Refusal{XR_ERROR_PATH_UNSUPPORTED, profile + " has no " + path + " for an action of this type"};
}

} // namespace scripted_xr
