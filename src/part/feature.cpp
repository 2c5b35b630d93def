#include "part/feature.hpp"

#include "base/overloaded.hpp"
#include "part/intent.hpp"

namespace trihedra {
namespace {

constexpr std::array<std::string_view, 3> operation_names{"add", "cut", "intersect"};

} // namespace

bool Feature::operator==(const Feature&) const = default;

std::string_view operation_name(Operation operation) {
    return operation_names[static_cast<std::size_t>(operation)];
}

std::optional<Operation> find_operation(std::string_view name) {
    const auto* found = std::ranges::find(operation_names, name);
    if (found == operation_names.end()) {
        return std::nullopt;
    }
    return static_cast<Operation>(found - operation_names.begin());
}

std::optional<FeatureId> parent_of(const Feature& feature) {
    const auto of_anchor = feature.anchor ? std::optional(feature.anchor->feature) : std::nullopt;
    return std::visit(Overloaded{[&](const ToolKind auto&) { return of_anchor; },
                                 [](const BodyKind auto& kind) { return std::optional(kind.parent()); }},
                      feature.shape);
}

} // namespace trihedra
