#pragma once

#include "editor/editor.hpp"
#include "editor/presentation/ink_display.hpp"
#include "editor/session/presence.hpp"
#include "part/facets.hpp"

namespace trihedra {

/// A label with lengths in it, which each viewer sees in their own unit.
struct Caption {
    Label label;
    std::string in_inches;
};

/// A stroke that no closed feature has taken, as it was drawn.
struct LooseStroke {
    std::string author;
    int id = 0;
    std::vector<glm::vec3> points;
};

/// All of a scene that changes only when the editor or the kernel has done something.
struct SceneSnapshot {
    Scene scene; ///< without grids, which depend on the viewer's zoom
    std::shared_ptr<const BuiltPart> part;
    std::vector<InkAnchor> anchors; ///< of the ink in hand, and datum planes
    std::vector<Caption> captions;
    std::vector<LooseStroke> loose;
    std::map<std::string, Feature> open_features;    ///< by author, as each is read just now
    std::map<std::string, Feature> waiting_profiles; ///< by author, each as an extrusion that has no length yet
};

class SceneMaker {
public:
    SceneSnapshot make(const Editor& editor);

private:
    std::shared_ptr<const BuiltPart> part_;
    std::shared_ptr<const Mesh> solid_; ///< of part_, kept so that renderers need not upload it again
};

/// Null for a part with no faces.
std::shared_ptr<const Mesh> solid_mesh(const BuiltPart& part);
Ghost ghost_of(const Facets& facets, Operation operation);

/// The still's scene with grids for a view that is `span` mm wide, and the anchors' faces lit.
Scene finish_scene(const SceneSnapshot& still, std::span<const InkAnchor> more_anchors, double span,
                   Unit unit = Unit::millimetre);

/// Adds each closed feature's ink, or its name, for a picture that explains a part.
void show_feature_ink(const Editor& editor, Scene& scene);
void show_feature_names(const Editor& editor, Scene& scene);

void show_presence(const Presence& presence, Scene& scene);

} // namespace trihedra
