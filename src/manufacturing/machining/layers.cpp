#include "manufacturing/machining/plan.hpp"
#include "manufacturing/machining/view_map.hpp"

#include <numeric>

namespace trihedra::manufacturing {
namespace {

using Cells = std::vector<std::size_t>;

/// Shares of a solid's size: the view takes in this much round what is left, and meshes stray this far from surfaces.
constexpr double window_margin = 0.01;
constexpr double mesh_sag = 1e-3;

/// The air above one cell of the view. Heights are along the tool.
struct Column {
    Range ground;               ///< of the face that it shows
    double floor = 0;           ///< down to which it is part of a flat layer
    double top = -infinity;     ///< of what is left in it
    double bottom = infinity;   ///< of the same
    double sounded = -infinity; ///< the highest that rays have found the ground to be
    bool sloped = false;
    bool shapes_layer = false; ///< its face is a layer's rounded corner or a drill's point, and no volume of its own
};

/// The kernel takes two cylinders for one only if their axes agree to the last digits, so a slanted direction is taken
/// from the largest that runs along it.
Vec3 own_axis(const FaceGraph& left, const Vec3& direction) {
    const auto weight = [&](const Node& node) {
        return node.form == Form::cylinder && parallel(node.axis, direction) ? node.area : 0;
    };
    const auto largest = std::ranges::max_element(left.nodes, {}, weight);
    return largest == left.nodes.end() || weight(*largest) == 0
               ? direction
               : Vec3(std::copysign(1, largest->axis.dot(direction)) * largest->axis);
}

class Layering {
public:
    Layering(const FaceGraph& left, const Vec3& direction, Reach reach, const Plan& plan, const Target& target,
             const Booleans& booleans)
        : plan_(plan), graph_(target.graph), booleans_(booleans), up_(direction),
          frame_(frame_along(direction, plan.frame.axes.col(parallel(direction, plan.frame.axes.col(0)) ? 1 : 0))),
          stock_(bounds_in(plan.stock.shape, frame_)),
          fences_(reach == Reach::everything ? std::vector<Fence>() : fences_for(graph_, frame_)),
          map_(target, frame_, window_round(left), fences_), oblique_(!is_along_stock()) {
        for (const ViewMap::Cell& cell : map_.cells()) {
            Column& column = columns_.emplace_back(column_over(cell));
            for (const Fence& fence : fences_) {
                if (const double top = fence.box.max().z();
                    !cell.points.empty() && fence.encloses(cell.points.front()) && top > column.ground.low) {
                    column = {{infinity, infinity}, infinity};
                }
            }
        }
        find_tops(left);
        // Where what is left ends in the air above a slope, as a hole that opens into another does, a flat layer takes
        // it.
        for (Column& column : columns_) {
            if (column.sloped && column.bottom < infinity && column.bottom > column.sounded + mesh_sag * graph_.size) {
                column = {{column.bottom, column.bottom}, column.bottom, column.top};
            }
        }
    }

    std::vector<Cut> cuts(bool with_slopes) {
        Cells wanted(columns_.size());
        std::iota(wanted.begin(), wanted.end(), 0);
        std::erase_if(wanted, [&](std::size_t cell) { return columns_[cell].top == -infinity; });
        Cells sloped;
        std::ranges::copy_if(wanted, std::back_inserter(sloped),
                             [&](std::size_t cell) { return columns_[cell].sloped; });
        const std::vector<Cells> slopes =
            groups(sloped, [&](std::size_t a, std::size_t b) { return in_one_slope(a, b); });
        for (const Cells& slope : slopes) {
            // A shaped layer that could not be made gets its second chance as a flat one and a slope.
            const bool shapes = !with_slopes && all(slope, &Column::shapes_layer);
            const Range ground = ground_of(slope);
            for (const std::size_t cell : slope) {
                columns_[cell].shapes_layer = shapes;
                columns_[cell].floor = shapes ? ground.low : ground.high;
            }
        }
        add_layers(wanted, stock_.max().z());
        for (const Cells& slope : slopes) {
            if (with_slopes && !all(slope, &Column::shapes_layer)) {
                add_cuts(slope, {ground_of(slope).low, std::min(ground_of(slope).high, top_of(slope))}, true);
            }
        }
        return std::move(cuts_);
    }

private:
    Bounds2 window_round(const FaceGraph& left) const {
        Bounds2 window;
        for (const Face& face : left.part->faces) {
            for (const Vec3& point : face.triangles.points) {
                window.extend(frame_.to_local(point).head<2>());
            }
        }
        const Vec2 margin = Vec2::Constant(window_margin * left.size);
        return Bounds2(window.min() - margin, window.max() + margin)
            .intersection({stock_.min().head<2>(), stock_.max().head<2>()});
    }

    bool is_along_stock() const { return (plan_.frame.axes.transpose() * up_).cwiseAbs().maxCoeff() > 1 - 1e-12; }

    Column column_over(const ViewMap::Cell& cell) const {
        if (!cell.face) {
            return {{stock_.min().z(), stock_.min().z()}, stock_.min().z()};
        }
        const Node& node = graph_[*cell.face];
        Column column{graph_.extent({*cell.face}, up_)};
        column.floor = column.ground.high;
        column.sloped = !graph_.looks(*cell.face, up_);
        const bool round = node.form != Form::plane && node.form != Form::free;
        if (round && !node.hollow && (node.form == Form::sphere || square_to(node.axis, up_))) {
            column.ground.low = std::max(column.ground.low, node.origin.dot(up_));
        }
        if (node.form == Form::sphere || node.form == Form::free ||
            (node.form == Form::torus && !parallel(node.axis, up_))) {
            // Their furthest points may lie between those of the mesh.
            const double sag = mesh_sag * graph_.size;
            column.ground.high = std::min(stock_.max().z(), column.ground.high + (node.hollow ? 0 : sag));
            column.ground.low =
                std::max(stock_.min().z(), column.ground.low - (node.hollow && !node.transition ? sag : 0));
        }
        column.shapes_layer = column.sloped && node.hollow && (node.transition || (round && parallel(node.axis, up_)));
        return column;
    }

    void find_tops(const FaceGraph& left) {
        const auto sound = [&](std::size_t cell, const Vec3& point) {
            const Vec3 above = across(point, up_) + (stock_.max().z() + graph_.size) * up_;
            const auto entry = left.rays.cast(above, -up_);
            const auto ground = graph_.rays.cast(above, -up_);
            // On a curved face, the facets of the two solids need not agree.
            const bool curved = ground && graph_[ground->face].form != Form::plane;
            const double margin = curved ? mesh_sag * left.size : booleans_.tolerance();
            if (ground) {
                columns_[cell].sounded = std::max(columns_[cell].sounded, above.dot(up_) - ground->distance);
            }
            if (entry && (!ground || entry->distance < ground->distance - margin)) {
                const double sag = left[entry->face].form == Form::plane ? 0 : mesh_sag * left.size;
                columns_[cell].top = std::max(columns_[cell].top, left.extent({entry->face}, up_).high + sag);
                const auto exit = left.rays.cast(above - 3 * graph_.size * up_, up_);
                const double lowest = exit ? left.extent({exit->face}, up_).low - mesh_sag * left.size : -infinity;
                columns_[cell].bottom = std::min(columns_[cell].bottom, lowest);
            }
        };
        for (std::size_t cell = 0; cell < columns_.size(); ++cell) {
            for (const Vec3& point : map_.cells()[cell].points) {
                sound(cell, point);
            }
        }
        for (const Grain& grain : grains_of(left)) {
            if (const auto cell = graph_.rays.is_clear(grain.point, up_) ? map_.cell_at(grain.point) : std::nullopt) {
                sound(*cell, grain.point);
            }
        }
    }

    bool all(const Cells& cells, bool Column::*flag) const {
        return std::ranges::all_of(cells, [&](std::size_t cell) { return columns_[cell].*flag; });
    }

    Range ground_of(const Cells& cells) const {
        Range range;
        for (const std::size_t cell : cells) {
            range.extend(columns_[cell].ground.low);
            range.extend(columns_[cell].ground.high);
        }
        return range;
    }

    double top_of(const Cells& cells) const {
        return columns_[std::ranges::max(cells, {}, [&](std::size_t cell) { return columns_[cell].top; })].top;
    }

    /// Whether two cells lie on one continuous surface, with no step between them that could overhang.
    bool in_one_slope(std::size_t a, std::size_t b) const {
        const std::size_t first = *map_.cells()[a].face;
        const std::size_t second = *map_.cells()[b].face;
        return first == second || std::ranges::any_of(graph_[first].links, [&](const Link& link) {
                   return link.face == second && !link.bridged &&
                          (link.join != Join::convex || (graph_[first].transition && graph_[second].transition));
               });
    }

    std::vector<Cells> groups(Cells cells, const std::function<bool(std::size_t, std::size_t)>& joins) const {
        std::vector<Cells> found;
        while (!cells.empty()) {
            Cells& group = found.emplace_back(1, cells.back());
            cells.pop_back();
            for (std::size_t i = 0; i < group.size(); ++i) {
                for (const std::size_t next : map_.cells()[group[i]].neighbours) {
                    if (holds(cells, next) && joins(group[i], next)) {
                        std::erase(cells, next);
                        group.push_back(next);
                    }
                }
            }
        }
        return found;
    }

    /// A hole that an earlier set-up has left within a region is no island.
    Cells with_hollows(Cells region, double floor) const {
        for (std::size_t cell = 0; cell < columns_.size(); ++cell) {
            const ViewMap::Cell& own = map_.cells()[cell];
            if (!own.on_border && columns_[cell].ground.high < floor + booleans_.tolerance() &&
                std::ranges::all_of(own.neighbours, [&](std::size_t other) { return holds(region, other); })) {
                add_faces(region, {cell});
            }
        }
        return region;
    }

    /// Each region is cleared down to its highest floor, and what lies deeper is a region in its turn.
    void add_layers(Cells cells, double ceiling) {
        std::erase_if(cells, [&](std::size_t cell) {
            return columns_[cell].floor > std::min(ceiling, columns_[cell].top) - booleans_.tolerance();
        });
        for (const Cells& region : groups(cells, [](std::size_t, std::size_t) { return true; })) {
            const double floor =
                columns_[std::ranges::max(region, {}, [&](std::size_t cell) { return columns_[cell].floor; })].floor;
            const bool shaped = std::ranges::any_of(region, [&](std::size_t cell) {
                return columns_[cell].shapes_layer && columns_[cell].ground.high > floor + booleans_.tolerance();
            });
            add_cuts(with_hollows(region, floor), {floor, std::min(ceiling, top_of(region))}, shaped);
            add_layers(region, floor);
        }
    }

    /// A volume that cannot be built is left out, and so stays in what is left.
    void add_cuts(const Cells& cells, const Range& heights, bool shaped) {
        try {
            for (const Solid& column :
                 heights.size() > booleans_.tolerance() ? map_.column(cells, heights) : Solids()) {
                // A cell that the kernel has turned inside out gives no volume.
                if (column.volume <= 0) {
                    continue;
                }
                for (const Solid& piece : shaped ? booleans_.minus(column, {plan_.part}) : Solids{column}) {
                    // What lies under a thin part is not seen from here.
                    if (shaped &&
                        bounds_in(piece.shape, frame_).max().z() < heights.high - 2 * mesh_sag * graph_.size) {
                        continue;
                    }
                    for (const Solid& solid : oblique_ ? booleans_.common(piece, plan_.stock) : Solids{piece}) {
                        if (!shaped || is_accessible(solid, up_, plan_.part, plan_, booleans_)) {
                            cuts_.push_back({solid, up_});
                        }
                    }
                }
            }
        } catch (const BooleanFailed&) {
        } catch (const Standard_Failure&) {
        }
    }

    const Plan& plan_;
    const FaceGraph& graph_;
    const Booleans& booleans_;
    Vec3 up_;
    Frame frame_;
    Bounds stock_; ///< in that frame
    std::vector<Fence> fences_;
    ViewMap map_;
    bool oblique_;
    std::vector<Column> columns_;
    std::vector<Cut> cuts_;
};

} // namespace

std::vector<Cut> cuts_from(const Solid& left, const Vec3& direction, Reach reach, const Plan& plan,
                           const Target& target, const Booleans& booleans) {
    try {
        return Layering(left.graph(), own_axis(left.graph(), direction), reach, plan, target, booleans)
            .cuts(reach != Reach::layers);
    } catch (const BooleanFailed&) {
        return {};
    } catch (const Standard_Failure& e) {
        return {};
    }
}

} // namespace trihedra::manufacturing
