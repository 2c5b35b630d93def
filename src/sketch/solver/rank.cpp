#include "sketch/solver/rank.hpp"

#include <queue>

namespace trihedra::solver {

bool RowSpace::add(const Dual& equation, double tolerance) {
    Row row = reduced(equation, tolerance);
    if (row.empty()) {
        return false;
    }
    pivot_row_[row.front().unknown] = static_cast<int>(rows_.size());
    rows_.push_back(std::move(row));
    return true;
}

RowSpace::Row RowSpace::reduced(const Dual& equation, double tolerance) {
    constexpr double rounding = 1e-12;
    const double norm = equation.gradient_norm();
    if (!(norm > rounding)) {
        return {};
    }
    std::vector<int> columns;
    // A row has none of the pivots of those before it, so each is needed at most once, in order.
    std::priority_queue<int, std::vector<int>, std::greater<>> pending;
    const auto accumulate = [&](int column, double amount) {
        scratch_[column] += amount;
        if (!touched_[column]) {
            touched_[column] = true;
            columns.push_back(column);
            if (pivot_row_[column] >= 0) {
                pending.push(pivot_row_[column]);
            }
        }
    };
    for (const auto& [unknown, slope] : equation.gradient()) {
        accumulate(unknown, slope / norm);
    }
    while (!pending.empty()) {
        const Row& earlier = rows_[pending.top()];
        pending.pop();
        const double factor = std::exchange(scratch_[earlier.front().unknown], 0);
        for (std::size_t i = 1; i < earlier.size() && std::abs(factor) > rounding; ++i) {
            accumulate(earlier[i].unknown, -factor * earlier[i].slope);
        }
    }
    Row row;
    for (const int column : columns) {
        touched_[column] = false;
        if (const double left = std::exchange(scratch_[column], 0); std::abs(left) > rounding) {
            row.push_back({column, left});
        }
    }
    const auto pivot = std::ranges::max_element(row, {}, [](const Dual::Term& term) { return std::abs(term.slope); });
    if (row.empty() || std::abs(pivot->slope) < tolerance) {
        return {};
    }
    std::iter_swap(row.begin(), pivot);
    const double scale = row.front().slope;
    for (Dual::Term& term : row) {
        term.slope /= scale;
    }
    return row;
}

} // namespace trihedra::solver
