#pragma once

#include "editor/presentation/scene_maker.hpp"

#include <list>

namespace trihedra {

/// Ink that the editor has not taken in yet, because the pen is still down or the editor is still busy.
struct WetInk {
    std::string author;
    Stroke stroke;
    std::optional<InkAnchor> anchor;
    std::shared_ptr<const BuiltPart> anchored_on;
    bool pen_down = true;
};

/// What the editor's thread last made for the others to read.
struct Snapshot {
    SceneSnapshot still;
    std::shared_ptr<const std::vector<Feature>> features; ///< these two stay the same objects while they are unchanged
    std::shared_ptr<const Notes> notes;
    std::map<std::string, Status> statuses;
    Status newcomer; ///< for an author who has done nothing yet
    std::map<std::string, std::optional<Frame>> datums;
    std::string title = "Untitled"; ///< the name of the document, without its folder and extension
    std::size_t revision = 0;       ///< the length of the document's log
    std::size_t document = 0;       ///< rises when another takes its place
    bool stored = true;             ///< false while the disk refuses what it shows

    const Status& status(const std::string& author) const;

    /// Finds what a stroke that has just begun is drawn on.
    void anchor(WetInk& ink) const;

    Scene scene(const std::list<WetInk>& wet, const std::map<std::string, Presence>& others, double span,
                Unit unit) const;
};

/// `common` is given each author's status, to add what the editor does not know.
Snapshot take_snapshot(Editor& editor, SceneSnapshot still, const std::function<void(Status&)>& common);

} // namespace trihedra
