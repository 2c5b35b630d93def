// A constrained sketch: what a profile means, as opposed to where its curves happen to be.
#pragma once

#include "base/units.hpp"
#include "geometry/profile.hpp"

#include <optional>
#include <string>

namespace trihedra {

/// Given once and never reused. A sketch's own curves count up from 1, and its fixed curves down from -1.
struct CurveId {
    int number = 0;

    bool is_fixed() const { return number < 0; }
    std::string text() const { return is_fixed() ? "p" + std::to_string(-number) : "c" + std::to_string(number); }
    auto operator<=>(const CurveId&) const = default;
};

/// A curve, or one of its points.
struct Entity {
    enum class Part { whole, from, to, centre };

    CurveId curve;
    Part part = Part::whole;

    std::string text() const; ///< "c3", "c1.from", "c2.centre"
    auto operator<=>(const Entity&) const = default;
};

std::optional<Entity> parse_entity(std::string_view text);

struct SketchCurve {
    CurveId id;
    Curve curve;
    std::string role; ///< of the face that it sweeps out

    bool operator==(const SketchCurve&) const = default;
};

/// Curves that follow one another end to start. A hole belongs to the last outline before it.
struct Chain {
    enum class Use { outline, hole, open };

    std::vector<SketchCurve> curves;
    Use use = Use::outline;

    bool operator==(const Chain&) const = default;
};

/// Something outside the sketch, seen in its plane: a line, a circle, or a point as a circle of no radius.
struct FixedCurve {
    CurveId id;
    Curve at_rest; ///< where it was when the sketch's own curves were where they are stored
    Curve now;

    bool operator==(const FixedCurve&) const = default;
};

/// What a constraint says of its entities `of` and `to`. Where that is about a place, a list stands for the middle of
/// its entities, and an empty list for the middle of the whole profile.
enum class Relation {
    along,         ///< a line runs in the direction `along`: it is level, upright or at a set slope
    parallel,      ///< two lines
    perpendicular, ///< two lines
    tangent,       ///< two curves, where they join or else anywhere
    equal,         ///< two lengths, or two radii
    regular,       ///< the lines `of` are a regular polygon
    concentric,    ///< two places are one
    aligned,       ///< two places are equally far in the direction `along`
    centred,       ///< as aligned, where a place is a middle
    flush,         ///< a point or a whole line lies on the curve `to`
    even,          ///< each of two entities `of` is equally far from its line in `to`
    // Those from here on are dimensions, and have a value.
    distance, ///< between two entities; with `along`, signed
    radius,
    diameter, ///< of a round curve; with `along`, twice the reach from the origin of an entity, or of the profile
    length,
    angle,  ///< degrees, between two lines
    extent, ///< of the whole profile in the direction `along`
    place,  ///< of `of`, from the origin in the direction `along`
};

std::string_view name_of(Relation relation);
std::optional<Relation> find_relation(std::string_view name);

struct Constraint {
    Relation relation = Relation::along;
    std::vector<Entity> of, to;
    Vec2 along = Vec2::Zero(); ///< a unit vector, or zero
    double value = 0;
    /// Of an inferred one, from 0 to 1: in a conflict the least believed gives way. A stated one has none, and holds.
    std::optional<double> belief;
    std::string name;     ///< lasting, and unique in its feature: "r4", "d2", or a size of the shape such as "width"
    bool is_size = false; ///< it is one of the sizes of its feature's shape, and has that name

    bool is_stated() const { return !belief; }
    bool is_dimension() const { return relation >= Relation::distance; }
    Quantity quantity() const { return relation == Relation::angle ? Quantity::angle : Quantity::length; }
    bool uses(CurveId curve) const;
    bool uses_fixed_curves() const;
    bool operator==(const Constraint&) const = default;
};

/// Curves as they were drawn, and what holds between them. Solving it changes nothing here, so a result depends only
/// on the values that are set, and not on the order in which they were.
struct Sketch {
    /// What stays where it is when nothing else places the profile.
    enum class Anchor { low_corner, middle, axis /* x = 0, of a turned section */ };

    std::vector<Chain> chains;
    std::vector<FixedCurve> fixed;
    std::vector<Constraint> constraints;
    Anchor anchor = Anchor::low_corner;

    /// Null if there is none. A fixed curve is given as it is now.
    const Curve* find(CurveId id) const;
    const Constraint* find(std::string_view name) const;
    bool operator==(const Sketch&) const = default;
};

Path path_of(const Chain& chain);
std::vector<Profile> regions_of(std::span<const Chain> chains);

/// Whether two lists of regions have the same loops, of the same kinds of curve.
bool are_made_alike(const std::vector<Profile>& one, const std::vector<Profile>& other);

/// Gives the chains the curves of regions that are made like them, moved by `origin`.
void take_curves(std::vector<Chain>& chains, const std::vector<Profile>& regions, const Vec2& origin);

/// The circle that a circle or an arc lies on; null for other curves.
const Circle* circle_of(const Curve& curve);

/// Where an entity's place is: a whole curve's is its centre, or else the middle between its ends.
Vec2 place_of(const Curve& curve, Entity::Part part);

} // namespace trihedra
