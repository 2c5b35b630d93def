// Dragging what is still free in the selected feature's sketch.
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "part/intent/edits.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

// In points.
constexpr double least_drag = 5;
constexpr float free_dot = 7;

class SketchDrag final : public Tool {
public:
    using Tool::Tool;

    void update(bool rebuilt) override {
        if (rebuilt) {
            reset();
        }
    }

    void reset() override {
        held_.reset();
        ghost_.reset();
    }

    /// In drawing, a press on the profile may begin a stroke, so only what was tapped before is taken hold of.
    std::optional<Vec3> aim(const Pointer* pointer) override {
        const Selection* selection = seat_.selection();
        const bool may_hold = pointer && selection && (seat_.mode() == Mode::select || selection->picked);
        aimed_ = may_hold ? selection->pick_under(*pointer) : std::nullopt;
        if (aimed_ && seat_.mode() != Mode::select && aimed_ != selection->picked) {
            aimed_.reset();
        }
        return aimed_ ? std::optional(aimed_->at) : std::nullopt;
    }

    ToolRequest press(const Pointer& pointer) override {
        held_ = aimed_;
        pressed_ = pointer;
        moved_ = Vec2::Zero();
        return {};
    }

    void drag(const Pointer& pointer) override {
        if (!held_) {
            return;
        }
        Selection& selection = *seat_.selection();
        const Frame plane = selection.shown_plane(held_->section);
        const Vec2 by = under(pointer, plane) - under(pressed_, plane);
        const double step = seat_.step_at(held_->at);
        const bool is_a_drag = ghost_ || by.norm() > least_drag * seat_.sight().mm_per_point(held_->at);
        const Vec2 stepped = (by / step).array().round() * step;
        if (is_a_drag && std::exchange(moved_, stepped) != stepped) {
            const Feature& feature = selection.placed.feature;
            ghost_ =
                ghost_of(facet(with_entity_dragged(feature, held_->entity, goal()).value_or(feature), seat_.part()),
                         feature.operation);
            selection.is_changing = seat_.snapped = true;
        }
    }

    ToolRequest release() override {
        ToolRequest request;
        if (held_ && !moved_.isZero()) {
            request = propose_drag(seat_.selection()->placed.feature.id, held_->entity, goal());
        } else if (held_ && !ghost_) {
            seat_.tap(pressed_);
        }
        reset();
        return request;
    }

    bool back_out() override {
        const bool was_held = held_.has_value();
        reset();
        return was_held;
    }

    void show(Scene& scene) override {
        const Selection* selection = seat_.selection();
        if (ghost_) {
            scene.ghosts.push_back(*ghost_);
        }
        for (std::size_t section = 0;
             selection && !selection->is_changing && section < selection->placed.sketches.size(); ++section) {
            const PlacedSketch& own = selection->placed.sketches[section];
            for (const Entity& entity : own.free) {
                if (entity.part != Entity::Part::whole) {
                    const glm::vec3 at = to_glm(on_plane(selection->shown_plane(section), own.place(entity)));
                    scene.dots.push_back({at, palette::add, free_dot});
                    scene.dots.push_back({at, palette::paper, free_dot - 3});
                }
            }
        }
    }

private:
    /// A pen points through the plane, and a tip in the air is dropped onto it.
    static Vec2 under(const Pointer& pointer, const Frame& plane) {
        const Vec3 from = plane.to_local(pointer.from);
        const Vec3 way = plane.axes.transpose() * pointer.direction;
        return pointer.medium == Medium::pen && std::abs(way.z()) > 0.05
                   ? Vec2((from - from.z() / way.z() * way).head<2>())
                   : Vec2(from.head<2>());
    }

    Vec3 goal() const { return held_->at + seat_.selection()->shown_plane(held_->section).axes.leftCols<2>() * moved_; }

    std::optional<SketchPick> aimed_, held_;
    Pointer pressed_;
    Vec2 moved_ = Vec2::Zero();
    std::optional<Ghost> ghost_;
};

} // namespace

std::unique_ptr<Tool> make_sketch_drag(Seat& seat) {
    return std::make_unique<SketchDrag>(seat);
}

} // namespace trihedra
