// The kinds of feature. Each is given in its feature's frame and, unless it says otherwise, rises from the plane z = 0
// along +Z. Its functions are in a file of its own in kinds/.
#pragma once

#include "geometry/profile.hpp"
#include "part/names.hpp"

#include <concepts>
#include <memory>
#include <optional>
#include <utility>
#include <variant>

namespace trihedra {

/// mm. The kernel cannot tell a smaller size from nothing, and a kilometre still leaves it its precision.
inline constexpr double smallest_size = 1e-3;
inline constexpr double largest_size = 1e6;

class DimensionList;
class Faceter;
class Fields;
struct BuiltPart;
struct Reshaped;

using Regions = std::vector<Profile>;

/// A flat outline that fixes a shape, or its place.
struct CrossSection {
    Frame plane; ///< in the feature's frame
    Regions regions;
    double pull = 0;          ///< of an extruded one, along the plane's Z
    bool only_places = false; ///< it is a circle whose size follows from the shape's other values
    bool grows_from_middle = false;
};

/// What every kind of feature has: its name in reports and documents, its stored form, and its dimensions.
template <typename Kind>
concept FeatureKind = std::regular<Kind> && requires(Kind kind, Fields& fields, DimensionList& dimensions) {
    { std::as_const(kind).name() } -> std::same_as<std::string_view>;
    kind.store(fields);
    kind.list(dimensions);
};

/// A kind that makes a body of its own, which is added to the part, cut from it or intersected with it.
template <typename Kind>
concept ToolKind = FeatureKind<Kind> && requires(const Kind kind, Faceter& faceter, const Regions& regions) {
    kind.facet(faceter);
    { kind.bounds() } -> std::same_as<Bounds>;
    { kind.sections() } -> std::same_as<std::vector<CrossSection>>;
    { kind.with_section(0, regions) } -> std::same_as<Reshaped>;
};

/// A kind that changes faces that the part already has.
template <typename Kind>
concept BodyKind = FeatureKind<Kind> && requires(const Kind kind, Faceter& faceter, const BuiltPart& part, Vec3 near) {
    kind.preview(faceter, part, near);
    { kind.parent() } -> std::same_as<FeatureId>;
};

struct Extrusion {
    Regions regions; ///< at least one; they may touch or overlap
    double length = 0;

    static std::string_view name() { return "prism"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const;
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    Extrusion extrusion() const { return *this; }
    double& depth() { return length; }
    bool operator==(const Extrusion&) const = default;
};

/// Has a corner at the origin.
struct Box {
    double length = 0, width = 0, height = 0; ///< along X, Y and Z
    /// The side on which its rectangle was drawn: across this axis, at the origin or opposite it.
    int drawn_across = 2;
    bool drawn_opposite = false;

    static std::string_view name() { return "box"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const { extrusion().facet(faceter); }
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    Extrusion extrusion() const;
    double& depth() { return height; }
    bool operator==(const Box&) const = default;
};

struct Cylinder {
    double diameter = 0, length = 0;
    double bore = 0; ///< the inner diameter of a tube

    static std::string_view name() { return "cylinder"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const { extrusion().facet(faceter); }
    Bounds bounds() const;
    std::vector<CrossSection> sections() const { return extrusion().sections(); }
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    Extrusion extrusion() const;
    double& depth() { return length; }
    bool operator==(const Cylinder&) const = default;
};

struct Revolution {
    Path section;            ///< closed; x is the distance from Z, y the height
    double turn = 360;       ///< degrees, counter-clockwise about Z from X
    std::vector<Path> holes; ///< in the section
    Regions others;          ///< that are turned with it

    static std::string_view name() { return "revolution"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const;
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    Revolution revolution() const { return *this; }
    Regions regions() const;
    bool operator==(const Revolution&) const = default;
};

/// Centred on the origin.
struct Sphere {
    double diameter = 0;

    static std::string_view name() { return "sphere"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const { revolution().facet(faceter); }
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    Revolution revolution() const;
    bool operator==(const Sphere&) const = default;
};

struct Cone {
    double diameter = 0, top_diameter = 0, length = 0;

    static std::string_view name() { return "cone"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const { revolution().facet(faceter); }
    Bounds bounds() const { return revolution().bounds(); }
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    Revolution revolution() const;
    bool operator==(const Cone&) const = default;
};

struct Sweep {
    Profile profile;
    Path path;          ///< from (0, 0), leaving along +y; y is Z, x is sideways
    double heading = 0; ///< of the path's x, about Z from X

    static std::string_view name() { return "sweep"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const;
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    /// A point of the path in the feature's frame.
    Vec3 path_point(const Vec2& point) const;
    bool operator==(const Sweep&) const = default;
};

/// Straight lines from one closed path to another that lies `length` above it.
struct Loft {
    Path bottom, top;
    double length = 0;

    static std::string_view name() { return "ruled"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const;
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    bool operator==(const Loft&) const = default;
};

/// The solids of a STEP file. Only the kernel knows their form.
struct Import {
    std::shared_ptr<const std::string> step;

    static std::string_view name() { return "import"; }
    void store(Fields& fields);
    static void list(DimensionList&) {}
    static void facet(Faceter&) {}
    static Bounds bounds() { return {}; }
    static std::vector<CrossSection> sections() { return {}; }
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    std::shared_ptr<const std::string>& file() { return step; }
    bool operator==(const Import& other) const { return step == other.step || *step == *other.step; }
};

/// Drilled holes of one standard size, along +Z.
struct Hole {
    enum class Head { none, counterbore, countersink };

    std::vector<Vec2> centres;
    double diameter = 0, length = 0;
    std::string tapped_thread; ///< "M6×1"; empty for a clearance hole
    Head head = Head::none;
    double head_diameter = 0;
    double head_depth = 0;  ///< of a counterbore
    double head_angle = 90; ///< degrees, across a countersink

    static std::string_view name() { return "hole"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void facet(Faceter& faceter) const;
    Bounds bounds() const;
    std::vector<CrossSection> sections() const;
    Reshaped with_section(std::size_t index, const Regions& solved) const;
    double& depth() { return length; }
    const std::string& thread() const { return tapped_thread; }
    Extrusion shafts() const;
    /// Of one hole's head, about the origin.
    Revolution head_shape() const;
    bool operator==(const Hole&) const = default;
};

/// One edge of a blend. See there.
struct BlendEdge {
    EdgeName name;
    Vec3 near = Vec3::Zero(); ///< from the frame's origin
    bool one_of_several = false;

    bool operator==(const BlendEdge&) const = default;
};

/// A chamfer or a fillet.
struct Blend {
    EdgeName edge;
    double size = 0; ///< a chamfer's setback on each face, or a fillet's radius
    bool rounded = false;
    /// It takes only the edge of that name nearest to the frame's origin. Otherwise it takes all, which are the pieces
    /// of what was one edge when it was drawn.
    bool one_of_several = false;
    std::vector<BlendEdge> others;

    std::string_view name() const { return rounded ? "fillet" : "chamfer"; }
    static std::array<Blend, 2> varieties() { return {Blend{}, Blend{.rounded = true}}; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void preview(Faceter& faceter, const BuiltPart& part, const Vec3& near) const;
    FeatureId parent() const;
    std::vector<BlendEdge> edges() const;
    bool operator==(const Blend&) const = default;
};

/// Hollows the part inwards.
struct Shell {
    std::vector<FaceName> open; ///< at least one
    double thickness = 0;

    static std::string_view name() { return "shell"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void preview(Faceter& faceter, const BuiltPart& part, const Vec3& near) const;
    FeatureId parent() const { return std::ranges::max(open).feature; }
    bool operator==(const Shell&) const = default;
};

/// Tilts faces, so that the part narrows away from a flat one.
struct Draft {
    std::vector<FaceName> faces; ///< at least one
    FaceName neutral;
    double angle = 0; ///< degrees

    static std::string_view name() { return "draft"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void preview(Faceter& faceter, const BuiltPart& part, const Vec3& near) const;
    FeatureId parent() const { return std::max(std::ranges::max(faces), neutral).feature; }
    bool operator==(const Draft&) const = default;
};

/// Of the two ways along an axis, the one whose greatest component is positive. Repeats turn about that.
inline Vec3 positive(const Vec3& axis) {
    return axis.maxCoeff() >= -axis.minCoeff() ? axis : Vec3(-axis);
}

/// Copies of earlier features, made again on the part as it is.
struct Repeat {
    enum class Way { circle, line, mirror };

    std::vector<FeatureId> of; ///< at least one, rising
    Way way = Way::circle;
    /// The round face whose axis, or the flat face whose plane, it follows.
    std::optional<FaceName> about;
    /// Without that: the way of a line, or the normal of a mirror through the middle of `middle_of`.
    Vec3 direction = Vec3::UnitX();
    FeatureId middle_of{1};
    int count = 2;     ///< with the original
    double extent = 0; ///< mm from one to the next, or degrees from the first to the last

    static std::string_view name() { return "repeat"; }
    void store(Fields& fields);
    void list(DimensionList& dimensions);
    void preview(Faceter& faceter, const BuiltPart& part, const Vec3& near) const;
    FeatureId parent() const { return of.back(); }
    bool operator==(const Repeat&) const = default;
};

using Shape = std::variant<Box, Cylinder, Sphere, Cone, Extrusion, Revolution, Sweep, Loft, Blend, Import, Hole, Shell,
                           Draft, Repeat>;

/// A shape with a changed cross section. A box that is no longer rectangular has become an extrusion.
struct Reshaped {
    Shape shape;
    Frame frame; ///< its own, in the frame of the shape that it was
};

std::string_view shape_name(const Shape& shape);

/// Whether it is of a BodyKind, rather than of a ToolKind.
bool changes_body(const Shape& shape);

/// In its own frame, and only near where it is curved. Empty for a shape that only the kernel knows.
Bounds local_bounds(const Shape& shape);

/// The first is the one on which it stands.
std::vector<CrossSection> sections_of(const Shape& shape);
Reshaped with_section(const Shape& shape, std::size_t index, const Regions& solved);

/// The shape as the extrusion or the turned section that it is, if it is one.
std::optional<Extrusion> as_extrusion(const Shape& shape);
std::optional<Revolution> as_revolution(const Shape& shape);

/// The length along Z of a shape that is an extrusion; null for any other.
double* extruded_length(Shape& shape);

/// The name of the thread that is tapped in it; empty if there is none.
std::string thread_of(const Shape& shape);

/// The bytes of the file that a shape brings with it; null if there is none.
std::shared_ptr<const std::string>* file_of(Shape& shape);
std::shared_ptr<const std::string> file_of(const Shape& shape);

} // namespace trihedra
