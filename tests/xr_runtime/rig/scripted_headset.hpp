#pragma once

#include "render/output/image.hpp"

#include <array>
#include <string>

namespace trihedra::testing {

/// A test's end of the scripted runtime. It sets this process's environment so that it, and the programs that it
/// starts, use that runtime under both validation layers. Script, log and eye images stay in the build folder.
class ScriptedHeadset {
public:
    /// `opening` is the script's first lines, which are played as the instance is created.
    explicit ScriptedHeadset(const std::string& name, const std::string& opening = "");

    const std::filesystem::path& folder() const { return folder_; }

    /// Appends lines to the script.
    void queue(const std::string& lines) const;

    /// Appends lines, and waits until the application has finished a frame after the last of them.
    void play(const std::string& lines);

    /// The next images submitted: left, then right.
    std::array<Image, 2> capture(const std::string& name);

    /// The lines of the runtime's log that start so.
    std::vector<std::string> logged(const std::string& start) const;
    std::vector<std::string> violations() const { return logged("violation"); }

    /// Whether the OpenXR and the Vulkan validation layer were both in the application when it made its session.
    bool was_validated() const;

private:
    std::filesystem::path folder_;
    int marks_ = 0;
};

} // namespace trihedra::testing
