// Measuring the part, and typing over what was measured.
#include "interaction/annotations/label_layout.hpp"
#include "interaction/annotations/measured_dimension.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "interaction/typed_values.hpp"

namespace trihedra {
namespace {

class Measure final : public Tool {
public:
    using Tool::Tool;

    void update(bool rebuilt) override {
        if (rebuilt) {
            reset();
        }
    }

    void reset() override {
        landmarks_.clear();
        aimed_.reset();
        setter_ = {};
    }

    std::optional<Vec3> aim(const Pointer* pointer) override {
        const Chip label = setter_ ? Chip{measurement().text, label_place(measurement(), seat_.sight())} : Chip();
        on_label_ = pointer && setter_ && label.is_under(*pointer, seat_.sight());
        aimed_ = pointer && is_in_hand() && !on_label_
                     ? landmark_at(seat_.part(), *pointer, seat_.sight(), seat_.section)
                     : std::nullopt;
        return on_label_ ? label.at : aimed_ ? std::optional(aimed_->at) : std::nullopt;
    }

    bool is_in_hand() const override { return seat_.mode() == Mode::measure; }

    ToolRequest press(const Pointer& /*pointer*/) override {
        if (on_label_) {
            const Measurement now = measurement();
            return ValueQuestion{"Make it",
                                 field_text({.quantity = now.quantity, .number = now.value}, seat_.preferences().unit),
                                 now.quantity, setter_};
        }
        if (landmarks_.size() == 2 || !aimed_) {
            landmarks_.clear();
        }
        setter_ = {};
        if (aimed_) {
            landmarks_.push_back(*aimed_);
            const std::vector<Feature>& features = *seat_.snapshot().features;
            const auto later =
                std::ranges::find(features, std::max(landmarks_.front().feature, aimed_->feature), &Feature::id);
            setter_ =
                later == features.end() ? nullptr : way_to_set(measurement(), landmarks_, Placed(*later, seat_.part()));
        }
        return {};
    }

    std::string hint() const override {
        if (!is_in_hand()) {
            return "";
        }
        return landmarks_.size() == 1 ? "Tap another corner, edge or face to measure to it"
               : setter_              ? "Tap the value to change it, or measure something else"
                                      : "Tap a corner, an edge or a face to measure it";
    }

    void show(Scene& scene) override {
        if (aimed_) {
            show_landmark(*aimed_, scene);
        }
        for (const Landmark& landmark : landmarks_) {
            show_landmark(landmark, scene);
        }
        if (!landmarks_.empty()) {
            show_measurement(measurement(), on_label_, scene);
        }
    }

private:
    Measurement measurement() const {
        const Unit unit = seat_.preferences().unit;
        return landmarks_.size() == 2 ? measure(landmarks_[0], landmarks_[1], unit) : measure(landmarks_[0], unit);
    }

    std::vector<Landmark> landmarks_;
    std::optional<Landmark> aimed_;
    std::function<Proposal(const std::string&)> setter_;
    bool on_label_ = false;
};

} // namespace

std::unique_ptr<Tool> make_measure(Seat& seat) {
    return std::make_unique<Measure>(seat);
}

} // namespace trihedra
