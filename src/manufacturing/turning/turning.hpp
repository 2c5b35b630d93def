#pragma once

#include "manufacturing/features/machining_feature.hpp"

namespace trihedra::manufacturing {

/// A piece of a half section. Its x runs along the axis from the part's left end, and its y is the radius.
struct ProfileEdge {
    std::vector<Vec2> points; ///< two for a line
    double radius = 0;        ///< of an arc
    Vec2 centre = Vec2::Zero();

    bool is_line() const { return points.size() == 2; }
    /// "line", "arc" or "curve".
    std::string_view kind() const { return is_line() ? "line" : radius > 0 ? "arc" : "curve"; }
    /// From a to h, clockwise from up, by the way from its start to its end.
    char letter() const;
};

struct TurnedFeature {
    std::string type;          ///< "cylindrical", "s_step", "sd_slot", ...
    std::size_t edge = 0;      ///< its base, in the profile
    std::vector<Vec2> corners; ///< from the top of its left wall to the top of its right
    std::vector<Measure> dimensions;
};

/// A hollow on the axis.
struct Bore {
    std::string opens;              ///< "through", "left", "right" or "closed"
    std::vector<ProfileEdge> edges; ///< from left to right
    std::string code;
    std::vector<Measure> dimensions;
};

struct Turning {
    Vec3 origin = Vec3::Zero(); ///< where the axis leaves the left end
    Vec3 axis = Vec3::UnitX();
    std::vector<ProfileEdge> profile; ///< the outside, from left to right
    std::string code;
    double length = 0, diameter = 0; ///< of the blank
    std::vector<TurnedFeature> features;
    std::vector<Bore> bores;
    double volume = 0; ///< mm³ of the swept solid
    Faces other_faces; ///< flats, cross holes and the like, which the lathe leaves to a mill
};

} // namespace trihedra::manufacturing
