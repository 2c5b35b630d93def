#pragma once

#include "part/built_part.hpp"
#include "part/feature.hpp"
#include "recognition/ink.hpp"
#include "recognition/rulebook.hpp"

namespace trihedra {

/// What new ink is read against.
struct Context {
    const BuiltPart& part;
    std::span<const Feature> features; ///< those that made the part
    const Rulebook& rules;
    std::optional<Frame> datum; ///< a plane (its XY) to draw on as on a face
    bool snapping = true;
};

/// One way to understand some of the ink.
struct Reading {
    /// Without an id. Nothing for a closed profile that still waits for its pull.
    std::optional<Feature> feature;
    std::vector<int> strokes; ///< ids, rising
    /// The evidence for it, above zero. Scores add up: one reading of all the ink compares with the sum of several
    /// readings of its parts.
    double score = 0;
    bool provisional = false;   ///< a shorthand that is also how fuller ones begin, as two lines begin a block
    bool off_isometric = false; ///< read from a picture in another projection, so the solid is not under the ink
    std::vector<std::string> reasons;
    bool open_all_round = false; ///< a lone loop, which a stroke anywhere near it may continue
    /// mm. How far this hand strays from what it means, in the feature's own plane. Zero for entered curves.
    double wobble = 0;
    /// The closed loops that wait for their pull, if there is no feature. Its plane is in model space.
    std::optional<CrossSection> waiting;
};

enum class Wanted { all, best };

/// The readings of the ink, best first. Each uses at least one stroke whose id is `first_fresh` or more: older ink is
/// only there to be adopted. The best alone takes a fraction of the work.
std::vector<Reading> recognise(std::span<const InkPtr> ink, int first_fresh, const Context& context,
                               Wanted wanted = Wanted::all);

/// All the closed loops of the ink that wait, extruded towards the eye by exactly `length`. On a face a negative length
/// cuts. Nothing if no loop waits.
std::optional<Reading> pull_waiting(std::span<const InkPtr> ink, double length, const Context& context);

/// Whether the ink is nothing but closed loops and the beginning of one more, so that it may yet become one profile.
bool may_become_profile(std::span<const InkPtr> ink);

/// A reading that has a feature, made to add, cut or intersect whatever the ink said, and named anew.
Reading with_operation(Reading reading, Operation operation, const Context& context);

} // namespace trihedra
