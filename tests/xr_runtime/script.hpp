#pragma once

#include "world.hpp"

#include <filesystem>
#include <fstream>

namespace scripted_xr {

/// Plays a script (docs/openxr.md has the language), and keeps the log beside it. At the end of the file the world
/// stands still until more lines are appended, so a test can look at the results before it decides what comes next.
class Script {
public:
    explicit Script(const std::filesystem::path& path);

    /// Plays one frame's worth.
    void advance(World& world);

    void log(const std::string& line);
    const std::filesystem::path& folder() const { return folder_; }

private:
    struct Motion {
        std::string device;
        glm::vec3 to;
    };

    std::optional<std::string> next_line();
    void perform(const std::string& line, World& world);

    std::filesystem::path folder_;
    std::ifstream file_;
    std::string partial_line_;
    std::ofstream log_;
    int frames_left_ = 0; ///< before the next line
    std::optional<Motion> motion_;
};

} // namespace scripted_xr
