// The knob on a selected face, which drags the dimension that puts the face there.
#include "interaction/annotations/knob.hpp"
#include "interaction/annotations/pull.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"

namespace trihedra {
namespace {

class FacePull final : public Tool {
public:
    using Tool::Tool;

    /// The knob stays with a face that is where it was, or where it was pulled to.
    void update(bool rebuilt) override {
        Selection* selection = seat_.selection();
        // After a pull the face is where it was until the kernel has finished, or is to stay there if that was refused.
        const bool is_over = pull_ && !dragging_ && pull_->value != pull_->dimension.value && seat_.has_caught_up();
        if (!pull_ || !selection || !(rebuilt || is_over)) {
            return;
        }
        const FeatureId id = selection->placed.feature.id;
        const std::optional<Hit> hit =
            nearest_surface(seat_.part(), pull_->at + pull_->shift(), seat_.sight().mm_per_point(pull_->at));
        if (!hit || seat_.part().faces[hit->face].name.feature != id) {
            seat_.select(id);
        } else if (dragging_) {
            selection->at = hit;
        } else {
            seat_.select_at(hit);
        }
    }

    void reset() override {
        const Selection* selection = seat_.selection();
        pull_ = selection && selection->at ? Pull::of(selection->placed, *selection->at) : std::nullopt;
        outward_ = pull_ ? selection->at->normal : Vec3::Zero();
        dragging_ = false;
        ghost_.reset();
    }

    std::optional<Vec3> aim(const Pointer* pointer) override {
        lit_ = pointer && pull_ && is_on_knob(*pointer, knob(), seat_.sight());
        return lit_ ? std::optional(knob()) : std::nullopt;
    }

    ToolRequest press(const Pointer& pointer) override {
        reset();
        dragging_ = pull_.has_value();
        grip_ = pull_ ? pointer.along(pull_->at, pull_->along) : 0;
        return {};
    }

    void drag(const Pointer& pointer) override {
        if (dragging_ && pull_->move(pointer.along(pull_->at, pull_->along) - grip_, seat_.step_at(pull_->at))) {
            const Feature pulled = pull_->applied_to(seat_.selection()->placed);
            ghost_ = ghost_of(facet(pulled, seat_.part()), pulled.operation);
            seat_.selection()->is_changing = seat_.snapped = true;
        }
    }

    ToolRequest release() override {
        ghost_.reset();
        if (std::exchange(dragging_, false) && pull_->value != pull_->dimension.value) {
            return pull_->proposal(seat_.selection()->placed.feature.id);
        }
        return {};
    }

    bool back_out() override {
        const bool was_dragging = dragging_;
        if (was_dragging) {
            reset();
        }
        return was_dragging;
    }

    std::string hint() const override {
        return pull_ ? "Drag the knob to move the face, or tap a dimension to type it" : "";
    }

    void show(Scene& scene) override {
        if (pull_) {
            show_knob(scene, pull_->at + pull_->shift(), knob(), lit_ || dragging_);
        }
        if (ghost_) {
            scene.ghosts.push_back(*ghost_);
            show_value(scene, pull_->dimension.label + "  " + length_text(pull_->value, seat_.preferences().unit),
                       knob());
        }
    }

private:
    /// It stands out of the material, also where a hole grows into it.
    Vec3 knob() const {
        return pull_->at + pull_->shift() + outward_ * knob_stalk * seat_.sight().mm_per_point(pull_->at);
    }

    std::optional<Pull> pull_;
    std::optional<Ghost> ghost_;
    Vec3 outward_ = Vec3::Zero();
    double grip_ = 0; ///< how far along its axis the pointer was when the drag began
    bool lit_ = false;
    bool dragging_ = false;
};

} // namespace

std::unique_ptr<Tool> make_face_pull(Seat& seat) {
    return std::make_unique<FacePull>(seat);
}

} // namespace trihedra
