#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace trihedra {

/// What an imported solid was called and how it was coloured.
struct SolidLabel {
    std::string name;                            ///< may be empty
    std::optional<std::array<double, 3>> colour; ///< sRGB, from 0 to 1
};

/// The faces of one solid share a label. Null stands for a solid that was not imported.
using SolidLabels = std::vector<std::shared_ptr<const SolidLabel>>;

} // namespace trihedra
