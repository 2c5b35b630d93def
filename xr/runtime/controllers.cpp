#include "xr/runtime/controllers.hpp"

namespace trihedra::xr {
namespace {

/// The pen's tip lies this far ahead of the aim pose, so that two controllers can draw at one spot without touching.
constexpr XrPosef tip_from_aim{{0, 0, 0, 1}, {0, 0, -0.03F}};

/// ns. Felt as a click rather than a buzz.
constexpr XrDuration tick_duration = 12'000'000;

struct ActionSpec {
    Control control;
    XrActionType type;
    std::string_view name;
    std::string_view label; ///< shown where a runtime lets users rebind it
};

constexpr std::array action_specs{
    ActionSpec{Control::aim, XR_ACTION_TYPE_POSE_INPUT, "tip", "Pen"},
    ActionSpec{Control::nib, XR_ACTION_TYPE_POSE_INPUT, "nib", "Tip of a stylus or a pinch"},
    ActionSpec{Control::tick, XR_ACTION_TYPE_VIBRATION_OUTPUT, "tick", "Tick"},
    ActionSpec{Control::stick_click, XR_ACTION_TYPE_BOOLEAN_INPUT, "stick_click", "Bring the part back"},
    ActionSpec{Control::draw, XR_ACTION_TYPE_FLOAT_INPUT, "draw", "Draw"},
    ActionSpec{Control::grab, XR_ACTION_TYPE_FLOAT_INPUT, "grab", "Move the model"},
    ActionSpec{Control::confirm, XR_ACTION_TYPE_BOOLEAN_INPUT, "confirm", "Confirm"},
    ActionSpec{Control::undo, XR_ACTION_TYPE_BOOLEAN_INPUT, "undo", "Undo"},
    ActionSpec{Control::shift, XR_ACTION_TYPE_BOOLEAN_INPUT, "shift", "Second button of a two-button controller"},
    ActionSpec{Control::pad_click, XR_ACTION_TYPE_BOOLEAN_INPUT, "pad_click", "Press the pad"},
    ActionSpec{Control::pad, XR_ACTION_TYPE_VECTOR2F_INPUT, "pad", "Pad: undo, redo and readings"},
    ActionSpec{Control::stick, XR_ACTION_TYPE_VECTOR2F_INPUT, "stick", "Stick: undo, redo and readings"},
};

std::string hand_path(Handedness side) {
    return side == Handedness::left ? "/user/hand/left" : "/user/hand/right";
}

ActionSetHandle create_action_set(const Runtime& runtime) {
    const XrActionSetCreateInfo info{XR_TYPE_ACTION_SET_CREATE_INFO, nullptr, "sketching", "Sketching"};
    return create<ActionSetHandle>("set up the controllers", xrCreateActionSet, runtime.instance(), &info);
}

XrAction create_action(XrActionSet set, const ActionSpec& spec, const std::array<XrPath, 2>& hands) {
    XrActionCreateInfo info{.type = XR_TYPE_ACTION_CREATE_INFO,
                            .actionType = spec.type,
                            .countSubactionPaths = vulkan::count_of(hands),
                            .subactionPaths = hands.data()};
    spec.name.copy(info.actionName, sizeof info.actionName - 1);
    spec.label.copy(info.localizedActionName, sizeof info.localizedActionName - 1);
    XrAction action = XR_NULL_HANDLE;
    check(xrCreateAction(set, &info, &action), "set up the controllers");
    return action;
}

} // namespace

Controllers::Controllers(const Runtime& runtime, const Session& session)
    : session_(session),
      hand_paths_{runtime.path(hand_path(Handedness::left)), runtime.path(hand_path(Handedness::right))},
      action_set_(create_action_set(runtime)) {
    XrActionSet set = action_set_.get();
    for (const ActionSpec& spec : action_specs) {
        actions_[spec.control] = create_action(set, spec, {hand_paths_.left, hand_paths_.right});
    }
    for (const Profile& profile : profiles()) {
        if (!profile.extension || runtime.has(profile.extension)) {
            suggest(runtime, profile);
        }
    }
    for (const Handedness side : both_sides) {
        const auto space = [&](Control control, const XrPosef& offset) {
            const XrActionSpaceCreateInfo info{XR_TYPE_ACTION_SPACE_CREATE_INFO, nullptr, actions_.at(control),
                                               hand_paths_[side], offset};
            return create<SpaceHandle>("track the controllers", xrCreateActionSpace, session.get(), &info);
        };
        tips_[side] = space(Control::aim, tip_from_aim);
        nibs_[side] = space(Control::nib, identity_pose);
    }
    const XrSessionActionSetsAttachInfo attach{XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO, nullptr, 1, &set};
    check(xrAttachSessionActionSets(session.get(), &attach), "set up the controllers");
}

void Controllers::suggest(const Runtime& runtime, const Profile& profile) {
    std::vector<XrActionSuggestedBinding> bindings;
    for (const Binding& binding : profile.bindings) {
        for (const Handedness side : both_sides) {
            if (binding.only.value_or(side) == side) {
                bindings.push_back({actions_.at(binding.control),
                                    runtime.path(hand_path(side) + "/input/" + std::string(binding.input))});
            }
        }
    }
    for (const Handedness side : both_sides) {
        if (profile.implement != Implement::bare_hand) {
            bindings.push_back({actions_.at(Control::tick), runtime.path(hand_path(side) + "/output/haptic")});
        }
    }
    const XrInteractionProfileSuggestedBinding info{
        .type = XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING,
        .interactionProfile = runtime.path("/interaction_profiles/" + std::string(profile.path)),
        .countSuggestedBindings = vulkan::count_of(bindings),
        .suggestedBindings = bindings.data()};
    // A runtime may reject controllers that it has never heard of. The others still work.
    if (XR_SUCCEEDED(xrSuggestInteractionProfileBindings(runtime.instance(), &info))) {
        accepted_[info.interactionProfile] = &profile;
    }
}

void Controllers::read(XrTime time, FrameInput& input) const {
    const XrActiveActionSet active{action_set_.get(), XR_NULL_PATH};
    const XrActionsSyncInfo info{XR_TYPE_ACTIONS_SYNC_INFO, nullptr, 1, &active};
    // Focus can go before the event says so, and some runtimes keep reporting a trigger without it.
    if (check(xrSyncActions(session_.get(), &info), "read the controllers") == XR_SESSION_NOT_FOCUSED ||
        !input.focused) {
        return;
    }
    for (const Handedness side : both_sides) {
        input.hands[side] = read_hand(side, time);
        if (const Profile* profile = profile_in(side); profile && input.hands[side]) {
            input.hands[side]->implement = profile->implement;
            input.legend =
                input.legend.empty() || profile->implement == Implement::stylus ? profile->legend : input.legend;
        }
    }
}

void Controllers::tick(Handedness side, float strength) const {
    const XrHapticActionInfo info{XR_TYPE_HAPTIC_ACTION_INFO, nullptr, actions_.at(Control::tick), hand_paths_[side]};
    const XrHapticVibration pulse{XR_TYPE_HAPTIC_VIBRATION, nullptr, tick_duration, XR_FREQUENCY_UNSPECIFIED, strength};
    check(xrApplyHapticFeedback(session_.get(), &info, reinterpret_cast<const XrHapticBaseHeader*>(&pulse)),
          "make a controller tick");
}

std::optional<HandInput> Controllers::read_hand(Handedness side, XrTime time) const {
    const auto state_of = [&](Control control, auto get, auto state) {
        const XrActionStateGetInfo info{XR_TYPE_ACTION_STATE_GET_INFO, nullptr, actions_.at(control),
                                        hand_paths_[side]};
        check(get(session_.get(), &info, &state), "read the controllers");
        return state;
    };
    const auto analogue = [&](Control control) {
        const auto state = state_of(control, xrGetActionStateFloat, XrActionStateFloat{XR_TYPE_ACTION_STATE_FLOAT});
        return state.isActive ? state.currentState : 0;
    };
    const auto button = [&](Control control) {
        const auto state =
            state_of(control, xrGetActionStateBoolean, XrActionStateBoolean{XR_TYPE_ACTION_STATE_BOOLEAN});
        return state.isActive && state.currentState ? 1.F : 0.F;
    };
    const auto vector = [&](Control control) {
        const auto state =
            state_of(control, xrGetActionStateVector2f, XrActionStateVector2f{XR_TYPE_ACTION_STATE_VECTOR2F});
        return state.isActive ? glm::vec2(state.currentState.x, state.currentState.y) : glm::vec2(0);
    };
    const auto is_active = [&](Control pose) {
        return state_of(pose, xrGetActionStatePose, XrActionStatePose{XR_TYPE_ACTION_STATE_POSE}).isActive;
    };
    if (!is_active(Control::aim)) {
        return std::nullopt;
    }
    std::optional<Located> tip = session_.locate(tips_[side].get(), time);
    if (tip && is_active(Control::nib)) {
        // The aim pose still gives the direction, which runtimes steady for pointing.
        const std::optional<Located> nib = session_.locate(nibs_[side].get(), time);
        tip = {{nib.value_or(*tip).pose.position, tip->pose.orientation}, nib && nib->tracked};
    }
    return HandInput{.tip = tip,
                     .draw = analogue(Control::draw),
                     .grab = analogue(Control::grab),
                     .confirm = button(Control::confirm),
                     .undo = button(Control::undo),
                     .shift = button(Control::shift),
                     .pad_click = button(Control::pad_click),
                     .stick_click = button(Control::stick_click),
                     .pad = vector(Control::pad),
                     .stick = vector(Control::stick)};
}

const Profile* Controllers::profile_in(Handedness side) const {
    XrInteractionProfileState state{XR_TYPE_INTERACTION_PROFILE_STATE};
    check(xrGetCurrentInteractionProfile(session_.get(), hand_paths_[side], &state), "identify the controllers");
    const auto found = accepted_.find(state.interactionProfile);
    return found == accepted_.end() ? nullptr : found->second;
}

} // namespace trihedra::xr
