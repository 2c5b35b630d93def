#pragma once

#include "base/units.hpp"

#include <filesystem>
#include <functional>
#include <future>
#include <mutex>
#include <vector>

namespace trihedra {

struct Preferences {
    Unit unit = Unit::millimetre;
    bool dark = false;
    bool left_handed = false;
    bool seated = false;
    bool passthrough = false;
    bool taught = false;                       ///< the first lesson has been finished or skipped
    std::vector<std::filesystem::path> recent; ///< newest first

    void remember(const std::filesystem::path& file);
    bool operator==(const Preferences&) const = default;
};

/// One user's preferences, kept in a file. Any thread may call it, and only its construction and its end wait for the
/// disk. A file that cannot be read gives the defaults, and one that cannot be written leaves them to last for this
/// run.
class PreferenceStore {
public:
    /// With no file, nothing is kept and there is no first lesson.
    explicit PreferenceStore(std::filesystem::path file = {});

    Preferences get() const;
    void change(const std::function<void(Preferences&)>& edit);

private:
    void write_until_current();

    std::filesystem::path file_;
    mutable std::mutex mutex_;
    Preferences current_;
    bool writing_ = false;
    std::future<void> writer_; ///< last, so that it is waited for first
};

/// Under $XDG_CONFIG_HOME.
std::filesystem::path preferences_file();

} // namespace trihedra
