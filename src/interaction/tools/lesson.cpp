#include "interaction/tools/lesson.hpp"

#include "interaction/seat.hpp"
#include "scene/palette.hpp"

#include <algorithm>

namespace trihedra {
namespace {

constexpr int circle_step = 3;
constexpr int last_step = 5;
constexpr int circle_points = 48;
const Bounds first_block{Vec3(-70, -50, 0), Vec3(70, 50, 40)};

// In points.
constexpr float guide_width = 9;
constexpr float start_diameter = 13;

constexpr std::array<const char*, last_step + 1> hints{
    "1 of 5: trace the blue line from its dot. It need not be neat",
    "2 of 5: trace the next edge from the same corner",
    "3 of 5: a third edge makes it a block",
    "4 of 5: trace the circle on top of the block",
    "5 of 5: a line into the block cuts a hole; one out of it would add a boss",
    "That is all. Confirm, or just pause"};

Polyline3 guide(int step, const Bounds& block) {
    const Vec3 corner(block.max().x(), block.min().y(), block.max().z());
    if (step < circle_step) {
        return {corner, corner + Vec3(-1, 1, -1)[step] * block.sizes()[step] * Vec3::Unit(step)};
    }
    const Vec3 centre(block.center().x(), block.center().y(), block.max().z());
    if (step > circle_step) {
        return {centre, centre - 1.25 * block.sizes().z() * Vec3::UnitZ()};
    }
    Polyline3 circle;
    for (int i = 0; i <= circle_points; ++i) {
        const double angle = 2 * pi * i / circle_points;
        circle.emplace_back(centre +
                            block.sizes().head<2>().minCoeff() / 4 * Vec3(std::cos(angle), std::sin(angle), 0));
    }
    return circle;
}

} // namespace

Lesson::Lesson(Seat& seat)
    : Tool(seat), running_(!seat.preferences().taught), was_taught_(!running_), block_(first_block) {}

void Lesson::set_running(bool running) {
    running_ = running;
    was_taught_ = true;
    has_drawn_ = false;
    step_ = 0;
    block_ = first_block;
    seat_.prefer([](Preferences& preferences) { preferences.taught = true; });
}

void Lesson::update(bool /*rebuilt*/) {
    const bool taught_elsewhere = !std::exchange(was_taught_, seat_.preferences().taught) && was_taught_;
    if (!running_) {
        return;
    }
    const Snapshot& snapshot = seat_.snapshot();
    const std::vector<Feature>& features = *snapshot.features;
    const auto strokes =
        static_cast<int>(std::ranges::count(snapshot.still.loose, seat_.author(), &LooseStroke::author));
    has_drawn_ = has_drawn_ || strokes > 0;
    if (const bool part_came_from_elsewhere = !features.empty() && !has_drawn_;
        part_came_from_elsewhere || taught_elsewhere) {
        running_ = false;
    } else if (features.size() > 1) {
        // Whoever makes a second feature, of whatever kind, has the idea.
        set_running(false);
    } else {
        const Bounds& built = snapshot.still.part->bounds;
        block_ = features.empty() || built.isEmpty() ? first_block : built;
        step_ = features.empty() ? std::min(strokes, circle_step) : std::min(circle_step + strokes, last_step);
    }
}

std::string Lesson::hint() const {
    return running_ ? hints.at(step_) : "";
}

void Lesson::show(Scene& scene) {
    for (int step = step_; running_ && step < (step_ < circle_step ? circle_step : last_step); ++step) {
        const Polyline3 points = guide(step, block_);
        Polyline& line = scene.lines.emplace_back(
            Polyline{.colour = palette::faded(palette::add, step == step_ ? 0.55F : 0.16F), .width = guide_width});
        std::ranges::transform(points, std::back_inserter(line.points), to_glm);
        if (step == step_) {
            scene.dots.push_back({line.points.front(), palette::add, start_diameter});
        }
    }
}

} // namespace trihedra
