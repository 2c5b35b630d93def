// Selecting a feature by one of its faces.
#include "interaction/annotations/knob.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

class Selector final : public Tool {
public:
    using Tool::Tool;

    void update(bool rebuilt) override { face_ = rebuilt ? std::nullopt : face_; }

    std::optional<Vec3> aim(const Pointer* pointer) override {
        face_ = pointer && is_in_hand() ? seat_.face_under(*pointer) : std::nullopt;
        return face_ ? std::optional(face_->point) : std::nullopt;
    }

    bool is_in_hand() const override { return seat_.mode() == Mode::select; }

    ToolRequest press(const Pointer& pointer) override {
        seat_.select_at(face_);
        seat_.hand_drag_to_face_pull(pointer);
        return {};
    }

    std::optional<ToolRequest> tap(const Pointer& pointer) override {
        seat_.select_at(seat_.face_under(pointer));
        return ToolRequest();
    }

    std::string hint() const override {
        return seat_.selection() ? "Tap a dimension to type it"
               : is_in_hand()    ? "Tap a feature to select it, or drag a face"
                                 : "";
    }

    void show(Scene& scene) override {
        if (face_) {
            tint_feature(scene, seat_.part(), seat_.part().faces[face_->face].name.feature, 0.1F);
            scene.tint(face_->face, palette::faded(palette::add, 0.22F));
        }
        if (const Selection* selection = seat_.selection()) {
            tint_feature(scene, seat_.part(), selection->placed.feature.id, 0.22F);
            if (selection->at) {
                scene.tint(selection->at->face, palette::faded(palette::add, 0.45F));
            }
        }
    }

private:
    std::optional<Hit> face_;
};

} // namespace

std::unique_ptr<Tool> make_selector(Seat& seat) {
    return std::make_unique<Selector>(seat);
}

} // namespace trihedra
