#pragma once

#include "interaction/annotations/label_layout.hpp"
#include "interaction/tools/tool.hpp"

namespace trihedra {

/// Gathers the places that an operation is on, a tap each, with its ghost live. Confirming proposes it.
class Gather final : public Tool {
public:
    using Tool::Tool;

    /// Whether the action takes places, none of which are given.
    static bool is_needed(Action action, const Arguments& arguments);
    void begin(Action action, Arguments arguments);
    /// Nothing while it has not begun.
    std::optional<Proposal> finish();

    void update(bool rebuilt) override;
    std::optional<Vec3> aim(const Pointer* pointer) override;
    bool is_in_hand() const override { return action_.has_value(); }
    ToolRequest press(const Pointer& pointer) override;
    bool back_out() override;
    std::string hint() const override;
    void show(Scene& scene) override;

private:
    bool takes_edges() const;
    /// More than one for the rim of a face.
    std::vector<Vec3> places_under(const Pointer& pointer) const;
    bool is_same_pick(const Vec3& one, const Vec3& other) const;
    Proposal proposal() const;
    std::optional<Chip> apply_chip() const;
    void make_ghosts();

    std::optional<Action> action_;
    Arguments arguments_;
    std::vector<Vec3> places_, aimed_;
    bool on_apply_ = false;
    std::vector<Ghost> ghosts_;
    std::string trouble_; ///< why there is no ghost
};

} // namespace trihedra
