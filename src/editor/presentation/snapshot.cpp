#include "editor/presentation/snapshot.hpp"

#include "scene/palette.hpp"

namespace trihedra {

Snapshot take_snapshot(Editor& editor, SceneSnapshot still, const std::function<void(Status&)>& common) {
    Snapshot snapshot{.still = std::move(still),
                      .features = editor.model().solved_features(),
                      .notes = editor.model().notes(),
                      .newcomer = editor.status(StrokeSession({}, editor.model(), editor.rules())),
                      .revision = editor.model().document.log().size()};
    snapshot.newcomer.available.erase(Action::undo);
    snapshot.newcomer.available.erase(Action::redo);
    common(snapshot.newcomer);
    for (const auto& [author, session] : editor.sessions()) {
        common(snapshot.statuses[author] = editor.status(session));
        snapshot.datums[author] = session.datum();
    }
    return snapshot;
}

const Status& Snapshot::status(const std::string& author) const {
    const auto found = statuses.find(author);
    return found == statuses.end() ? newcomer : found->second;
}

void Snapshot::anchor(WetInk& ink) const {
    const auto datum = datums.find(ink.author);
    ink.anchored_on = still.part;
    ink.anchor = anchor_of(ink.stroke, *still.part, datum == datums.end() ? std::nullopt : datum->second);
}

Scene Snapshot::scene(const std::list<WetInk>& wet, const std::map<std::string, Presence>& others, double span,
                      Unit unit) const {
    std::vector<InkAnchor> anchors;
    for (const WetInk& ink : wet) {
        // Faces are numbered anew with each part, and a feature in hand has an anchor already.
        if (ink.anchor && ink.anchored_on == still.part && !status(ink.author).feature_open) {
            anchors.push_back(*ink.anchor);
        }
    }
    Scene scene = finish_scene(still, anchors, span, unit);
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
