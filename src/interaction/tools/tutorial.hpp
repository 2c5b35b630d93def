#pragma once

#include "editor/presentation/snapshot.hpp"

namespace trihedra {

/// The first lesson: trace three edges of a block, then a hole in it. Its step follows from the work so far, so undoing
/// a stroke goes back in the lesson too.
class Tutorial {
public:
    enum class State {
        teaching,
        learnt,
        irrelevant, ///< a part came from elsewhere
    };

    State update(const Snapshot& snapshot, const std::string& author);

    std::string hint() const;
    void show(Scene& scene) const;

private:
    int step_ = 0;
    bool has_drawn_ = false;
    Bounds block_{Vec3(-70, -50, 0), Vec3(70, 50, 40)};
};

} // namespace trihedra
