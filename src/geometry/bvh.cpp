#include "geometry/bvh.hpp"

#include <algorithm>

namespace trihedra {
namespace {

constexpr std::uint32_t leaf_size = 6;

} // namespace

Bvh::Bvh(std::span<const Bounds> items) {
    items_.reserve(items.size());
    for (const Bounds& box : items) {
        const Eigen::Vector3f centre = box.center().cast<float>();
        items_.push_back({{centre.x(), centre.y(), centre.z()}, static_cast<std::uint32_t>(items_.size())});
    }
    if (!items.empty()) {
        divide(items, 0, static_cast<std::uint32_t>(items.size()));
    }
}

/// Halves the items across the longest side of the box round their centres.
Bounds Bvh::divide(std::span<const Bounds> boxes, std::uint32_t begin, std::uint32_t end) {
    const std::size_t own = branches_.size();
    branches_.emplace_back();
    const std::span<Item> items(&items_[begin], end - begin);
    Branch branch;
    if (items.size() <= leaf_size) {
        branch = {.begin = begin, .end = end};
        for (const Item& item : items) {
            branch.bounds.extend(boxes[item.number]);
        }
    } else {
        Eigen::AlignedBox3f centres;
        for (const Item& item : items) {
            centres.extend(Eigen::Vector3f(item.centre.data()));
        }
        int axis = 0;
        centres.sizes().maxCoeff(&axis);
        const std::uint32_t half = (end - begin) / 2;
        std::ranges::nth_element(items, items.begin() + half, {}, [&](const Item& item) { return item.centre[axis]; });
        branch.bounds = divide(boxes, begin, begin + half);
        branch.bounds.extend(divide(boxes, begin + half, end));
    }
    branch.next = static_cast<std::uint32_t>(branches_.size());
    branches_[own] = branch;
    return branch.bounds;
}

} // namespace trihedra
