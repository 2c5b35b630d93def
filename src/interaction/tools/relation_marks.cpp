// The marks of the selected feature's relations, by which they are removed.
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

class RelationMarks final : public Tool {
public:
    using Tool::Tool;

    void update(bool rebuilt) override { armed_ = rebuilt ? std::nullopt : armed_; }
    void reset() override { armed_.reset(); }

    /// Marks are many, so in drawing they take only taps, and never the start of a stroke.
    std::optional<Vec3> aim(const Pointer* pointer) override {
        lit_ = pointer ? mark_under(*pointer) : std::nullopt;
        return lit_ && seat_.mode() == Mode::select ? std::optional(lit_->chip.at) : std::nullopt;
    }

    ToolRequest press(const Pointer& pointer) override { return tap(pointer).value_or(ToolRequest()); }

    /// The first tap says what the mark is, and the second removes it.
    std::optional<ToolRequest> tap(const Pointer& pointer) override {
        const std::optional<RelationMark> mark = mark_under(pointer);
        const std::optional<RelationMark> armed = std::exchange(armed_, mark);
        if (!mark) {
            return std::nullopt;
        }
        return armed && armed->name == mark->name
                   ? ToolRequest(propose_removal(seat_.selection()->placed.feature.id, mark->name))
                   : ToolRequest();
    }

    bool back_out() override { return std::exchange(armed_, std::nullopt).has_value(); }

    std::string hint() const override {
        if (armed_) {
            return "Tap it again to remove it";
        }
        const Selection* selection = seat_.selection();
        return selection && !selection->placed.gave_way.empty()
                   ? "Gave way, and marked red: " + selection->placed.gave_way
                   : "";
    }

    void show(Scene& scene) override {
        Selection* selection = seat_.selection();
        if (!selection || selection->is_changing) {
            return;
        }
        for (RelationMark mark : selection->annotations().marks) {
            const bool is_armed = armed_ && armed_->name == mark.name;
            const bool is_lit = is_armed || (lit_ && lit_->name == mark.name);
            mark.chip.text = is_lit ? (is_armed ? "Remove " : "") + mark.word : mark.chip.text;
            mark.chip.show(scene,
                           !mark.holds || is_armed ? palette::cut
                           : mark.is_stated        ? palette::add
                                                   : palette::measure,
                           is_lit);
        }
    }

private:
    std::optional<RelationMark> mark_under(const Pointer& pointer) const {
        if (Selection* selection = seat_.selection()) {
            for (const RelationMark& mark : selection->annotations().marks) {
                if (mark.chip.is_under(pointer, seat_.sight())) {
                    return mark;
                }
            }
        }
        return std::nullopt;
    }

    std::optional<RelationMark> lit_, armed_;
};

} // namespace

std::unique_ptr<Tool> make_relation_marks(Seat& seat) {
    return std::make_unique<RelationMarks>(seat);
}

} // namespace trihedra
