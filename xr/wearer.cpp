#include "xr/wearer.hpp"

namespace trihedra::xr {
namespace {

/// m. How wide a stretch a hand covers without its owner leaning.
constexpr double arms_reach = 0.5;

/// A stroke bridges a shorter loss of tracking with a straight line. After a longer one the hand may be anywhere.
constexpr std::chrono::milliseconds longest_blink(120);

constexpr std::chrono::milliseconds glide_time(150);

Vec3 to_eigen(glm::vec3 vector) {
    return {vector.x, vector.y, vector.z};
}

Frame to_frame(const Pose& pose) {
    const glm::quat& q = pose.orientation;
    return {to_eigen(pose.position), Eigen::Quaterniond(q.w, q.x, q.y, q.z).normalized().toRotationMatrix()};
}

} // namespace

Wearer::Wearer(Workspace& workspace, Author author) : workspace_(workspace), author_(std::move(author)) {}

void Wearer::update(const FrameInput& input) {
    const std::chrono::duration<float> elapsed = input.time - input_.time;
    input_ = input;
    status_ = workspace_.status(author_);
    const float progress = 1 - std::exp(-(elapsed / glide_time));
    eased_work_ = {glm::mix(eased_work_.centre, work().centre, progress),
                   glm::mix(eased_work_.radius, work().radius, progress)};
    place_model();
    if (!placement_) {
        return;
    }
    const PerSide<Intent> intents{gestures_.left.update(input.hands.left), gestures_.right.update(input.hands.right)};
    // The model moves first, so that ink lands where this frame shows the pen.
    for (const Side side : both_sides) {
        move_model(side, intents[side]);
    }
    for (const Side side : both_sides) {
        draw(side, intents[side]);
        if (intents[side].action) {
            workspace_.perform(author_, *intents[side].action);
        }
    }
    share_presence();
}

void Wearer::leave() {
    end_stroke();
    grab_.reset();
    gestures_ = {Gestures(Side::left), Gestures(Side::right)};
    if (std::exchange(present_, false)) {
        workspace_.set_presence(author_, {});
    }
}

std::optional<glm::mat4> Wearer::model_to_room() const {
    return placement_ ? std::optional(placement_->model_to_room()) : std::nullopt;
}

Scene Wearer::scene() const {
    Scene scene = workspace_.scene(author_, span());
    for (const Side side : both_sides) {
        if (const auto& hand = input_.hands[side]; hand && hand->tip) {
            const bool active = (stroke_ && stroke_->side == side) || (grab_ && grab_->side == side);
            overlay_.add_pen(scene, *placement_, *hand->tip, active);
        }
    }
    Overlay::add_words(scene, *placement_, head_, eased_work_, status_, input_.legend);
    return scene;
}

/// The first frames may come while the headset still lies on the desk, so the model is placed once more when it is
/// tracked and in focus. Recentring is how a wearer asks for the model back.
void Wearer::place_model() {
    if (input_.recentred) {
        end_stroke();
        grab_.reset();
        placement_.reset();
        placement_is_final_ = false;
    }
    if (!input_.head) {
        return;
    }
    head_ = input_.head->pose;
    const bool worn = input_.head->tracked && input_.focused;
    if (!placement_ || (worn && !placement_is_final_)) {
        placement_ = Placement::in_front_of(head_, work());
        placement_is_final_ = worn;
    }
}

void Wearer::move_model(Side side, const Intent& intent) {
    const std::optional<Pose> tip = tracked_tip(side);
    if (grab_ && grab_->side != side) {
        return;
    }
    // Without tracking the hand lets go, and takes hold afresh wherever it turns up, so the model never jumps.
    if (!intent.grabbing || !tip) {
        grab_.reset();
    } else if (grab_) {
        placement_->pose = *tip * grab_->model_from_tip;
    } else {
        grab_ = {side, tip->inverse() * placement_->pose};
        placement_is_final_ = true;
    }
}

void Wearer::draw(Side side, const Intent& intent) {
    const std::optional<Pose> tip = tracked_tip(side);
    if (intent.starts_drawing && tip && !stroke_) {
        if (!status_.feature_open) {
            view_ =
                view_.following(to_eigen(placement_->to_model(head_).position - placement_->to_model(*tip).position));
        }
        workspace_.begin_stroke(author_, Medium::air, {view_, span()});
        stroke_ = {side, input_.time};
        placement_is_final_ = true;
    }
    if (!stroke_ || stroke_->side != side) {
        return;
    }
    if (!intent.drawing || (!tip && input_.time - stroke_->last_tracked > longest_blink)) {
        end_stroke();
    } else if (tip) {
        workspace_.extend_stroke(author_, to_eigen(placement_->to_model(*tip).position), input_.hands[side]->draw);
        stroke_->last_tracked = input_.time;
    }
}

void Wearer::end_stroke() {
    if (std::exchange(stroke_, std::nullopt)) {
        workspace_.end_stroke(author_);
    }
}

void Wearer::share_presence() {
    Presence presence{.head = to_frame(placement_->to_model(head_)), .mm_per_metre = placement_->mm_per_metre};
    for (const Side side : both_sides) {
        if (const std::optional<Pose> tip = tracked_tip(side)) {
            presence.hands.push_back(to_frame(placement_->to_model(*tip)));
        }
    }
    workspace_.set_presence(author_, presence);
    present_ = true;
}

std::optional<Pose> Wearer::tracked_tip(Side side) const {
    const std::optional<HandInput>& hand = input_.hands[side];
    return hand && hand->tip && hand->tip->tracked ? std::optional(hand->tip->pose) : std::nullopt;
}

Sphere3 Wearer::work() const {
    const Bounds& bounds = status_.part_bounds;
    if (bounds.isEmpty()) {
        return {};
    }
    const Vec3 centre = bounds.center();
    return {{centre.x(), centre.y(), centre.z()}, static_cast<float>(bounds.diagonal().norm() / 2)};
}

double Wearer::span() const {
    return arms_reach * placement_->mm_per_metre;
}

} // namespace trihedra::xr
