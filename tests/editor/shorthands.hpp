#pragma once

#include "hand.hpp"

namespace trihedra::testing {

/// One way to draw one feature, with what it should become.
struct Shorthand {
    std::string_view id;
    void (*draw)(Hand&);
    std::string_view shape, operation, name; ///< of the last feature
    double volume = 0;                       ///< that the last feature adds; negative if it takes it away
    std::size_t features = 1;
};

std::span<const Shorthand> shorthands();

/// A whole part.
struct Sample {
    std::string_view id;
    void (*draw)(Hand&);
};

std::span<const Sample> samples();

/// A cube or a cylinder as drawn on paper: in no particular projection or order of strokes.
void draw_paper_cube(Hand& hand);
void draw_paper_cylinder(Hand& hand);

} // namespace trihedra::testing
