#pragma once

#include "part/names.hpp"
#include "part/profile.hpp"

#include <memory>
#include <optional>

// A feature is what the designer meant. Each shape is given in its feature's frame and, unless it says otherwise,
// rises from the plane z = 0 along +Z.
namespace trihedra {

/// mm. The kernel cannot tell a smaller size from nothing, and a kilometre still leaves it its precision.
inline constexpr double smallest_size = 1e-3;
inline constexpr double largest_size = 1e6;
inline constexpr int most_copies = 500;

/// Has a corner at the origin.
struct Box {
    double length = 0, width = 0, height = 0; ///< along X, Y and Z
    bool operator==(const Box&) const = default;
};

struct Cylinder {
    double diameter = 0, length = 0;
    double bore = 0; ///< the inner diameter of a tube
    bool operator==(const Cylinder&) const = default;
};

/// Centred on the origin.
struct Sphere {
    double diameter = 0;
    bool operator==(const Sphere&) const = default;
};

struct Cone {
    double diameter = 0, top_diameter = 0, length = 0;
    bool operator==(const Cone&) const = default;
};

struct Prism {
    Profile profile;
    double length = 0;
    bool operator==(const Prism&) const = default;
};

struct Revolution {
    Path section; ///< closed; x is the distance from Z, y the height
    bool operator==(const Revolution&) const = default;
};

struct Sweep {
    Profile profile;
    Path path;          ///< from (0, 0), leaving along +y; y is Z, x is sideways
    double heading = 0; ///< of the path's x, about Z from X
    bool operator==(const Sweep&) const = default;
};

/// Straight lines from one closed path to another that lies `length` above it.
struct Ruled {
    Path bottom, top;
    double length = 0;
    bool operator==(const Ruled&) const = default;
};

/// A chamfer or a fillet.
struct Blend {
    EdgeName edge;
    double size = 0; ///< a chamfer's setback on each face, or a fillet's radius
    bool rounded = false;
    /// It takes only the edge of that name nearest to the frame's origin. Otherwise it takes all, which are the pieces
    /// of what was one edge when it was drawn.
    bool one_of_several = false;
    bool operator==(const Blend&) const = default;
};

/// The solids of a STEP file.
struct Import {
    std::shared_ptr<const std::string> step;
    bool operator==(const Import& other) const { return step == other.step || *step == *other.step; }
};

using Shape = std::variant<Box, Cylinder, Sphere, Cone, Prism, Revolution, Sweep, Ruled, Blend, Import>;

enum class Operation { add, cut, intersect };

/// Copies of a feature in a line, or round an axis. Its origin and a mirror's are in model space.
struct Pattern {
    bool circular = false;
    Vec3 origin = Vec3::Zero();
    Vec3 direction = Vec3::UnitX(); ///< of the line, or of the axis
    int count = 1;                  ///< with the original
    double extent = 0;              ///< mm from one to the next, or degrees from the first to the last
    bool operator==(const Pattern&) const = default;
};

/// A plane in which the feature and its pattern are mirrored. The originals stay.
struct Mirror {
    Vec3 origin, normal;
    bool operator==(const Mirror&) const = default;
};

struct Feature {
    FeatureId id;
    std::string name; ///< the designer's word for it, such as "through_hole"
    Shape shape;
    Operation operation = Operation::add;
    Frame frame;
    std::optional<FaceName> anchor;
    /// An extruded cut that runs on to the far side of whatever material starts within its length.
    bool through = false;
    /// How far an extrusion starts before z = 0, so that it meets a curved anchor all round.
    double lead_in = 0;
    /// Where its parent's origin was, and what radius a cylindrical anchor had, when it was placed: it follows both.
    Vec3 parent_origin = Vec3::Zero();
    double anchor_radius = 0;
    bool suppressed = false;
    std::optional<Pattern> pattern;
    std::optional<Mirror> mirror;
    bool operator==(const Feature&) const = default;
};

std::string_view shape_name(const Shape& shape);
std::string_view operation_name(Operation operation);
std::optional<Operation> find_operation(std::string_view name);

/// The feature that made its anchor, or the later of a blend's two faces.
std::optional<FeatureId> parent_of(const Feature& feature);

/// A box, a cylinder or a prism as the extrusion that it is.
std::optional<Prism> as_prism(const Shape& shape);

/// The length along Z of a box, a cylinder or a prism; null for any other shape.
double* extruded_length(Shape& shape);

/// A cone, a sphere or a revolution as the turned section that it is.
std::optional<Revolution> as_revolution(const Shape& shape);

/// A point of a sweep's path in the feature's frame.
Vec3 path_point(const Sweep& sweep, const Vec2& point);

} // namespace trihedra
