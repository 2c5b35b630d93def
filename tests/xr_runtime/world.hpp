#pragma once

#include "api.hpp"

#include <glm/gtc/quaternion.hpp>

#include <optional>
#include <set>

namespace scripted_xr {

struct Pose {
    glm::vec3 position{0};
    glm::quat orientation{1, 0, 0, 0};

    static Pose from(const XrPosef& pose) {
        const auto& [q, p] = pose;
        return {{p.x, p.y, p.z}, {q.w, q.x, q.y, q.z}};
    }
    XrPosef to_xr() const {
        return {{orientation.x, orientation.y, orientation.z, orientation.w}, {position.x, position.y, position.z}};
    }
    Pose operator*(const Pose& local) const {
        return {position + orientation * local.position, orientation * local.orientation};
    }
    Pose inverse() const { return {glm::conjugate(orientation) * -position, glm::conjugate(orientation)}; }
};

enum class Tracking { tracked, inferred, lost };

struct Device {
    Pose pose; ///< on the stage, whose origin is on the floor; a controller's is its aim pose
    Tracking tracking = Tracking::tracked;
    std::map<std::string, float> inputs; ///< by component, such as "trigger/value"
};

/// Everything that a script controls.
struct World {
    std::map<std::string, Device> devices{
        {"head", {{{0, 1.6F, 0}}}}, {"left", {{{-0.2F, 1.3F, -0.35F}}}}, {"right", {{{0.2F, 1.3F, -0.35F}}}}};
    std::map<std::string, std::string> controllers{{"left", "oculus/touch_controller"},
                                                   {"right", "oculus/touch_controller"}};
    std::set<std::string> rejected_profiles;

    bool plugged_in = true;
    bool offers_srgb = true;
    bool offers_depth_format = false;
    bool offers_passthrough = false;
    bool uses_queue = false;

    std::uint32_t eye_width = 320;
    std::uint32_t eye_height = 320;

    bool worn = true;
    bool focus = true;
    bool wants_pictures = true;
    bool wants_exit = false;
    bool losing_session = false;
    std::string dies_in; ///< the command from which on the instance is lost
    int image_timeouts = 0;

    std::optional<Pose> recentre_to; ///< asked for, and not yet announced
    std::string capture;             ///< asked for, and not yet saved
};

} // namespace scripted_xr
