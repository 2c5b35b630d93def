#pragma once

// Private to this folder, like every header here that names an Open CASCADE type.

#include "manufacturing/directions.hpp"
#include "modeling/body.hpp"
#include "modeling/builder.hpp"

#include <stdexcept>

namespace trihedra::manufacturing {

class FaceGraph;

/// With the measures that decide whether a boolean is needed at all.
struct Solid {
    Solid() = default;
    explicit Solid(const TopoDS_Shape& of);

    /// Their boxes share more than a face.
    bool may_overlap(const Solid& other) const;
    bool may_touch(const Solid& other) const;

    /// Made when it is first asked for, and shared by all copies.
    const FaceGraph& graph() const;

    TopoDS_Shape shape;
    Bounds bounds;
    double volume = 0;

private:
    std::shared_ptr<std::unique_ptr<FaceGraph>> graph_;
};

using Solids = std::vector<Solid>;

/// The kernel gave no result that can be trusted, or the work was called off.
struct BooleanFailed : std::runtime_error {
    BooleanFailed() : std::runtime_error("a boolean failed") {}
};

/// Booleans that check their results, leave out slivers, and throw BooleanFailed once time is up.
class Booleans {
public:
    /// `seconds` are of this thread's own work, however busy the machine is. `size` is the mm across the stock.
    Booleans(const Cancelled& cancelled, double seconds, double size);

    /// The same, with this many seconds from now.
    Booleans renewed(double seconds) const { return {cancelled_, seconds, size_}; }

    Solids minus(const Solid& from, const Solids& tools) const;
    /// Cuts each of the solids, and returns the mm³ that they lose: exactly 0 if the tool only touches them.
    double take(Solids& from, const Solid& tool) const;
    Solids common(const Solid& first, const Solid& second) const;
    Solids fused(const Solids& solids) const;
    bool overlap(const Solid& first, const Solid& second) const;
    /// Whether their surfaces meet.
    bool touch(const Solid& first, const Solid& second) const;

    bool is_over() const;
    /// mm within which two levels are one.
    double tolerance() const;
    /// Whether a volume is only the noise in measuring a solid of the other.
    bool is_noise(double volume, double of) const;

private:
    TopoDS_Shape run(const TopoDS_Shape& first, const Solids& tools, Operation operation, double fuzziness) const;
    Solids solids_within(const Solid& first, const Solids& tools, Operation operation, const Range& volume) const;

    const Cancelled& cancelled_;
    double deadline_;
    double size_;
};

double total_volume(const Solids& solids);
TopoDS_Shape compound_of(const Solids& solids);
Solid box_solid(const Frame& frame, const Bounds& box);

} // namespace trihedra::manufacturing
