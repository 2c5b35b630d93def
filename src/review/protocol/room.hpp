#pragma once

#include "editor/session/presence.hpp"
#include "geometry/polyline.hpp"
#include "review/host/access.hpp"
#include "scene/scene.hpp"

#include <nlohmann/json_fwd.hpp>

#include <map>

// The people in a review, and what they are doing at the moment. None of this is stored.
namespace trihedra::review {

/// A parallel view of the part.
struct View {
    Vec3 eye = Vec3(1, -1, 1).normalized(); ///< the direction towards it
    Vec3 target = Vec3::Zero();
    double span = 300; ///< mm across its shorter side

    bool operator==(const View&) const = default;
};

struct Pose {
    Presence body; ///< empty unless they wear a headset
    std::optional<Vec3> pointer;
    std::optional<View> view;
    std::vector<Polyline3> ink;      ///< still being drawn, or not yet read by the host
    std::optional<std::size_t> step; ///< how many features they see, while they step through the history
};

struct Person {
    std::string id; ///< of one page or one run of the app
    std::string name;
    Role role = Role::view;
    bool in_browser = false;
    bool hosting = false;
    Colour colour{0};
};

struct Room {
    std::string you;    ///< the id; empty until the host has said welcome
    std::string person; ///< who you are from one visit to the next
    Role role = Role::view;
    std::vector<Person> people; ///< you too
    std::string presenter;
    std::map<std::string, std::shared_ptr<const Pose>> poses;

    std::optional<Failure> trouble; ///< why the host cannot be reached, while it cannot
    bool ended = false;             ///< and will not be tried again

    const Person* find(const std::string& id) const;
    const Pose* pose_of(const std::string& id) const;
};

/// The document's name for a guest's window ("") or headset. Each has its own open feature and its own undo.
std::string author_for(const std::string& person, const std::string& seat);

/// Nothing for an author at the host's own computer.
std::string person_of(const std::string& author);
std::string seat_of(const std::string& author);

nlohmann::json view_json(const View& view);
nlohmann::json pose_json(const Pose& pose);
nlohmann::json person_json(const Person& person);

View read_view(const nlohmann::json& json);
Pose read_pose(const nlohmann::json& json);
Person read_person(const nlohmann::json& json);

} // namespace trihedra::review
