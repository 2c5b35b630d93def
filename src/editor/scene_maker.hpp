#pragma once

#include "editor/editor.hpp"
#include "editor/ink_display.hpp"
#include "editor/presence.hpp"

namespace trihedra {

/// All of a scene that changes only when the editor or the kernel has done something.
struct Still {
    Scene scene; ///< without grids, which depend on the viewer's zoom
    std::shared_ptr<const BuiltPart> part;
    std::vector<InkAnchor> anchors; ///< of the ink in hand, and datum planes
};

class SceneMaker {
public:
    Still make(const Editor& editor);

private:
    std::shared_ptr<const BuiltPart> part_;
    std::shared_ptr<const Mesh> solid_; ///< of part_, kept so that renderers need not upload it again
};

/// The still's scene with grids for a view that is `span` mm wide, and the anchors' faces lit.
Scene finish_scene(const Still& still, std::span<const InkAnchor> more_anchors, double span);

/// Adds each closed feature's ink, or its name, for a picture that explains a part.
void show_feature_ink(const Editor& editor, Scene& scene);
void show_feature_names(const Editor& editor, Scene& scene);

void show_presence(const Presence& presence, Scene& scene);

} // namespace trihedra
