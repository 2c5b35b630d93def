#pragma once

#include "xr/input.hpp"
#include "xr/palette/layout.hpp"
#include "xr/palette/sheets.hpp"
#include "xr/palette/tabs.hpp"
#include "xr/placement.hpp"

namespace trihedra::xr {

/// The sheet of controls on the off hand. It faces the wearer, and looks the same size however far the hand reaches.
class Palette {
public:
    Palette(Seat& seat, Room& room);

    void open();
    /// Gives up whatever was being asked.
    void close();
    bool is_open() const { return open_; }

    /// With no hand it stays where it is, or appears in front of the head. A prompt of the seat's opens it.
    void update(const Pose& head, const std::optional<Pose>& hand, Handedness side);

    /// True if the pen's ray meets it, or its tip has just gone through.
    bool point(const std::optional<Pose>& tip);
    bool is_pointed_at() const { return pointed_at_.has_value(); }
    glm::vec3 pointed_at() const; ///< in the room

    /// False if nothing is there to press.
    bool press();
    void turn_page(int by);

    Panel panel(const Placement& placement) const;

private:
    PaletteContents contents();
    const Target* target() const;
    void show_sheet(std::unique_ptr<Sheet> sheet);

    Seat& seat_;
    std::vector<std::unique_ptr<Pane>> own_tabs_;
    std::vector<Pane*> tabs_;
    std::size_t tab_ = 0;
    std::vector<std::unique_ptr<Sheet>> sheets_; ///< the last is on top
    int page_ = 0;

    bool open_ = false;
    bool opened_for_a_prompt_ = false;
    std::optional<Pose> pose_; ///< of the middle of its lower edge; it faces along +Z
    float metres_per_point_ = 0;
    Layout layout_;
    std::optional<glm::vec2> pointed_at_;
    int busy_frames_ = 0;
};

} // namespace trihedra::xr
