#pragma once

#include "recognition/misfit.hpp"
#include "recognition/shapes/shapes.hpp"

namespace trihedra {

/// A hypothesis with the ink that it accounts for.
struct Weighed {
    const Hypothesis* hypothesis = nullptr; ///< null for a profile that waits for its pull
    Account account;
    std::vector<int> strokes;
    std::optional<CrossSection> waiting;
    double wobble = 0;
};

/// The best few hypotheses, best first, and then the profiles that wait for a pull.
std::vector<Weighed> weigh(const Evidence& evidence, const Hypotheses& hypotheses);

/// The strokes most of whose length is in these pieces, which are in rising order.
std::vector<int> strokes_of(const Drawing& drawing, std::span<const std::size_t> pieces);

} // namespace trihedra
