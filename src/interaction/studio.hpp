#pragma once

#include "editor/session/workspace.hpp"
#include "interaction/panels/page.hpp"
#include "interaction/preferences.hpp"

namespace trihedra {

class Seat;

/// A subject with a page of its own, in the palette and in the window. Each seat has its own, and calls it on the
/// thread that draws its frames, so no call may wait.
class Pane {
public:
    Pane() = default;
    virtual ~Pane() = default;
    Pane(const Pane&) = delete;
    Pane& operator=(const Pane&) = delete;

    /// One short word, for its tab. With none it has no tab.
    virtual std::string title() const = 0;
    virtual Page page() = 0;

    /// Buttons of its page that belong in the File menu too. Always the same ones.
    virtual Buttons commands() { return {}; }

    /// Called before each frame, whether or not its page is open, once the seat has its newest snapshot.
    virtual void update() {}
    virtual void decorate(Scene& /*scene*/) {}
};

/// Whose strokes, undo history and presence those of this machine's headset are.
inline constexpr const char* headset_author = "headset";

/// What the headset and the window share.
struct Studio {
    Workspace& workspace;
    PreferenceStore& preferences;
    std::vector<std::function<std::unique_ptr<Pane>(Seat&)>> panes;
};

} // namespace trihedra
