#pragma once

#include "part/names.hpp"

namespace trihedra {

struct Intent {
    bool operator==(const Intent&) const = default;
};

} // namespace trihedra
