#pragma once

#include "xr/air_pen.hpp"
#include "xr/handling.hpp"
#include "xr/overlay.hpp"
#include "xr/palette/palette.hpp"

namespace trihedra::xr {

/// The person in the headset, with a seat at the workspace. It knows nothing of OpenXR.
class Wearer {
public:
    Wearer(Studio& studio, Author author);
    ~Wearer() { leave(); }
    Wearer(const Wearer&) = delete;
    Wearer& operator=(const Wearer&) = delete;

    void update(const FrameInput& input);

    /// For when the headset is off or gone: a stroke in hand is kept as far as it got.
    void leave();

    /// Nothing until the head has been found.
    std::optional<glm::mat4> model_to_room() const;

    // As of the last update.
    const Scene& scene() const { return scene_; }
    const PerSide<float>& ticks() const { return ticks_; } ///< how hard each hand is to be ticked, from 0 to 1

private:
    Handedness choose_leading_hand() const;
    void place_model();
    void bring_back();
    void move_model(const PerSide<HandIntent>& intents);
    void obey(Handedness side, const HandIntent& intent);
    void look();
    void point(const HandIntent& intent);
    void tick_for_the_work();
    void tick(Handedness side, float strength);
    void share_presence();
    void make_scene();
    Sphere3 work() const;

    Seat seat_;
    Room room_;
    Palette palette_{seat_, room_};
    AirPen pen_{seat_};
    PerSide<Gestures> gestures_;
    Handling handling_;
    Overlay overlay_;

    FrameInput input_;
    Handedness leading_ = Handedness::right;
    Pose head_; ///< as last known
    Pose aim_;  ///< of the pen, from before its trigger began to move
    std::chrono::nanoseconds aim_time_{0};
    std::optional<Placement> placement_;
    bool placement_is_final_ = false;
    Sphere3 eased_work_; ///< follows the part, so that the words glide when it grows
    IsoView view_;
    bool present_ = false;

    std::string reading_; ///< the open one, as last felt
    std::size_t feature_count_ = 0;
    PerSide<float> ticks_{};
    Scene scene_;
};

} // namespace trihedra::xr
