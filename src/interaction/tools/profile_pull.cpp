// The knob that pulls a closed profile in a square-on view.
#include "interaction/annotations/knob.hpp"
#include "interaction/annotations/label_layout.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

/// Points. A nib moves about this far in a tap.
constexpr double tap_skid = 4;

class ProfilePull final : public Tool {
public:
    using Tool::Tool;

    std::optional<Vec3> aim(const Pointer* pointer) override {
        lit_ = pointer && waiting() && is_on_knob(*pointer, knob(), seat_.sight());
        return lit_ ? std::optional(knob()) : std::nullopt;
    }

    ToolRequest press(const Pointer& pointer) override {
        grip_ = pointer.along(foot(), way());
        length_ = 0;
        return {};
    }

    void drag(const Pointer& pointer) override {
        if (length_ && waiting()) {
            const double step = seat_.step_at(foot());
            const double moved = pointer.along(foot(), way()) - grip_;
            const double length =
                std::abs(moved) < tap_skid * seat_.sight().mm_per_point(foot()) ? 0 : std::round(moved / step) * step;
            seat_.snapped = std::exchange(*length_, length) != length || seat_.snapped;
        }
    }

    /// A tap asks for the length.
    ToolRequest release() override {
        const std::optional<double> length = std::exchange(length_, std::nullopt);
        if (!length || !waiting()) {
            return {};
        }
        if (*length != 0) {
            return Proposal{Action::pull, {{"length", *length}}};
        }
        return ValueQuestion{"Pull towards you; a negative length cuts", "", Quantity::length,
                             [](const std::string& expression) {
                                 return Proposal{Action::pull, {{"length", expression}}};
                             }};
    }

    bool back_out() override { return std::exchange(length_, std::nullopt).has_value(); }
    std::string hint() const override {
        return waiting() ? "Closed profile: drag the knob to pull it, or tap the knob to type a length" : "";
    }

    void show(Scene& scene) override {
        if (!waiting()) {
            return;
        }
        show_knob(scene, foot(), knob(), lit_ || length_);
        if (length_.value_or(0) != 0) {
            Feature pulled = *waiting();
            const double along_z = *length_ * (towards_eye().dot(pulled.frame.axes.col(2)) < 0 ? -1 : 1);
            *extruded_length(pulled.shape) = std::abs(along_z);
            pulled.frame.origin += std::min(along_z, 0.0) * pulled.frame.axes.col(2);
            const bool cuts = *length_ < 0 && !seat_.part().faces.empty();
            scene.ghosts.push_back(ghost_of(facet(pulled, seat_.part()), cuts ? Operation::cut : Operation::add));
            show_value(scene, (cuts ? "Cut  " : "Pull  ") + length_text(std::abs(*length_), seat_.preferences().unit),
                       knob());
        }
    }

private:
    /// Seen askew, a line pulls the profile, and a knob would be in the way of drawing that.
    const Feature* waiting() const {
        const std::map<std::string, Feature>& all = seat_.snapshot().still.waiting_profiles;
        const auto own = all.find(seat_.author());
        return own != all.end() && seat_.sight().viewpoint.square_on ? &own->second : nullptr;
    }

    Vec3 towards_eye() const { return seat_.sight().viewpoint.eye(); }
    /// The pull points at the eye, so the knob goes up the window instead.
    Vec3 way() const { return seat_.sight().viewpoint.up(); }

    /// At the profile's upper right, clear of the loops that may yet be drawn inside it.
    Vec3 foot() const {
        const Bounds local = local_bounds(waiting()->shape);
        Vec3 best = waiting()->frame.to_model(local.min());
        for (int corner = 1; corner < 4; ++corner) {
            const Vec3 point = waiting()->frame.to_model(local.corner(static_cast<Bounds::CornerType>(corner)));
            best = (point - best).dot(way() + seat_.sight().viewpoint.right()) > 0 ? point : best;
        }
        return best;
    }

    Vec3 knob() const {
        return foot() + way() * (knob_stalk * seat_.sight().mm_per_point(foot()) + length_.value_or(0));
    }

    std::optional<double> length_; ///< while it is dragged
    double grip_ = 0;
    bool lit_ = false;
};

} // namespace

std::unique_ptr<Tool> make_profile_pull(Seat& seat) {
    return std::make_unique<ProfilePull>(seat);
}

} // namespace trihedra
