#pragma once

#include "document/commands.hpp"
#include "editor/presentation/status.hpp"
#include "recognition/recognise.hpp"

// Features, readings and ink in the designer's words.
namespace trihedra {

/// "Through hole" for "through_hole".
std::string title_of(const Feature& feature);

/// "80 × 60 × 20", "Ø20 × 30", "R5".
std::string sizes_text(const Feature& feature, Unit unit = Unit::millimetre);

std::vector<DimensionValue> values_of(const Feature& feature, const Expressions& expressions);

FeatureSummary summarise(const Feature& feature);
FeatureSummary summarise(const Reading& reading);

/// A few sentences on what speaks for the chosen reading, and how the runner-up fared.
std::string explain(std::span<const Reading> readings, std::size_t chosen);

/// What to draw next. `open` is null if the fresh ink has no reading.
std::string hint_for(const Reading* open, std::span<const InkPtr> fresh, bool has_part);

} // namespace trihedra
