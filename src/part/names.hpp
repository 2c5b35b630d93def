#pragma once

#include <array>
#include <compare>
#include <string>

namespace trihedra {

/// Given once, in order from 1, and never reused.
struct FeatureId {
    int number = 0;

    std::string text() const { return "f" + std::to_string(number); }
    auto operator<=>(const FeatureId&) const = default;
};

/// A face is named by the feature that made it and its role there, so the name outlives changes to other features.
/// The pieces of a face that was split share its name; faces that merge take the oldest of theirs.
struct FaceName {
    FeatureId feature;
    std::string role; ///< "start", "end", "side2", "hole1.side0", "blend", ...

    std::string text() const { return feature.text() + "." + role; }
    auto operator<=>(const FaceName&) const = default;
};

/// An edge is named by the faces that meet in it, the lesser first.
using EdgeName = std::array<FaceName, 2>;

} // namespace trihedra
