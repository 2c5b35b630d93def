#pragma once

#include "manufacturing/features/face_graph.hpp"
#include "manufacturing/machining/solids.hpp"

#include <TopoDS_Face.hxx>

namespace trihedra::manufacturing {

/// A part with all that the planning of its removal volumes asks about it.
struct Target {
    explicit Target(const TopoDS_Shape& shape);
    /// `part` is what tessellate made of the shape.
    Target(const TopoDS_Shape& shape, std::shared_ptr<const BuiltPart> part);

    FaceGraph graph;
    std::vector<TopoDS_Shape> faces; ///< in the graph's order
    Recognition recognition;
};

/// A rectangle in the view, round a face that flat layers keep clear of. A layer that ran up to its silhouette would
/// touch it along a line, which booleans do not survive.
struct Fence {
    Frame frame; ///< whose Z is the view's
    Bounds box;  ///< up to the face's highest point

    bool encloses(const Vec3& point) const {
        return box.contains(Vec3(frame.to_local(point).x(), frame.to_local(point).y(), box.max().z()));
    }
};

/// Whether a face curves in a way that no flat layer or single pass from that direction can follow.
bool is_awkward(const FaceGraph& graph, std::size_t face, const Vec3& direction);

/// Round the awkward faces that can be seen from the frame's Z.
std::vector<Fence> fences_for(const FaceGraph& graph, const Frame& frame);

/// What a tool sees of the part from one direction: a rectangle, divided exactly into cells that each show one face.
class ViewMap {
public:
    struct Cell {
        TopoDS_Shape shape;
        std::optional<std::size_t> face; ///< of the part; none where the view goes right past it
        std::vector<Vec3> points;        ///< well inside it
        std::vector<std::size_t> neighbours;
        bool on_border = false;
    };

    /// The tool comes down the frame's Z. `window` is in the frame's XY plane, where the cells lie.
    /// What is within a fence and no higher is left undivided.
    ViewMap(const Target& target, const Frame& frame, const Bounds2& window, const std::vector<Fence>& fences);

    const std::vector<Cell>& cells() const { return cells_; }
    std::optional<std::size_t> cell_at(const Vec3& point) const;

    /// The cells together, swept from one height of the frame to another.
    Solids column(const std::vector<std::size_t>& cells, const Range& heights) const;

private:
    Frame frame_;
    TopoDS_Face sheet_;
    std::vector<Cell> cells_;
    std::optional<RayCaster> locator_;
};

/// The edges and silhouettes that may bound what is seen from the frame's Z, laid flat in its XY plane.
std::vector<TopoDS_Shape> visible_outlines(const Target& target, const Frame& frame, const Bounds2& window,
                                           const std::vector<Fence>& fences);

} // namespace trihedra::manufacturing
