#pragma once

#include "compositor.hpp"
#include "script.hpp"

#include <chrono>
#include <cstring>
#include <deque>

// The state behind the handles. There is at most one instance, with at most one session.
namespace scripted_xr {

inline constexpr XrSystemId system_id = 1;
inline constexpr XrDuration frame_period = 11'111'111; ///< ns
inline constexpr std::uint32_t max_image_side = 4096;
inline constexpr std::uint32_t max_layers = XR_MIN_COMPOSITION_LAYERS_SUPPORTED;

struct ActionSet {
    std::string name;
};

struct ActionState {
    bool active = false;
    glm::vec2 value{0};
    bool changed = false;
    XrTime changed_at = 0;
};

struct Action {
    XrActionSet set;
    std::string name;
    XrActionType type;
    std::map<XrPath, ActionState> states; ///< as of the last sync, by subaction path; the null path has them together
};

/// What an action reads on one controller.
struct Source {
    std::string hand;      ///< "left" or "right"
    std::string component; ///< "trigger/value"; for a vector or a pose only "thumbstick" or "aim"
    XrPath path;
};

struct Space {
    XrReferenceSpaceType reference{}; ///< unless there is an action
    XrAction action = XR_NULL_HANDLE;
    XrPath subaction_path = XR_NULL_PATH;
    Pose offset;
};

struct Swapchain {
    XrSwapchainCreateInfo info;
    std::vector<Picture> images;
    std::uint32_t next = 0;
    std::deque<std::uint32_t> acquired;
    bool oldest_is_waited = false;
    std::optional<std::uint32_t> released;
};

struct Session {
    explicit Session(const XrGraphicsBindingVulkan2KHR& binding) : compositor(binding) {}

    Compositor compositor;
    Pool<XrSwapchain, Swapchain> swapchains;
    Pool<XrSpace, Space> spaces;

    XrSessionState state = XR_SESSION_STATE_UNKNOWN;
    bool running = false;
    bool frame_waited = false;
    bool frame_begun = false;
    bool any_frame_ended = false;
    bool should_render = false;
    std::chrono::steady_clock::time_point next_frame;

    std::set<XrActionSet> attached_sets;
    std::map<std::string, std::string> profiles; ///< by hand; empty for one whose controller has no bindings
    XrEnvironmentBlendMode blend_mode = XR_ENVIRONMENT_BLEND_MODE_OPAQUE;

    /// The LOCAL space's origin on the stage, by the time from which it holds.
    std::map<XrTime, Pose> local_origins{{0, {{0, 1.6F, 0}}}};
};

struct Runtime {
    explicit Runtime(const std::filesystem::path& script_path) : script(script_path) {}

    Script script;
    World world;
    XrTime now = 1'000'000'000; ///< the display time of the latest frame
    bool dead = false;
    std::set<std::string> extensions; ///< those enabled
    std::deque<XrEventDataBuffer> events;
    std::vector<std::string> paths; ///< path N is at N - 1

    struct {
        bool requirements_read = false;
        VkInstance instance = VK_NULL_HANDLE;
        VkPhysicalDevice gpu = VK_NULL_HANDLE;
        VkDevice device = VK_NULL_HANDLE;
    } vulkan;

    Pool<XrActionSet, ActionSet> action_sets;
    Pool<XrAction, Action> actions;
    std::map<std::string, std::multimap<XrAction, Source>> bindings; ///< by profile
    std::optional<Session> session;

    XrPath intern(const std::string& text);
    const std::string& text_of(XrPath path) const;

    template <typename Event>
    void post(const Event& event) {
        std::memcpy(&events.emplace_back(), &event, sizeof event);
    }
};

std::optional<Runtime>& runtime_slot();

/// These refuse a handle that is not live.
Runtime& runtime();
Runtime& runtime(XrInstance instance, XrSystemId system = system_id);
Session& session(XrSession handle);
Session& running_session(XrSession handle);
XrSession session_handle();

void require_stereo(XrViewConfigurationType type);
void require_unit_quaternion(const XrPosef& pose);

/// For the four commands in which a runtime may use the application's queue.
void use_queue(const std::string& command);

/// Plays the script for one frame, and posts the events that follow from it.
void tick();

/// Steps the session's state towards what the world wants, one legal transition at a time.
void update_session_state();

/// Makes the script's recentring known, a few frames before it takes effect.
void announce_recentring();

/// The inputs that an action is bound to on the present controllers.
std::vector<Source> sources_of(XrAction action, XrPath subaction_path);

} // namespace scripted_xr
