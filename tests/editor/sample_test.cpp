#include "replay.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

Words replay_sample(const std::string& name, bool by_shape, int solids) {
    Replay replay(read_recording(std::string(SAMPLES "/") + name + ".json").value());
    CHECK(replay.all_built());
    CHECK(replay.part().solids == solids);
    CHECK(replay.editor.unused_strokes().empty());
    Words words;
    for (const Feature& feature : replay.features()) {
        words.emplace_back(by_shape ? shape_name(feature.shape) : feature.name);
    }
    return words;
}

} // namespace

TEST_CASE("the samples replay to their features") {
    CHECK(replay_sample("bracket", false, 1) ==
          Words{"block", "rectangular_protrusion", "through_hole", "solid_boss", "through_hole"});
    CHECK(replay_sample("moulded-part", false, 1) ==
          Words{"wall", "wall", "wall", "through_hole", "solid_boss", "solid_boss", "rib"});
    CHECK(replay_sample("lathe", true, 1) ==
          Words{"box", "box", "box", "cylinder", "box", "cylinder", "revolution", "box", "box", "box"});
    CHECK(replay_sample("desk", true, 2) ==
          Words{"cone", "box", "box", "box", "cylinder", "cone", "box", "box", "box"});
}
