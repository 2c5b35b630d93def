#pragma once

#include "sketch/solver/dual.hpp"

#include <vector>

namespace trihedra::solver {

/// The span of some equations' gradients, by sparse Gaussian elimination.
class RowSpace {
public:
    explicit RowSpace(std::size_t unknowns)
        : pivot_row_(unknowns, -1), scratch_(unknowns, 0), touched_(unknowns, false) {}

    /// Takes a gradient in unless less than the share `tolerance` of it is new. True if it did.
    bool add(const Dual& equation, double tolerance);
    bool would_add(const Dual& equation, double tolerance) { return !reduced(equation, tolerance).empty(); }
    bool is_full() const { return rows_.size() == pivot_row_.size(); }

private:
    using Row = std::vector<Dual::Term>; ///< its pivot first, which is 1

    /// Empty if too little is left.
    Row reduced(const Dual& equation, double tolerance);

    std::vector<Row> rows_;
    std::vector<int> pivot_row_;
    std::vector<double> scratch_;
    std::vector<bool> touched_;
};

} // namespace trihedra::solver
