#include "app/commands.hpp"
#include "app/report.hpp"
#include "desktop/desktop.hpp"
#include "desktop/pen_probe.hpp"
#include "render/gpu_probe.hpp"
#include "xr/headset.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

struct Finding {
    std::string_view key; ///< in the JSON report
    std::string_view label;
    Result<std::string> found;
};

Result<std::string> find_gpu() {
    return probe_gpu().map(
        [](const GpuInfo& gpu) { return fmt::format("{} ({}, Vulkan {})", gpu.name, gpu.kind, gpu.vulkan_version); });
}

Result<std::string> find_headset() {
    return probe_headset().map(
        [](const HeadsetInfo& headset) { return fmt::format("{} on {}", headset.name, headset.runtime); });
}

} // namespace

/// Succeeds whatever is missing: saying so is its job.
Result<> run_doctor(bool json) {
    const std::vector<Finding> findings{{"gpu", "GPU", find_gpu()},
                                        {"runtime", "Headset", find_headset()},
                                        {"display", "Display", probe_display()},
                                        {"pen", "Pen", probe_pen()}};
    Json report;
    for (const auto& [key, label, found] : findings) {
        const std::string detail = found ? *found : found.error().cause;
        const std::string remedy = found ? "" : found.error().remedy;
        report[std::string(key)] = {{"found", found.has_value()}, {"detail", detail}, {"remedy", remedy}};
        if (!json) {
            fmt::print("{:<16}{:<9}{}\n", label, found ? "found" : "missing", detail);
        }
        if (!json && !remedy.empty()) {
            fmt::print("{:<25}{}\n", "", remedy);
        }
    }
    if (json) {
        print_json(report);
    }
    return {};
}

} // namespace trihedra
