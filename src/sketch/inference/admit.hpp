#pragma once

#include "sketch/sketch.hpp"

namespace trihedra::inference {

/// Gathers the candidates that are near enough to holding.
class Candidates {
public:
    /// A constraint that is `off` by up to `tolerance` is believed up to a tenth less than `belief`.
    void offer(Constraint constraint, double belief, double off, double tolerance);

    /// The most believed first.
    std::vector<Constraint> take();

private:
    std::vector<Constraint> found_;
};

/// Moves the curves as little as it can so that the candidates hold too, and adds them to the sketch. It leaves out
/// each that says nothing new, or that would fold a loop or move a curve by more than `reach`.
void admit(Sketch& sketch, std::span<const Constraint> candidates, double reach);

} // namespace trihedra::inference
