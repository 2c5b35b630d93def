#pragma once

#include "modeling/grow.hpp"

#include <span>

namespace trihedra {

/// Builds lists of features, and remembers the part after each so that the next list can start from there.
class Rebuilder {
public:
    /// Null if it was cancelled.
    std::shared_ptr<const BuiltPart> build(std::span<const Feature> features, const Cancelled& cancelled);

    /// Of the last build that finished.
    const Body& body() const { return body_; }

private:
    struct Stage {
        Feature feature;
        Grown grown;
        std::shared_ptr<const BuiltPart> part; ///< kept for the last few stages, where undo and redo go
    };

    std::vector<Stage> stages_;
    Body body_;
};

} // namespace trihedra
