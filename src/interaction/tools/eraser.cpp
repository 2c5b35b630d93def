// Rubbing out loose ink.
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "scene/palette.hpp"

#include <set>

namespace trihedra {
namespace {

constexpr float eraser_reach = 10; ///< points

class Eraser final : public Tool {
public:
    using Tool::Tool;

    bool is_in_hand() const override { return seat_.mode() == Mode::erase; }

    void drag(const Pointer& pointer) override {
        for (const LooseStroke& stroke : seat_.snapshot().still.loose) {
            for (std::size_t i = 0; stroke.author == seat_.author() && i < stroke.points.size(); ++i) {
                const Vec3 from = to_eigen(stroke.points[i]);
                const Vec3 to = to_eigen(stroke.points[std::min(i + 1, stroke.points.size() - 1)]);
                if (pointer.miss(pointer.nearest_on(from, to)) < eraser_reach * seat_.sight().mm_per_point(from)) {
                    rubbed_.insert(stroke.id);
                }
            }
        }
    }

    ToolRequest release() override {
        const std::set<int> rubbed = std::exchange(rubbed_, {});
        return rubbed.empty() ? ToolRequest() : propose_erasing({rubbed.begin(), rubbed.end()});
    }

    bool back_out() override { return !std::exchange(rubbed_, {}).empty(); }
    std::string hint() const override { return is_in_hand() ? "Rub over loose ink to erase it" : ""; }

    void show(Scene& scene) override {
        for (const LooseStroke& stroke : seat_.snapshot().still.loose) {
            if (stroke.author == seat_.author() && rubbed_.contains(stroke.id)) {
                scene.lines.push_back({stroke.points, palette::faded(palette::cut, 0.6F), eraser_reach});
            }
        }
    }

private:
    std::set<int> rubbed_; ///< erased together when the pointer lifts
};

} // namespace

std::unique_ptr<Tool> make_eraser(Seat& seat) {
    return std::make_unique<Eraser>(seat);
}

} // namespace trihedra
