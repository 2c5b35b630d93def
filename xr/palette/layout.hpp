#pragma once

#include "interaction/panels/page.hpp"

// Pages as tiles. Lengths are points, from the middle of the palette's lower edge.
namespace trihedra::xr {

inline constexpr float palette_width = 380;
inline constexpr float palette_height = 444;

/// Capitals are then over 1° high, even where the sheet slants away at its edge.
inline constexpr float palette_text_size = 15.5F;

/// Something that can be pressed.
struct Target {
    std::size_t tile = 0; ///< that lights up
    Press press;
};

struct Layout {
    std::vector<Tile> tiles;
    std::vector<Target> targets;
    int pages = 1;
};

struct PaletteContents {
    Page head; ///< always shown
    Page body; ///< a page at a time
    int page = 0;
    std::function<void(int)> turn;
    std::string remark;
    std::optional<Button> remark_button;
};

Layout lay_out(const PaletteContents& contents);

/// The fill of a tile that is pointed at.
Colour lit(const Colour& fill);

} // namespace trihedra::xr
