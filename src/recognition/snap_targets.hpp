#pragma once

#include "recognition/anchoring.hpp"

namespace trihedra {

/// What of the part a placed feature may snap to, and the round values that it may take otherwise. Coordinates are
/// along the feature's axes, from the model's origin.
class SnapTargets {
public:
    /// What is snapped to is added to `reasons`.
    SnapTargets(const Placement& placement, const Drawing& drawing, const Context& context,
                std::vector<std::string>& reasons);

    /// mm, within which the feature snaps to the part.
    double reach() const { return reach_; }
    bool on_curved_face() const { return placement_.face && placement_.face->surface != Surface::plane; }
    /// Rounding a place moves it by no more than this from now on, so that several regions keep their alignment.
    void keep_places_within(double distance) { shift_rounding_ = std::min(shift_rounding_, distance); }

    /// A round size, no further than `room` from the value.
    double size(double value, double room = std::numeric_limits<double>::infinity()) const;
    /// Of the faces and edges that lie across an axis.
    std::optional<double> level_near(int axis, double value, double reach) const;

    /// Gives a stretch along an axis its parent's length, even walls or a round length, and places it.
    void snap_stretch(int axis, double& low, double& length);
    /// The low end of a stretch that keeps its length: flush, centred, or at a round distance.
    double placed(int axis, double low, double length);
    /// The length of a pull from a face: level with another face, or round.
    double snapped_depth(double base, double length);
    /// Concentric with a round edge, centred, or at a round distance and clear of the sides.
    void place_circle(Circle& circle, bool is_hole);

    void note(const std::string& reason);

private:
    bool may_move(int axis) const;
    Bounds in_axes(const Face& face) const;
    void find_targets(const Bounds& own);
    double position(int axis, double value) const;
    std::optional<double> centred(int axis, double middle);

    const Placement& placement_;
    const BuiltPart& part_;
    std::vector<std::string>& reasons_;
    Mat3 axes_;
    double error_;
    Unit unit_;
    double rounding_ = 0, shift_rounding_ = 0, reach_ = 0; ///< mm
    Bounds anchor_;
    std::array<std::vector<double>, 3> levels_;
    std::vector<Circle> circles_; ///< the anchor's round edges
};

} // namespace trihedra
