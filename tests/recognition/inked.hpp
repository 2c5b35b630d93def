#pragma once

#include "hand.hpp"

#include "recognition/recognise.hpp"

#include "support/catch.hpp"

namespace trihedra::testing {

/// The hand's strokes, fitted and numbered.
inline std::vector<InkPtr> ink_of(const Hand& hand) {
    std::vector<InkPtr> ink;
    for (const RecordedStep& step : hand.recording().steps) {
        ink.push_back(
            std::make_shared<const Ink>(make_ink(static_cast<int>(ink.size()), std::get<Stroke>(step.input))));
    }
    return ink;
}

/// With no part to draw on.
inline std::vector<Reading> readings_of(const Hand& hand) {
    static const Rulebook rules = load_rules().value();
    const BuiltPart nothing;
    return recognise(ink_of(hand), 0, {nothing, {}, rules});
}

} // namespace trihedra::testing
