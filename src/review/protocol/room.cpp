#include "review/protocol/room.hpp"

#include "review/protocol/messages.hpp"

namespace trihedra::review {
namespace {

constexpr std::string_view guest_mark = "guest-";
constexpr std::size_t most_hands = 2;
/// mm. A view or a room that is smaller shows nothing, and would be divided by.
constexpr double least_span = 1e-3;

} // namespace

const Person* Room::find(const std::string& id) const {
    const auto found = std::ranges::find(people, id, &Person::id);
    return found == people.end() ? nullptr : &*found;
}

const Pose* Room::pose_of(const std::string& id) const {
    const auto found = poses.find(id);
    return found == poses.end() ? nullptr : found->second.get();
}

std::string author_for(const std::string& person, const std::string& seat) {
    return std::string(guest_mark) + person + "/" + seat;
}

std::string person_of(const std::string& author) {
    return author.starts_with(guest_mark) ? author.substr(0, author.find('/')).substr(guest_mark.size()) : "";
}

std::string seat_of(const std::string& author) {
    return author.starts_with(guest_mark) ? author.substr(author.find('/') + 1) : author;
}

Json view_json(const View& view) {
    return {{"eye", {view.eye.x(), view.eye.y(), view.eye.z()}},
            {"target", rounded(view.target)},
            {"span", rounded(view.span)}};
}

Json pose_json(const Pose& pose) {
    Json json = Json::object();
    if (pose.body.head) {
        json["head"] = frame_json(*pose.body.head);
        json["scale"] = rounded(pose.body.mm_per_metre);
    }
    for (const Frame& hand : pose.body.hands) {
        json["hands"].push_back(frame_json(hand));
    }
    if (pose.pointer) {
        json["pointer"] = rounded(*pose.pointer);
    }
    if (pose.view) {
        json["view"] = view_json(*pose.view);
    }
    for (const Polyline3& line : pose.ink) {
        json["ink"].push_back(flat(line));
    }
    if (pose.step) {
        json["step"] = *pose.step;
    }
    return json;
}

Json person_json(const Person& person) {
    return {{"id", person.id},
            {"name", person.name},
            {"role", role_name(person.role)},
            {"client", person.in_browser ? "browser" : "native"},
            {"hosting", person.hosting},
            {"colour", colour_json(person.colour)}};
}

View read_view(const Json& json) {
    const Vec3 eye = read_point(json.at("eye"));
    View view{eye.norm() > 1e-9 ? eye.normalized() : View().eye, read_point(json.at("target")),
              std::max(read_number(json.at("span")), least_span)};
    // Z is up in every view, so none can look straight along it.
    if (view.eye.head<2>().norm() < 1e-3) {
        view.eye = Vec3(0, -1e-3, view.eye.z()).normalized();
    }
    return view;
}

Pose read_pose(const Json& json) {
    expect(json.is_object(), "a pose is not an object");
    Pose pose;
    for (const auto& [key, value] : json.items()) {
        if (key == "head") {
            pose.body.head = read_frame(value);
        } else if (key == "scale") {
            pose.body.mm_per_metre = std::max(read_number(value), least_span);
        } else if (key == "hands") {
            expect(value.size() <= most_hands, "a pose has more than two hands");
            std::transform(value.begin(), value.end(), std::back_inserter(pose.body.hands), read_frame);
        } else if (key == "pointer") {
            pose.pointer = read_point(value);
        } else if (key == "view") {
            pose.view = read_view(value);
        } else if (key == "ink") {
            std::transform(value.begin(), value.end(), std::back_inserter(pose.ink), read_points);
            std::erase(pose.ink, Polyline3());
        } else if (key == "step") {
            pose.step = read_count(value);
        }
    }
    return pose;
}

Person read_person(const Json& json) {
    return {json.at("id").get<std::string>(),
            json.at("name").get<std::string>(),
            find_role(json.at("role").get<std::string>()).value_or(Role::view),
            json.at("client") == "browser",
            json.at("hosting").get<bool>(),
            read_colour(json.at("colour"))};
}

} // namespace trihedra::review
