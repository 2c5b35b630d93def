#pragma once

#include "manufacturing/machining/machining.hpp"
#include "manufacturing/machining/sweeps.hpp"

#include <set>

namespace trihedra::manufacturing {

class FaceGraph;
struct Target;

/// A removal volume as an exact solid.
struct Cut {
    Solid solid;
    Vec3 direction;
    std::set<int> features;
    bool edge_cut = false;
    double floor_radius = 0;
};

/// The removal volumes of the part as it is after some of its features. The stock is the part, the cuts and what is
/// left.
struct Plan {
    Frame frame; ///< of the stock
    Bounds box;  ///< the stock in that frame
    Solid stock, part;
    std::vector<Cut> cuts;
    Solids left;
    std::vector<Update> updates;
    std::vector<Vec3> used; ///< directions that keep their place in the order, as long as a cut has them

    /// Those of the cuts, in the order in which they were first used.
    std::vector<Vec3> directions() const;
    double size() const { return box.diagonal().norm(); }
    /// Records a rule that the last feature called for.
    void note(const std::string& rule);
};

/// Whether a tool that comes from the direction gets to all of the solid without touching the obstacle.
bool is_accessible(const Solid& solid, const Vec3& direction, const Solid& obstacle, const Plan& plan,
                   const Booleans& booleans);

/// Adds a cut, and merges, reduces or slices it with those that it meets.
void admit(Plan& plan, Cut cut, const Booleans& booleans);

/// The layers of a solid whose faces all run along the direction or across it, from the top down. Otherwise none.
Solids slices_of(const Solid& solid, const Vec3& direction, const Plan& plan, const Booleans& booleans);

/// Makes cuts of as much of `plan.left` as tools can reach, from as few new directions as it finds. With `interact`,
/// they are admitted; otherwise just added.
void clear_left(Plan& plan, int feature, bool interact, const Booleans& booleans);

/// How far cuts go: to flat floors only; to slopes as well; or round awkward faces too.
enum class Reach { layers, slopes, everything };

/// The cuts that take what a tool from the direction can reach of one piece of what is left, from the top down.
std::vector<Cut> cuts_from(const Solid& left, const Vec3& direction, Reach reach, const Plan& plan,
                           const Target& target, const Booleans& booleans);

/// A point within what is left, and the area that it stands for.
struct Grain {
    Vec3 point;
    double weight = 0;
};
std::vector<Grain> grains_of(const FaceGraph& solid);

/// Few directions that between them see all of `plan.left` that any can, those in use first.
std::vector<Vec3> directions_for(const Plan& plan, const Target& target);

/// Gives up each set-up whose cuts can all be made in the others, and puts the cuts in an order of cutting.
void arrange(Plan& plan, const Booleans& booleans);

/// A cut that finds its material gone when its turn comes is dropped.
Validity audit(Plan& plan, const Booleans& booleans);

/// As plain values, without its validity.
Machining describe(const Plan& plan, const Target& target);

} // namespace trihedra::manufacturing
