#pragma once

#include "interaction/seat.hpp"

namespace trihedra::testing {

/// Lets a test see what a seat's user sees, from another thread. It is a pane with no tab.
class Onlooker {
public:
    struct Seen {
        std::vector<Panel> panels;
        std::vector<DimensionLine> dimensions;
        std::optional<std::size_t> anchor_face;
        std::string selected;
        std::string hint;
        Sight sight;
        int frames = 0;
    };

    std::function<std::unique_ptr<Pane>(Seat&)> pane();

    Seen seen() const;

    /// Of the selected feature.
    Vec3 dimension(const std::string& name) const;

private:
    class Watch;

    mutable std::mutex mutex_;
    Seen seen_;
};

/// The middle of the last tile that has this text, or else that starts with it.
std::optional<Vec3> tile_named(const std::vector<Panel>& panels, const std::string& text);

/// With no pause that would close a feature before a slow machine has drawn it.
Rulebook patient_rules();

} // namespace trihedra::testing
