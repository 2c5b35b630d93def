#include "scripted_headset.hpp"

#include "patience.hpp"

#include <png.h>

#include <cstdlib>
#include <fstream>

namespace trihedra::testing {
namespace {

Image read_png(const std::filesystem::path& path) {
    png_image header{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_file(&header, path.c_str()) != 0) {
        header.format = PNG_FORMAT_RGBA;
        Image image{static_cast<int>(header.width), static_cast<int>(header.height),
                    std::vector<std::uint8_t>(PNG_IMAGE_SIZE(header))};
        if (png_image_finish_read(&header, nullptr, image.rgba.data(), 0, nullptr) != 0) {
            return image;
        }
    }
    throw std::runtime_error(path.string() + ": " + header.message);
}

} // namespace

ScriptedHeadset::ScriptedHeadset(const std::string& name, const std::string& opening)
    : folder_(std::filesystem::path(RUNS_DIR) / name) {
    std::filesystem::remove_all(folder_);
    std::filesystem::create_directories(folder_);
    queue(opening);
    setenv("XR_RUNTIME_JSON", MANIFEST, 1);
    setenv("SCRIPTED_XR_SCRIPT", (folder_ / "script.txt").c_str(), 1);
    setenv("XR_ENABLE_API_LAYERS", "XR_APILAYER_LUNARG_core_validation", 1);
    setenv("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation", 1);
    setenv("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT", 1);
    // Mesa's GPU chooser complains on standard error where there is no desktop session.
    setenv("NODEVICE_SELECT", "1", 1);
}

void ScriptedHeadset::queue(const std::string& lines) const {
    std::ofstream(folder_ / "script.txt", std::ios::app) << lines + "\n";
}

void ScriptedHeadset::play(const std::string& lines) {
    const std::string mark = "mark-" + std::to_string(++marks_) + ".";
    queue(lines + "\nframes 1\nsay " + mark);
    wait_until("the runtime has played: " + lines, [&] { return !logged("said " + mark).empty(); });
}

std::array<Image, 2> ScriptedHeadset::capture(const std::string& name) {
    play("capture " + name);
    return {read_png(folder_ / (name + "-left.png")), read_png(folder_ / (name + "-right.png"))};
}

std::vector<std::string> ScriptedHeadset::logged(const std::string& start) const {
    std::vector<std::string> lines;
    std::ifstream log(folder_ / "runtime.log");
    for (std::string line; std::getline(log, line);) {
        if (line.starts_with(start)) {
            lines.push_back(line);
        }
    }
    return lines;
}

bool ScriptedHeadset::was_validated() const {
    return !logged("layer libXrApiLayer_core_validation").empty() &&
           !logged("layer libVkLayer_khronos_validation").empty();
}

} // namespace trihedra::testing
