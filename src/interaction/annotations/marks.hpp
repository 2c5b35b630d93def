#pragma once

#include "interaction/annotations/label_layout.hpp"
#include "interaction/annotations/placed.hpp"

namespace trihedra {

struct RelationMark {
    std::string name; ///< of its constraint
    std::string word; ///< "tangent"
    Chip chip;
    bool is_stated = false;
    bool holds = true;
};

/// Beside what each relation is on, as far as there is room. Those that have given way and those that were stated are
/// given room first.
std::vector<RelationMark> relation_marks(const Placed& placed, const Sight& sight, LabelLayout& layout);

} // namespace trihedra
