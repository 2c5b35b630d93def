#include "xr/wearer.hpp"

#include "scene/palette.hpp"

namespace trihedra::xr {
namespace {

using namespace std::chrono_literals;

/// m. How wide a stretch a hand covers without its owner leaning.
constexpr double arms_reach = 0.5;

/// m. A part that is brought back is scaled to the last of these radii, unless its own is between the others.
constexpr float least_handy_radius = 0.02F;
constexpr float most_handy_radius = 0.35F;
constexpr float handy_radius = 0.15F;

constexpr auto glide_time = 150ms;

/// Pulling a trigger tips the pen, so a press counts where it pointed before, unless the pull was slower than this.
constexpr auto quick_pull = 150ms;
constexpr float resting_trigger = 0.02F;

constexpr float seated_turn = glm::radians(45.F);

// Strengths, which tell the ticks apart.
constexpr float snap_tick = 0.2F;
constexpr float touch_tick = 0.4F;
constexpr float commit_tick = 0.8F;

Frame to_frame(const Pose& pose) {
    const glm::quat& q = pose.orientation;
    return {to_eigen(pose.position), Eigen::Quaterniond(q.w, q.x, q.y, q.z).normalized().toRotationMatrix()};
}

} // namespace

Wearer::Wearer(Studio& studio, Author author) : seat_(studio, std::move(author)) {}

void Wearer::update(const FrameInput& input) {
    const std::chrono::duration<float> elapsed = input.time - input_.time;
    input_ = input;
    ticks_ = {};
    room_.offers_passthrough = input.offers_passthrough;
    const float progress = 1 - std::exp(-(elapsed / glide_time));
    eased_work_ = {glm::mix(eased_work_.centre, work().centre, progress),
                   glm::mix(eased_work_.radius, work().radius, progress)};
    place_model();
    if (!placement_) {
        return;
    }
    if (const Handedness leading = choose_leading_hand(); std::exchange(leading_, leading) != leading) {
        pen_.lift();
        gestures_ = {};
    }
    PerSide<HandIntent> intents;
    for (const Handedness side : both_sides) {
        intents[side] = gestures_[side].update(input.hands[side], side == leading_, input.time);
    }
    // The model moves first, so that ink lands where this frame shows the pen.
    move_model(intents);
    look();
    for (const Handedness side : both_sides) {
        obey(side, intents[side]);
    }
    point(intents[leading_]);
    tick_for_the_work();
    share_presence();
    make_scene();
}

void Wearer::leave() {
    pen_.lift();
    handling_ = {};
    gestures_ = {};
    if (std::exchange(present_, false)) {
        seat_.workspace().set_presence(seat_.author(), {});
    }
}

std::optional<glm::mat4> Wearer::model_to_room() const {
    return placement_ ? std::optional(placement_->model_to_room()) : std::nullopt;
}

/// A stylus leads in whichever hand it is, and so does a controller that is alone.
Handedness Wearer::choose_leading_hand() const {
    const Handedness preferred = seat_.preferences().left_handed ? Handedness::left : Handedness::right;
    const std::optional<HandInput>& own = input_.hands[preferred];
    const std::optional<HandInput>& other = input_.hands[other_side(preferred)];
    // Bare hands drop out of view all the time, which must not swap them.
    const bool alone = other && !own && other->implement != Implement::bare_hand;
    const bool holds_the_stylus =
        other && own && other->implement == Implement::stylus && own->implement != Implement::stylus;
    return alone || holds_the_stylus ? other_side(preferred) : preferred;
}

/// The first frames may come while the headset still lies on the desk, so the model is placed once more when it is
/// tracked and in focus.
void Wearer::place_model() {
    if (input_.recentred) {
        pen_.lift();
        palette_.close();
        placement_is_final_ = false;
        room_.bring_back = true;
    }
    if (!input_.head) {
        return;
    }
    head_ = input_.head->pose;
    const bool worn = input_.head->tracked && input_.focused;
    if (std::exchange(room_.bring_back, false) || !placement_ || (worn && !placement_is_final_)) {
        bring_back();
        placement_is_final_ = worn;
    }
    if (std::exchange(room_.full_size, false)) {
        placement_->scale_about(placement_->to_room(work().centre), full_size);
    }
    // Following someone means seeing the side of the part that they see.
    if (const std::optional<Sight> wanted = std::exchange(seat_.wanted_sight, std::nullopt)) {
        const auto bearing = [](const IsoView& view) { return std::atan2(view.signs[1], view.signs[0]); };
        const auto turn = static_cast<float>(bearing(view_) - bearing(IsoView::nearest(wanted->towards_eye)));
        if (!pen_.is_down() && !seat_.status().feature_open) {
            placement_->turn_about(placement_->to_room(work().centre),
                                   glm::angleAxis(turn, placement_->pose.orientation * glm::vec3(0, 0, 1)));
        }
    }
    room_.mm_per_metre = placement_->mm_per_metre;
}

void Wearer::bring_back() {
    pen_.lift();
    handling_ = {};
    const Sphere3 part = work();
    float scale = placement_ ? placement_->mm_per_metre : full_size;
    if (part.radius > 0 && (part.radius / scale < least_handy_radius || part.radius / scale > most_handy_radius)) {
        scale = part.radius / handy_radius;
    }
    placement_ = Placement::in_front_of(head_, part, scale, seat_.preferences().seated);
}

void Wearer::move_model(const PerSide<HandIntent>& intents) {
    PerSide<std::optional<Pose>> holding;
    for (const Handedness side : both_sides) {
        holding[side] = intents[side].grabbing ? input_.tracked_tip(side) : std::nullopt;
        placement_is_final_ = placement_is_final_ || holding[side] || intents[side].drawing;
    }
    if (handling_.update(holding, *placement_)) {
        tick(Handedness::left, snap_tick);
        tick(Handedness::right, snap_tick);
    }
}

void Wearer::look() {
    const glm::vec3 eye = placement_->to_model(head_).position;
    const std::optional<Pose> tip = input_.tracked_tip(leading_);
    const glm::vec3 at = tip && !palette_.is_open() ? placement_->to_model(*tip).position : work().centre;
    if (!seat_.status().feature_open && !pen_.is_down()) {
        view_ = view_.following(to_eigen(eye - at));
    }
    seat_.update({.viewpoint = {view_, arms_reach * placement_->mm_per_metre},
                  .target = to_eigen(work().centre),
                  .towards_eye = to_eigen(eye - work().centre).normalized(),
                  .eye = to_eigen(eye),
                  .point_size = radians_per_point});
}

void Wearer::obey(Handedness side, const HandIntent& intent) {
    room_.bring_back = room_.bring_back || intent.bring_back;
    if (intent.palette && palette_.is_open()) {
        palette_.close();
    } else if (intent.palette) {
        palette_.open();
    }
    if (!intent.action) {
        return;
    }
    const bool sideways = intent.action == Action::undo || intent.action == Action::redo;
    if (intent.by_stick && !sideways && palette_.is_pointed_at()) {
        palette_.turn_page(intent.action == Action::next_reading ? -1 : 1);
    } else if (intent.by_stick && sideways && side != leading_ && seat_.preferences().seated) {
        // Whoever cannot walk round the part turns it instead.
        placement_->turn_about(placement_->to_room(work().centre),
                               glm::angleAxis(intent.action == Action::redo ? seated_turn : -seated_turn, room_up));
    } else if (intent.action != Action::confirm || !seat_.back_out() || seat_.status().feature_open) {
        seat_.perform(*intent.action);
    }
}

void Wearer::point(const HandIntent& intent) {
    const std::optional<Pose> tip = input_.tracked_tip(leading_);
    if (tip && (input_.hands[leading_]->draw < resting_trigger || input_.time - aim_time_ > quick_pull)) {
        aim_ = *tip;
        aim_time_ = input_.time;
    }
    const Handedness off_hand = other_side(leading_);
    palette_.update(head_, input_.tracked_tip(off_hand), off_hand);
    const bool may_point = tip && !pen_.is_down() && !handling_.holds(off_hand) && !handling_.holds(leading_);
    if (palette_.point(may_point ? std::optional(intent.starts_drawing ? aim_ : *tip) : std::nullopt)) {
        if (intent.starts_drawing && palette_.press()) {
            tick(leading_, snap_tick);
        }
        seat_.hover(std::nullopt);
    } else {
        pen_.update(input_, leading_, intent, tip, aim_, *placement_);
        if (pen_.touched()) {
            tick(leading_, touch_tick);
        }
    }
}

void Wearer::tick_for_the_work() {
    const Status& status = seat_.status();
    const std::string reading = status.feature_open ? status.readings.at(status.reading).dimensions : "";
    const std::string last_reading = std::exchange(reading_, reading);
    if (std::exchange(feature_count_, status.features.size()) < status.features.size() && !last_reading.empty()) {
        tick(leading_, commit_tick);
    }
    if (std::exchange(seat_.snapped, false) || (status.snapping && !reading.empty() && reading != last_reading)) {
        tick(leading_, snap_tick);
    }
}

void Wearer::tick(Handedness side, float strength) {
    if (input_.hands[side]) {
        ticks_[side] = std::max(ticks_[side], strength);
    }
}

void Wearer::share_presence() {
    Presence presence{.head = to_frame(placement_->to_model(head_)),
                      .up = to_eigen(glm::conjugate(placement_->pose.orientation) * room_up),
                      .mm_per_metre = placement_->mm_per_metre};
    for (const Handedness side : {leading_, other_side(leading_)}) {
        if (const std::optional<Pose> tip = input_.tracked_tip(side)) {
            presence.hands.push_back(to_frame(placement_->to_model(*tip)));
        }
    }
    seat_.workspace().set_presence(seat_.author(), presence);
    present_ = true;
}

void Wearer::make_scene() {
    const bool shows_palette = palette_.is_open() && !handling_.holds(other_side(leading_));
    scene_ = seat_.scene(shows_palette ? std::vector{palette_.panel(*placement_)} : std::vector<Panel>());
    if (input_.offers_passthrough && seat_.preferences().passthrough) {
        scene_.backdrop = Backdrop::clear;
    }
    for (const Handedness side : both_sides) {
        if (const auto& hand = input_.hands[side]; hand && hand->tip) {
            const bool active = (side == leading_ && pen_.is_down()) || handling_.holds(side);
            overlay_.add_hand(scene_, *placement_, *hand->tip, side == leading_, active);
        }
    }
    const auto in_model = [&](glm::vec3 point) { return placement_->to_model({point}).position; };
    const std::optional<Pose> tip = input_.tracked_tip(leading_);
    if (tip && palette_.is_pointed_at()) {
        Overlay::add_ray(scene_, in_model(tip->position), in_model(palette_.pointed_at()));
    } else if (const std::optional<Vec3> aimed = seat_.aimed_at(); tip && aimed && !pen_.is_down()) {
        Overlay::add_ray(scene_, in_model(tip->position), to_glm(*aimed));
    }
    if (handling_.scaling()) {
        const glm::vec3 left = in_model(input_.tracked_tip(Handedness::left)->position);
        const glm::vec3 right = in_model(input_.tracked_tip(Handedness::right)->position);
        scene_.lines.push_back({{left, right}, palette::add, 1.5F});
        scene_.labels.push_back(
            {scale_text(placement_->mm_per_metre), (left + right) / 2.F, {}, 15, palette::paper, palette::add});
    }
    // The palette has its own line for a notice, and would half cover these.
    if (!shows_palette) {
        Overlay::add_words(scene_, *placement_, head_, eased_work_, seat_, input_.legend);
    }
}

Sphere3 Wearer::work() const {
    const Bounds& bounds = seat_.status().part_bounds;
    return bounds.isEmpty() ? Sphere3()
                            : Sphere3{to_glm(bounds.center()), static_cast<float>(bounds.diagonal().norm() / 2)};
}

} // namespace trihedra::xr
