#include "review/comments/marks.hpp"

#include "editor/presentation/scene_maker.hpp"

namespace trihedra::review {
namespace {

constexpr Colour quiet_colour = palette::rgb(0x626a7c);
constexpr float face_tint = 0.22F;
constexpr float markup_width = 3; ///< points
constexpr float name_lift = 20;   ///< points

Polyline line_through(const Polyline3& points, const Colour& colour, float width, float hidden_opacity) {
    Polyline line{{}, colour, width, hidden_opacity};
    std::ranges::transform(points, std::back_inserter(line.points), to_glm);
    return line;
}

void show_person(const Person& person, const Pose& pose, Scene& scene) {
    Scene body;
    show_presence(pose.body, body);
    for (Polyline& line : body.lines) {
        line.colour = palette::faded(person.colour, line.colour.a);
        scene.lines.push_back(std::move(line));
    }
    for (const Polyline3& ink : pose.ink) {
        scene.lines.push_back(line_through(ink, person.colour, markup_width, 0.5F));
    }

    // A head is often out of the picture, so the name goes with what the person is doing.
    std::vector<Vec3> places;
    std::ranges::transform(pose.body.hands, std::back_inserter(places), &Frame::origin);
    if (pose.pointer && !places.empty()) {
        scene.lines.push_back(
            line_through({places.back(), *pose.pointer}, palette::faded(person.colour, 0.4F), 2, 0.3F));
    }
    if (pose.pointer || !pose.ink.empty()) {
        places.push_back(pose.ink.empty() ? *pose.pointer : pose.ink.back().back());
    }
    for (const Vec3& place : places) {
        scene.dots.push_back({to_glm(place), person.colour, 10});
    }
    if (!places.empty() || pose.body.head) {
        scene.labels.push_back({.text = person.name,
                                .at = to_glm(places.empty() ? pose.body.head->origin : places.back()),
                                .offset = {0, name_lift},
                                .colour = palette::paper,
                                .plate = person.colour});
    }
}

} // namespace

Colour colour_of(const Thread& thread, bool chosen) {
    return thread.resolved || !thread.attached ? (chosen ? palette::ink : quiet_colour) : comment_colour;
}

void show_markup(const Polyline3& line, const Colour& colour, Scene& scene) {
    scene.lines.push_back(line_through(line, colour, markup_width, 0.12F));
}

void show_thread(const Thread& thread, const BuiltPart& part, bool chosen, Scene& scene) {
    const Colour colour = colour_of(thread, chosen);
    for (const Polyline3& line : thread.markup) {
        show_markup(line, colour, scene);
    }
    scene.dots.push_back({to_glm(thread.at), colour});
    scene.labels.push_back({.text = std::to_string(thread.number),
                            .at = to_glm(thread.at),
                            .offset = {0, name_lift},
                            .colour = palette::paper,
                            .plate = colour});
    for (std::size_t face = 0; chosen && face < part.faces.size(); ++face) {
        if (part.faces[face].name.text() == thread.face) {
            scene.tint(face, palette::faded(comment_colour, face_tint));
        }
    }
}

void show_people(const Room& room, Scene& scene) {
    for (const Person& person : room.people) {
        if (const Pose* pose = room.pose_of(person.id)) {
            show_person(person, *pose, scene);
        }
    }
}

} // namespace trihedra::review
