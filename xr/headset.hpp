#pragma once

#include "interaction/studio.hpp"

#include <memory>
#include <stop_token>
#include <string>

namespace trihedra {

struct HeadsetInfo {
    std::string runtime; ///< its name and version
    std::string name;
};

/// The headset that `Headset::connect` would use, or why there is none and what to do. It starts no session.
Result<HeadsetInfo> probe_headset();

/// A session with the active OpenXR runtime. Only one can exist at a time.
class Headset {
public:
    /// Whose strokes, undo history and presence the wearer's are.
    static constexpr const char* author = headset_author;

    /// Sets XR_LOADER_DEBUG, unless the user has, to keep the loader's own messages off the terminal. `connect` and
    /// `probe_headset` do so too, which is not safe once other threads may read the environment.
    static void quieten_loader();

    static Result<std::unique_ptr<Headset>> connect();
    ~Headset();
    Headset(const Headset&) = delete;
    Headset& operator=(const Headset&) = delete;

    const HeadsetInfo& info() const;

    /// Lets the wearer work, on the calling thread, until the runtime asks to exit or `stop` is requested. Taking the
    /// headset off only pauses it. It fails if the runtime or the GPU is lost, and the workspace still has all the ink.
    /// Call it once; to come back, destroy this and connect again.
    Result<> run(Studio& studio, const std::stop_token& stop);

private:
    class Connection;
    explicit Headset(std::unique_ptr<Connection> connection);
    std::unique_ptr<Connection> connection_;
};

} // namespace trihedra
