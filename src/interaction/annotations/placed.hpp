#pragma once

#include "editor/actions/proposals.hpp"
#include "part/built_part.hpp"
#include "part/dimensions.hpp"
#include "part/intent.hpp"

namespace trihedra {

/// One of a feature's sketches, solved, where it lies in the model.
struct PlacedSketch {
    Frame plane;
    Sketch sketch;
    double pull = 0;
    bool only_places = false;
    std::vector<std::size_t> unmet; ///< the indices of the relations that have given way
    std::vector<Entity> free;

    /// The end of the pull that is nearer to the eye, on which the sketch is shown.
    Frame shown_plane(const Vec3& towards_eye) const;
    Vec2 place(const Entity& entity) const { return place_of(*sketch.find(entity.curve), entity.part); }
};

/// A dimension of a sketch: one that was stated, or one that is offered and becomes stated when it is typed.
struct SketchDimension {
    std::size_t section = 0;
    Constraint constraint;
    std::optional<Operands> offer;
};

/// A feature where the kernel put it, with the length that a through cut came to.
struct Placed {
    Placed(Feature stored, const BuiltPart& part);

    /// The first of that form that holds at the level, along the axis if it is a span.
    const Dimension* measuring(Gauge::Form form, Gauge::Level level = Gauge::Level::bottom, int axis = 0) const;

    Feature feature;
    std::vector<Dimension> values;
    Bounds local; ///< of one copy of its volume, in its frame; a point on the face of a blend
    std::vector<std::pair<Vec3, double>>
        holes; ///< the centres and radii of the part's round edges on it and on its face
    std::vector<PlacedSketch> sketches;
    std::string gave_way; ///< "centred, flush"
    /// Those that were stated, the radii that its sizes do not give, and its place from the nearest edges.
    std::vector<SketchDimension> sketch_dimensions;
};

} // namespace trihedra
