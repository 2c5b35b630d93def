#include "editor/snapshot.hpp"

#include "scene/palette.hpp"

namespace trihedra {

Snapshot::Snapshot(Editor& editor, Still still, const std::function<void(Status&)>& common)
    : still_(std::move(still)), newcomer_(editor.status(Sketcher({}, editor.model(), editor.rules()))) {
    newcomer_.available.erase(Action::undo);
    newcomer_.available.erase(Action::redo);
    common(newcomer_);
    for (const auto& [author, sketcher] : editor.sketchers()) {
        common(statuses_[author] = editor.status(sketcher));
        datums_[author] = sketcher.datum();
    }
}

const Status& Snapshot::status(const std::string& author) const {
    const auto found = statuses_.find(author);
    return found == statuses_.end() ? newcomer_ : found->second;
}

void Snapshot::anchor(WetInk& ink) const {
    const auto datum = datums_.find(ink.author);
    ink.anchored_on = still_.part;
    ink.anchor = anchor_of(ink.stroke, *still_.part, datum == datums_.end() ? std::nullopt : datum->second);
}

Scene Snapshot::scene(const std::list<WetInk>& wet, const std::map<std::string, Presence>& others, double span) const {
    std::vector<InkAnchor> anchors;
    for (const WetInk& ink : wet) {
        // Faces are numbered anew with each part, and a feature in hand has an anchor already.
        if (ink.anchor && ink.anchored_on == still_.part && !status(ink.author).feature_open) {
            anchors.push_back(*ink.anchor);
        }
    }
    Scene scene = finish_scene(still_, anchors, span);
    for (const WetInk& ink : wet) {
        if (ink.anchor) {
            show_raw(ink.stroke, *ink.anchor, palette::ink, scene.lines);
        }
    }
    for (const auto& [author, presence] : others) {
        show_presence(presence, scene);
    }
    return scene;
}

} // namespace trihedra
