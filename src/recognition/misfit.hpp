#pragma once

#include "recognition/drawing/drawing.hpp"
#include "recognition/hypothesis.hpp"

namespace trihedra {

/// How well a hypothesis accounts for a drawing.
struct Account {
    double score = 0;                ///< rewards less misfits, less the hypothesis's cost
    std::vector<std::size_t> pieces; ///< those that it explains, rising
};

Account account_for(const Drawing& drawing, const Hypothesis& hypothesis);

/// In usual errors, squared. `size` is that of the whole shape.
double edge_misfit(const Drawing& drawing, const Piece& piece, const std::array<Vec3, 2>& edge, double size);

/// The misfit up to which a piece counts as tracing a shape that was made from other pieces.
inline constexpr double tracing_misfit = 7;

} // namespace trihedra
