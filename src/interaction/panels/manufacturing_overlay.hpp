#pragma once

#include "manufacturing/report/chapters.hpp"
#include "scene/scene.hpp"

namespace trihedra {

/// One topic of the findings as things to draw. It is made once for them, and shown in every frame.
class ManufacturingOverlay {
public:
    /// With an item, the rest of its chapter fades.
    ManufacturingOverlay(const manufacturing::Findings& findings, manufacturing::Topic topic,
                         std::optional<std::size_t> item = {});

    /// `part` is the scene's solid, which may be a feature ahead of the findings or behind them.
    void show(const BuiltPart& part, Scene& scene) const;

private:
    struct Tint {
        FaceName name;
        std::size_t face = 0;
        Colour colour;
    };

    void add_item(const manufacturing::Findings& findings, const manufacturing::Chapter& chapter, std::size_t index,
                  float strength);
    void add_turning(const manufacturing::Turning& turning);
    void add_arrow(const Vec3& tip, const Vec3& towards_tail, double length, const Colour& colour);
    void add_label(std::string text, const Vec3& at, const Colour& plate, float lift = 0);

    std::size_t face_count_ = 0;
    double size_ = 0; ///< mm across the part
    std::vector<Tint> tints_;
    Scene marks_;
};

} // namespace trihedra
