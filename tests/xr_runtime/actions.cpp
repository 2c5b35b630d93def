#include "profiles.hpp"

#include <span>

namespace scripted_xr {
namespace {

constexpr std::string_view profile_prefix = "/interaction_profiles/";

void check_names(std::string_view name, std::string_view localised) {
    require(!name.empty(), XR_ERROR_NAME_INVALID, "the name is empty");
    require(name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_.") == std::string_view::npos,
            XR_ERROR_PATH_FORMAT_INVALID, "the name could not be part of a path");
    require(!localised.empty(), XR_ERROR_LOCALIZED_NAME_INVALID, "the localised name is empty");
}

void require_attached(XrSession handle, XrActionSet set) {
    require(session(handle).attached_sets.contains(set), XR_ERROR_ACTIONSET_NOT_ATTACHED, "the set is not attached");
}

const ActionState& state_of(XrSession handle, XrAction action_handle, XrPath subaction_path, XrActionType type) {
    const Action& action = runtime().actions[action_handle];
    require_attached(handle, action.set);
    require(action.type == type, XR_ERROR_ACTION_TYPE_MISMATCH, action.name + " is of another type");
    require(action.states.contains(subaction_path), XR_ERROR_PATH_UNSUPPORTED, action.name + " has no such subaction");
    return action.states.at(subaction_path);
}

template <typename State>
glm::vec2 report_state(XrSession handle, const XrActionStateGetInfo& info, XrActionType type, State& out) {
    const ActionState& state = state_of(handle, info.action, info.subactionPath, type);
    out.isActive = state.active;
    out.changedSinceLastSync = state.changed;
    out.lastChangeTime = state.changed_at;
    return state.value;
}

/// Of several inputs, the one furthest from rest wins.
glm::vec2 read(const std::vector<Source>& sources, XrActionType type) {
    glm::vec2 strongest(0);
    for (const Source& source : sources) {
        auto& inputs = runtime().world.devices.at(source.hand).inputs;
        glm::vec2 value(inputs[source.component], 0);
        if (type == XR_ACTION_TYPE_VECTOR2F_INPUT) {
            value = {inputs[source.component + "/x"], inputs[source.component + "/y"]};
        } else if (type == XR_ACTION_TYPE_BOOLEAN_INPUT) {
            value.x = value.x > 0.5F ? 1 : 0;
        }
        strongest = glm::length(value) > glm::length(strongest) ? value : strongest;
    }
    return strongest;
}

/// Controllers that the application has no bindings for act as simple ones, if it has bindings for those.
void update_profile(Session& session) {
    Runtime& self = runtime();
    const std::string simple = "khr/simple_controller";
    for (const auto& [hand, controller] : self.world.controllers) {
        const std::string profile = self.bindings.contains(controller)                       ? controller
                                    : self.bindings.contains(simple) && controller != "none" ? simple
                                                                                             : "";
        if (std::exchange(session.profiles[hand], profile) != profile) {
            self.script.log("profile " + profile);
            self.post(XrEventDataInteractionProfileChanged{XR_TYPE_EVENT_DATA_INTERACTION_PROFILE_CHANGED, nullptr,
                                                           session_handle()});
        }
    }
}

XrResult xrCreateActionSet(XrInstance instance, const XrActionSetCreateInfo* info, XrActionSet* set) {
    check_names(info->actionSetName, info->localizedActionSetName);
    for (const auto& [handle, other] : runtime(instance).action_sets.all()) {
        require(other.name != info->actionSetName, XR_ERROR_NAME_DUPLICATED, other.name + " is taken");
    }
    *set = runtime().action_sets.add({info->actionSetName});
    return XR_SUCCESS;
}

XrResult xrDestroyActionSet(XrActionSet set) {
    runtime().action_sets.remove(set);
    std::erase_if(runtime().actions.all(), [&](const auto& entry) { return entry.second.set == set; });
    return XR_SUCCESS;
}

XrResult xrCreateAction(XrActionSet set, const XrActionCreateInfo* info, XrAction* created) {
    Runtime& self = runtime();
    self.action_sets[set];
    require(!self.session || !self.session->attached_sets.contains(set), XR_ERROR_ACTIONSETS_ALREADY_ATTACHED,
            "the set is already attached");
    check_names(info->actionName, info->localizedActionName);
    for (const auto& [handle, other] : self.actions.all()) {
        require(other.set != set || other.name != info->actionName, XR_ERROR_NAME_DUPLICATED, other.name + " is taken");
    }
    Action action{set, info->actionName, info->actionType, {{XR_NULL_PATH, {}}}};
    for (const XrPath path : std::span(info->subactionPaths, info->countSubactionPaths)) {
        require(self.text_of(path).starts_with("/user/") && action.states.try_emplace(path).second,
                XR_ERROR_PATH_UNSUPPORTED, "a subaction path is repeated, or is not a user path");
    }
    *created = self.actions.add(std::move(action));
    return XR_SUCCESS;
}

XrResult xrDestroyAction(XrAction action) {
    runtime().actions.remove(action);
    return XR_SUCCESS;
}

XrResult xrSuggestInteractionProfileBindings(XrInstance instance, const XrInteractionProfileSuggestedBinding* info) {
    Runtime& self = runtime(instance);
    require(!self.session || self.session->attached_sets.empty(), XR_ERROR_ACTIONSETS_ALREADY_ATTACHED,
            "the sets are already attached");
    const std::string& path = self.text_of(info->interactionProfile);
    const std::string profile = path.starts_with(profile_prefix) ? path.substr(profile_prefix.size()) : "";
    if (!is_known_profile(profile) || self.world.rejected_profiles.contains(profile)) {
        self.script.log("rejected " + path);
        return XR_ERROR_PATH_UNSUPPORTED;
    }
    std::multimap<XrAction, Source> bindings;
    for (const auto& [action, binding] : std::span(info->suggestedBindings, info->countSuggestedBindings)) {
        bindings.emplace(action, resolve_binding(profile, binding, self.actions[action].type));
    }
    self.bindings[profile] = std::move(bindings);
    return XR_SUCCESS;
}

XrResult xrAttachSessionActionSets(XrSession handle, const XrSessionActionSetsAttachInfo* info) {
    Session& self = session(handle);
    require(self.attached_sets.empty(), XR_ERROR_ACTIONSETS_ALREADY_ATTACHED, "sets can be attached only once");
    for (XrActionSet set : std::span(info->actionSets, info->countActionSets)) {
        runtime().action_sets[set];
        self.attached_sets.insert(set);
    }
    return XR_SUCCESS;
}

XrResult xrGetCurrentInteractionProfile(XrSession handle, XrPath user, XrInteractionProfileState* state) {
    Session& self = session(handle);
    require(!self.attached_sets.empty(), XR_ERROR_ACTIONSET_NOT_ATTACHED, "no set is attached");
    const std::string& profile = self.profiles[runtime().text_of(user).ends_with("left") ? "left" : "right"];
    state->interactionProfile =
        profile.empty() ? XR_NULL_PATH : runtime().intern(std::string(profile_prefix) + profile);
    return XR_SUCCESS;
}

XrResult xrSyncActions(XrSession handle, const XrActionsSyncInfo* info) {
    std::set<XrActionSet> active_sets;
    for (const XrActiveActionSet& active : std::span(info->activeActionSets, info->countActiveActionSets)) {
        require_attached(handle, active.actionSet);
        active_sets.insert(active.actionSet);
    }
    update_profile(session(handle));
    // Actions should go inactive without focus. On Monado they do not, so neither do they here.
    for (auto& [action_handle, action] : runtime().actions.all()) {
        for (auto& [path, state] : action.states) {
            const auto sources =
                active_sets.contains(action.set) ? sources_of(action_handle, path) : std::vector<Source>{};
            const glm::vec2 value = read(sources, action.type);
            const bool changed = state.active && !sources.empty() && value != state.value;
            state = {!sources.empty(), value, changed, changed ? runtime().now : state.changed_at};
        }
    }
    return session(handle).state == XR_SESSION_STATE_FOCUSED ? XR_SUCCESS : XR_SESSION_NOT_FOCUSED;
}

XrResult xrGetActionStateBoolean(XrSession handle, const XrActionStateGetInfo* info, XrActionStateBoolean* state) {
    state->currentState = report_state(handle, *info, XR_ACTION_TYPE_BOOLEAN_INPUT, *state).x > 0;
    return XR_SUCCESS;
}

XrResult xrGetActionStateFloat(XrSession handle, const XrActionStateGetInfo* info, XrActionStateFloat* state) {
    state->currentState = report_state(handle, *info, XR_ACTION_TYPE_FLOAT_INPUT, *state).x;
    return XR_SUCCESS;
}

XrResult xrGetActionStateVector2f(XrSession handle, const XrActionStateGetInfo* info, XrActionStateVector2f* state) {
    const glm::vec2 value = report_state(handle, *info, XR_ACTION_TYPE_VECTOR2F_INPUT, *state);
    state->currentState = {value.x, value.y};
    return XR_SUCCESS;
}

XrResult xrGetActionStatePose(XrSession handle, const XrActionStateGetInfo* info, XrActionStatePose* state) {
    state->isActive = state_of(handle, info->action, info->subactionPath, XR_ACTION_TYPE_POSE_INPUT).active;
    return XR_SUCCESS;
}

XrResult xrEnumerateBoundSourcesForAction(XrSession handle, const XrBoundSourcesForActionEnumerateInfo* info,
                                          std::uint32_t capacity, std::uint32_t* count, XrPath* out) {
    require_attached(handle, runtime().actions[info->action].set);
    return fill(sources_of(info->action, XR_NULL_PATH), capacity, count, out,
                [](XrPath& slot, const Source& source) { slot = source.path; });
}

XrResult xrGetInputSourceLocalizedName(XrSession, const XrInputSourceLocalizedNameGetInfo* info, std::uint32_t capacity,
                                       std::uint32_t* count, char* out) {
    return fill_text(runtime().text_of(info->sourcePath), capacity, count, out);
}

XrResult xrApplyHapticFeedback(XrSession handle, const XrHapticActionInfo* info, const XrHapticBaseHeader* pulse) {
    state_of(handle, info->action, info->subactionPath, XR_ACTION_TYPE_VIBRATION_OUTPUT);
    for (const Source& source : sources_of(info->action, info->subactionPath)) {
        runtime().script.log(
            "vibrate " + source.hand + " " +
            std::to_string(std::lround(100 * reinterpret_cast<const XrHapticVibration*>(pulse)->amplitude)));
    }
    return XR_SUCCESS;
}

XrResult xrStopHapticFeedback(XrSession handle, const XrHapticActionInfo* info) {
    state_of(handle, info->action, info->subactionPath, XR_ACTION_TYPE_VIBRATION_OUTPUT);
    return XR_SUCCESS;
}

} // namespace

std::vector<Source> sources_of(XrAction action, XrPath subaction_path) {
    const Runtime& self = runtime();
    std::vector<Source> sources;
    for (const auto& [hand, profile] : self.session->profiles) {
        if (profile.empty() ||
            (subaction_path != XR_NULL_PATH && self.text_of(subaction_path) != "/user/hand/" + hand)) {
            continue;
        }
        for (auto [it, end] = self.bindings.at(profile).equal_range(action); it != end; ++it) {
            if (it->second.hand == hand) {
                sources.push_back(it->second);
            }
        }
    }
    return sources;
}

Commands action_commands() {
    return {COMMAND(xrCreateActionSet),
            COMMAND(xrDestroyActionSet),
            COMMAND(xrCreateAction),
            COMMAND(xrDestroyAction),
            COMMAND(xrSuggestInteractionProfileBindings),
            COMMAND(xrAttachSessionActionSets),
            COMMAND(xrGetCurrentInteractionProfile),
            COMMAND(xrSyncActions),
            COMMAND(xrGetActionStateBoolean),
            COMMAND(xrGetActionStateFloat),
            COMMAND(xrGetActionStateVector2f),
            COMMAND(xrGetActionStatePose),
            COMMAND(xrEnumerateBoundSourcesForAction),
            COMMAND(xrGetInputSourceLocalizedName),
            COMMAND(xrApplyHapticFeedback),
            COMMAND(xrStopHapticFeedback)};
}

} // namespace scripted_xr
