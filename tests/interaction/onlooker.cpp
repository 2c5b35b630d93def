#include "onlooker.hpp"

#include <algorithm>

namespace trihedra::testing {

class Onlooker::Watch : public Pane {
public:
    Watch(Onlooker& onlooker, Seat& seat) : onlooker_(onlooker), seat_(seat) {}

    std::string title() const override { return ""; }
    Page page() override { return {}; }

    void decorate(Scene& scene) override {
        Seen seen{scene.panels,
                  {},
                  seat_.anchor() ? seat_.anchor()->face : std::nullopt,
                  seat_.selected() ? seat_.selected()->id->text() : "",
                  seat_.hint(),
                  seat_.sight()};
        for (const Feature& feature : *seat_.snapshot().features) {
            if (feature.id.text() == seen.selected) {
                seen.dimensions = dimension_lines({feature, seat_.part()}, seat_.sight(), seat_.preferences().unit);
            }
        }
        const std::scoped_lock lock(onlooker_.mutex_);
        seen.frames = onlooker_.seen_.frames + 1;
        onlooker_.seen_ = std::move(seen);
    }

private:
    Onlooker& onlooker_;
    Seat& seat_;
};

std::function<std::unique_ptr<Pane>(Seat&)> Onlooker::pane() {
    return [this](Seat& seat) { return std::make_unique<Watch>(*this, seat); };
}

Onlooker::Seen Onlooker::seen() const {
    const std::scoped_lock lock(mutex_);
    return seen_;
}

Vec3 Onlooker::dimension(const std::string& name) const {
    for (const DimensionLine& line : seen().dimensions) {
        if (line.id.name == name) {
            return line.middle();
        }
    }
    throw std::runtime_error("no dimension " + name + " is shown");
}

std::optional<Vec3> tile_named(const std::vector<Panel>& panels, const std::string& text) {
    std::optional<Vec3> exact;
    std::optional<Vec3> starting;
    for (const Panel& panel : panels) {
        for (const Tile& tile : panel.tiles) {
            const glm::vec4 box = tile.box / 2.F;
            if (tile.text.starts_with(text)) {
                (tile.text == text ? exact : starting) =
                    to_eigen(panel.origin + panel.right * (box.x + box.z) + panel.up * (box.y + box.w));
            }
        }
    }
    return exact ? exact : starting;
}

Rulebook patient_rules() {
    Rulebook rules = load_rules().value();
    rules.tolerances.pause = 3.6e6;
    return rules;
}

} // namespace trihedra::testing
