#pragma once

#include <array>
#include <compare>
#include <optional>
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

/// The inverses of `text`, for files, messages and typed arguments.
std::optional<FeatureId> parse_feature_id(std::string_view text);
std::optional<FaceName> parse_face_name(std::string_view text);

/// One dimension of a feature, by the name that `set` knows it by: "length", "bore", "d3".
struct DimensionId {
    std::string name;

    auto operator<=>(const DimensionId&) const = default;
};

/// An edge is named by the faces that meet in it, the lesser first.
using EdgeName = std::array<FaceName, 2>;

} // namespace trihedra
