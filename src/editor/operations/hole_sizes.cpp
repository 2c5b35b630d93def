#include "editor/operations/hole_sizes.hpp"

#include "base/units.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {

std::span<const HoleSize> hole_sizes() {
    static const std::vector<HoleSize> sizes = [] {
        const nlohmann::json table = nlohmann::json::parse(hole_table_text());
        std::vector<HoleSize> rows;
        for (const nlohmann::json& row : table.at("sizes")) {
            const auto length = [&](const nlohmann::json& value) {
                return value.get<double>() * millimetres_in(row.at("unit") == "in" ? Unit::inch : Unit::millimetre);
            };
            rows.push_back({row.at("size"), row.at("thread"), length(row.at("tap_drill")), length(row.at("clearance")),
                            length(row.at("counterbore").at(0)), length(row.at("counterbore").at(1)),
                            length(row.at("countersink").at(0)), row.at("countersink").at(1)});
        }
        return rows;
    }();
    return sizes;
}

std::span<const std::string_view> hole_size_names() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> all;
        std::ranges::transform(hole_sizes(), std::back_inserter(all),
                               [](const HoleSize& row) { return std::string_view(row.size); });
        return all;
    }();
    return names;
}

} // namespace trihedra
