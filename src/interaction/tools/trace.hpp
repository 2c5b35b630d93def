#pragma once

#include "interaction/tools/tool.hpp"
#include "part/picking.hpp"

namespace trihedra {

/// A place on the part's surface.
struct Spot {
    FaceName face;
    Vec3 point, normal;
};

/// Gathers the places on the surface that one tap or drag passes, for a pane that asked for them.
class Trace final : public Tool {
public:
    using Tool::Tool;
    using Then = std::function<void(const std::vector<Spot>&)>;

    void begin(std::string hint, Then then);

    void update(bool rebuilt) override { face_ = rebuilt ? std::nullopt : face_; }
    std::optional<Vec3> aim(const Pointer* pointer) override;
    bool is_in_hand() const override { return then_ != nullptr; }
    void drag(const Pointer& pointer) override;
    ToolRequest release() override;
    bool back_out() override;
    std::string hint() const override { return then_ ? hint_ : ""; }
    void show(Scene& scene) override;

private:
    std::string hint_;
    Then then_;
    std::vector<Spot> spots_;
    std::optional<Hit> face_;
};

} // namespace trihedra
