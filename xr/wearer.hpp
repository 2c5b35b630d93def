#pragma once

#include "editor/workspace.hpp"
#include "xr/gestures.hpp"
#include "xr/overlay.hpp"

namespace trihedra::xr {

/// The person in the headset as an author in the workspace. It knows nothing of OpenXR.
class Wearer {
public:
    Wearer(Workspace& workspace, Author author);
    ~Wearer() { leave(); }
    Wearer(const Wearer&) = delete;
    Wearer& operator=(const Wearer&) = delete;

    void update(const FrameInput& input);

    /// For when the headset is off or gone: a stroke in hand is kept as far as it got.
    void leave();

    /// Nothing until the head has been found.
    std::optional<glm::mat4> model_to_room() const;

    /// The workspace's scene with the overlay, as of the last update.
    Scene scene() const;

private:
    struct StrokeInHand {
        Side side;
        std::chrono::nanoseconds last_tracked;
    };
    struct Grab {
        Side side;
        Pose model_from_tip;
    };

    void place_model();
    void move_model(Side side, const Intent& intent);
    void draw(Side side, const Intent& intent);
    void end_stroke();
    void share_presence();

    std::optional<Pose> tracked_tip(Side side) const;
    Sphere3 work() const;
    double span() const;

    Workspace& workspace_;
    Author author_;
    FrameInput input_;
    Status status_;
    PerSide<Gestures> gestures_{Gestures(Side::left), Gestures(Side::right)};
    Overlay overlay_;

    std::optional<Placement> placement_;
    bool placement_is_final_ = false;
    Pose head_;          ///< as last known
    Sphere3 eased_work_; ///< follows the part, so that the words glide when it grows
    IsoView view_;
    std::optional<StrokeInHand> stroke_;
    std::optional<Grab> grab_;
    bool present_ = false;
};

} // namespace trihedra::xr
