#pragma once

#include "geometry/geometry.hpp"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace trihedra {

/// A hierarchy of boxes over numbered items, which finds the few of them that a line or a point comes near.
class Bvh {
public:
    Bvh() = default;
    explicit Bvh(std::span<const Bounds> items);

    /// Calls `visit` with the number of every item whose box `may_hold` accepts, and of some others. `may_hold` must
    /// accept any box round one that it accepts, and may grow stricter as the search goes on.
    template <typename MayHold, typename Visit>
    void search(MayHold may_hold, Visit visit) const {
        for (std::size_t at = 0; at < branches_.size();) {
            const Branch& branch = branches_[at];
            if (!may_hold(branch.bounds)) {
                at = branch.next;
                continue;
            }
            for (std::uint32_t i = branch.begin; i < branch.end; ++i) {
                visit(items_[i].number);
            }
            ++at;
        }
    }

private:
    struct Item {
        std::array<float, 3> centre;
        std::uint32_t number;
    };

    /// A branch is followed by all that it holds, up to `next`. Only a leaf has items.
    struct Branch {
        Bounds bounds;
        std::uint32_t begin = 0, end = 0, next = 0;
    };

    Bounds divide(std::span<const Bounds> boxes, std::uint32_t begin, std::uint32_t end);

    std::vector<Item> items_;
    std::vector<Branch> branches_;
};

/// A stretch of a line, ready to be tried against many boxes.
class Ray {
public:
    Ray(Vec3 through, const Vec3& direction)
        : through_(std::move(through)),
          inverse_(direction.unaryExpr([](double value) { return std::abs(value) < 1e-150 ? 1e150 : 1 / value; })) {}

    /// Between two distances along the line. A line that only grazes the box meets it.
    bool meets(const Bounds& box, double from, double to) const {
        constexpr double graze = 1e-6; // mm
        for (int axis = 0; axis < 3; ++axis) {
            const double low = (box.min()[axis] - graze - through_[axis]) * inverse_[axis];
            const double high = (box.max()[axis] + graze - through_[axis]) * inverse_[axis];
            from = std::max(from, std::min(low, high));
            to = std::min(to, std::max(low, high));
        }
        return from <= to;
    }

private:
    Vec3 through_, inverse_;
};

} // namespace trihedra
