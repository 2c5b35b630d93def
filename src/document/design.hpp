#pragma once

#include "base/result.hpp"
#include "base/units.hpp"
#include "document/commands.hpp"

namespace trihedra {

/// The designers' intent at one moment: features in the order of their ids, and named parameters. Solids are derived.
class Design {
public:
    /// Returns the command that compensates for it, or nothing if there was nothing to do.
    std::optional<Command> apply(Command command);

    /// With their expressions worked out. Where one cannot be, as after an undo, the feature keeps its stored values.
    /// Dimensions are not checked, so that an expression from an older document keeps its value.
    std::vector<Feature> features() const;

    /// One feature with its expressions worked out, or why that cannot be done.
    Result<Feature> resolve(const FeatureRecord& record) const;

    /// In mm or degrees. Fails if it cannot be the quantity, as an area cannot be a length.
    Result<double> evaluate(std::string_view expression, std::optional<Quantity> quantity = {}) const;
    bool uses_parameters(std::string_view expression) const;

    const FeatureRecord* find(FeatureId id) const;
    const std::map<FeatureId, FeatureRecord>& records() const { return records_; }
    const Expressions& parameters() const { return parameters_; }
    const Notes& notes() const { return notes_; }

private:
    std::map<FeatureId, FeatureRecord> records_;
    Expressions parameters_;
    Notes notes_;
};

} // namespace trihedra
