// The section view, and the knob that slides its plane.
#include "interaction/annotations/knob.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "scene/palette.hpp"
#include "scene/section.hpp"

namespace trihedra {
namespace {

constexpr Colour cap_colour = palette::rgb(0xffd9a0);

class SectionPlane final : public Tool {
public:
    using Tool::Tool;

    std::optional<Vec3> aim(const Pointer* pointer) override {
        lit_ = pointer && is_shown() && is_on_knob(*pointer, knob_place(), seat_.sight());
        return lit_ ? std::optional(knob_place()) : std::nullopt;
    }

    ToolRequest press(const Pointer& pointer) override {
        dragging_ = true;
        grip_ = pointer.along(Vec3::Zero(), seat_.section->normal) - seat_.section->offset;
        return {};
    }

    void drag(const Pointer& pointer) override {
        if (!is_shown()) {
            return;
        }
        Section& section = *seat_.section;
        const Bounds& bounds = seat_.part().bounds;
        const auto [least, most] = std::minmax({section.normal.dot(bounds.min()), section.normal.dot(bounds.max())});
        const double step = seat_.step_at(seat_.sight().target);
        section.offset =
            std::clamp(std::round((pointer.along(Vec3::Zero(), section.normal) - grip_) / step) * step, least, most);
    }

    ToolRequest release() override {
        dragging_ = false;
        return {};
    }

    bool back_out() override { return std::exchange(dragging_, false); }

    void show(Scene& scene) override {
        const std::optional<Section>& section = seat_.section;
        const Bounds& bounds = seat_.part().bounds;
        if (!section || !scene.solid || bounds.isEmpty()) {
            cut_ = {};
            return;
        }
        const std::size_t cap = seat_.part().faces.size();
        if (cut_.whole != scene.solid || cut_.section != *section) {
            cut_ = {scene.solid, *section,
                    std::make_shared<const Mesh>(cut_open(*scene.solid, to_glm(section->normal),
                                                          static_cast<float>(section->offset),
                                                          static_cast<std::uint32_t>(cap)))};
        }
        scene.solid = cut_.mesh;
        scene.tint(cap, cap_colour);

        int axis = 0;
        section->normal.cwiseAbs().maxCoeff(&axis);
        const double position = section->offset * section->normal[axis];
        Polyline& frame =
            scene.lines.emplace_back(Polyline{.colour = palette::add, .width = 1.2F, .hidden_opacity = 0.2F});
        const Vec3 reach = bounds.sizes() / 2 + Vec3::Constant(10 * seat_.sight().mm_per_point(bounds.center()));
        for (const auto& [u, v] : {std::pair(1, 1), {1, -1}, {-1, -1}, {-1, 1}, {1, 1}}) {
            Vec3 corner = bounds.center();
            corner[axis] = position;
            corner[(axis + 1) % 3] += u * reach[(axis + 1) % 3];
            corner[(axis + 2) % 3] += v * reach[(axis + 2) % 3];
            frame.points.push_back(to_glm(corner));
        }
        const Vec3 knob = knob_place();
        const int up = axis == 2 ? 1 : 2;
        Vec3 foot = knob;
        foot[up] = bounds.center()[up] + reach[up];
        show_knob(scene, foot, knob, lit_ || dragging_);
        if (dragging_) {
            show_value(scene, std::string(1, "XYZ"[axis]) + "  " + length_text(position, seat_.preferences().unit),
                       knob);
        }
    }

private:
    /// The solid as it was last cut open.
    struct Cut {
        std::shared_ptr<const Mesh> whole;
        Section section;
        std::shared_ptr<const Mesh> mesh;
    };

    bool is_shown() const { return seat_.section && !seat_.part().bounds.isEmpty(); }

    Vec3 knob_place() const {
        const std::optional<Section>& section = seat_.section;
        const Bounds& bounds = seat_.part().bounds;
        const Vec3 top = section->normal.z() == 0 ? Vec3::UnitZ() : Vec3::UnitY();
        const Vec3 above = bounds.center() + top * (top.dot(bounds.sizes()) / 2 +
                                                    knob_stalk * seat_.sight().mm_per_point(bounds.center()));
        return above + section->normal * (section->offset - section->normal.dot(above));
    }

    Cut cut_;
    double grip_ = 0;
    bool lit_ = false;
    bool dragging_ = false;
};

} // namespace

std::unique_ptr<Tool> make_section_plane(Seat& seat) {
    return std::make_unique<SectionPlane>(seat);
}

} // namespace trihedra
