#pragma once

#include "recognition/ink.hpp"

#include <string>

namespace trihedra {

/// What to tell the designer if there is more loose ink than is read.
inline std::optional<std::string> unread_ink(std::span<const InkPtr> ink) {
    std::size_t primitives = 0;
    for (const InkPtr& stroke : ink) {
        primitives += stroke->segments.size();
    }
    if (primitives <= max_primitives_read) {
        return std::nullopt;
    }
    return "Only the last " + std::to_string(max_primitives_read) + " of " + std::to_string(primitives) +
           " loose curves are read: erase or discard some ink";
}

} // namespace trihedra
