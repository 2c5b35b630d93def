// The dimensions of the selected feature, each of which is typed by a tap.
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "interaction/tools/value_questions.hpp"

namespace trihedra {
namespace {

constexpr double label_reach = 20; ///< points

class Dimensions final : public Tool {
public:
    using Tool::Tool;

    void reset() override { aimed_.reset(); }

    std::optional<Vec3> aim(const Pointer* pointer) override {
        aimed_.reset();
        double best = label_reach;
        for (const DimensionLine& line :
             pointer&& seat_.selection() ? seat_.selection()->annotations().dimensions : none_) {
            if (const double miss = pointer->miss(line.middle()) / seat_.sight().mm_per_point(line.middle());
                miss < best) {
                best = miss;
                aimed_ = line;
            }
        }
        return aimed_ ? std::optional(aimed_->middle()) : std::nullopt;
    }

    ToolRequest press(const Pointer& /*pointer*/) override {
        const FeatureSummary* feature = seat_.selected();
        const Unit unit = seat_.preferences().unit;
        if (!feature) {
            return {};
        }
        if (aimed_->offered) {
            return question_for(*feature->id, *aimed_->offered, unit);
        }
        const auto value = std::ranges::find(feature->values, aimed_->id, &DimensionValue::id);
        return value == feature->values.end() ? ToolRequest() : question_for(*feature, *value, aimed_->is_stated, unit);
    }

    void show(Scene& scene) override {
        Selection* selection = seat_.selection();
        for (const DimensionLine& line :
             selection && !selection->is_changing ? selection->annotations().dimensions : none_) {
            show_dimension(line, aimed_ && aimed_->id == line.id, scene);
        }
    }

private:
    std::optional<DimensionLine> aimed_;
    const std::vector<DimensionLine> none_;
};

} // namespace

std::unique_ptr<Tool> make_dimensions(Seat& seat) {
    return std::make_unique<Dimensions>(seat);
}

} // namespace trihedra
