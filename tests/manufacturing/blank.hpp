#pragma once

#include "manufacturing/analysis.hpp"

namespace trihedra::testing {

inline const Vec3 up = Vec3::UnitZ();

/// A part in the making: each call adds one design feature.
class Blank {
public:
    /// Ong's stock, 100 × 70 × 50 mm.
    static Blank block() { return Blank().add({0, 0, 0}, {100, 70, 50}); }

    Blank& feature(Shape shape, const Vec3& at, const Vec3& axis, Operation operation);
    Blank& add(const Vec3& low, const Vec3& high) { return box(low, high, Operation::add); }
    Blank& cut(const Vec3& low, const Vec3& high) { return box(low, high, Operation::cut); }
    Blank& drill(const Vec3& at, const Vec3& into, double diameter, double depth);
    Blank& boss(const Vec3& at, const Vec3& outwards, double diameter, double height);

    /// Cuts an outline in X and Y from the height `floor` up through the block's top.
    Blank& sink(const Path& outline, double floor);
    Blank& sink(const std::vector<Vec2>& corners, double floor) { return sink(polygon(corners), floor); }
    /// Cuts an outline in X and Z from the block's back face towards its front.
    Blank& channel(const Path& outline, double length);
    Blank& channel(const std::vector<Vec2>& corners, double length) { return channel(polygon(corners), length); }

    /// These take the edge that passes nearest to the point.
    Blank& chamfer(const Vec3& near, double size) { return blend(near, size, false); }
    Blank& fillet(const Vec3& near, double radius) { return blend(near, radius, true); }

    Blank moved(const Mat3& turn, const Vec3& shift) const;

    manufacturing::Findings findings(const manufacturing::Options& options) const;
    manufacturing::Findings features() const {
        return findings({.turning = false, .moulding = false, .machining = false});
    }

    std::vector<Feature> list;
    std::vector<manufacturing::Note> notes;

private:
    Blank& box(const Vec3& low, const Vec3& high, Operation operation);
    Blank& blend(const Vec3& near, double size, bool rounded);
};

/// A turn about no axis of the model.
Mat3 odd_turn();

/// The type and section of each feature, such as "slot/rectangular", in alphabetical order.
std::vector<std::string> kinds_of(const manufacturing::Findings& findings);

/// Throws if there is none.
const manufacturing::MachiningFeature& only(const manufacturing::Findings& findings, manufacturing::FeatureType type);
double measure(const std::vector<manufacturing::Measure>& measures, const std::string& name);

} // namespace trihedra::testing
