#pragma once

#include "manufacturing/report/chapters.hpp"

namespace trihedra::manufacturing {

struct Figure {
    std::string svg; ///< an element, ready to stand in a page
    std::string caption;
};

/// The pictures that go with a chapter, numbered and coloured as its items are.
std::vector<Figure> figures_for(const Chapter& chapter, const Findings& findings);

/// The twelve edges of a block of stock, or the ends and four lines of a bar.
std::vector<std::vector<Vec3>> stock_outline(const Stock& stock);

} // namespace trihedra::manufacturing
