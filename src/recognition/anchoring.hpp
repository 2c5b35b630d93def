#pragma once

#include "part/picking.hpp"
#include "recognition/drawing/drawing.hpp"
#include "recognition/hypothesis.hpp"
#include "recognition/recognise.hpp"

namespace trihedra {

/// A hypothesis given its place: on a face, on the datum plane or on its own.
struct Placement {
    Feature feature;
    const Face* face = nullptr; ///< the anchor
    bool standing_free = false;
    bool has_given_length = false; ///< its pull was typed, and is not to be rounded
    double cost = 0;
    std::string reason;
};

/// The cost of a feature that touches no face of a part that is already there.
inline constexpr double separate_body_cost = 5;

/// Every place where the hypothesis could be, given the ink. Some that cost over `gap` more than another are left out.
std::vector<Placement> place(const Hypothesis& hypothesis, const Drawing& drawing, const Context& context, double gap);

/// The model's axes, and those of the datum plane and of any oblique or curved face under the given seen points.
std::vector<Mat3> axes_under(std::span<const Vec3> points, const Drawing& drawing, const Context& context);

/// The surface that ink at this seen point lies on or hovers over.
std::optional<Hit> surface_under(const Vec3& point, const Drawing& drawing, const BuiltPart& part);

} // namespace trihedra
