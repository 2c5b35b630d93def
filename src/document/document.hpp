#pragma once

#include "part/feature.hpp"
#include "strokes/stroke.hpp"

#include <map>

namespace trihedra {

/// A feature with the ink that it was read from.
struct FeatureRecord {
    Feature feature;
    std::vector<Stroke> strokes;
    std::string why; ///< what made it the best reading of them
};

struct InsertFeature {
    FeatureRecord record;
};

struct RemoveFeature {
    FeatureId id;
};

/// The only way in which a document changes: plain values that refer to features by id.
using Command = std::variant<InsertFeature, RemoveFeature>;

/// The designers' intent: features in the order of their ids, and what each author can undo. Solids are derived.
class Document {
public:
    FeatureId take_id() { return {++last_id_}; }

    /// Applies a command as the author's own new step, which ends their chance to redo.
    void perform(const std::string& author, Command command);

    /// Takes a feature out as if the author had never inserted it, since it is to be read again.
    void withdraw(const std::string& author, FeatureId id);

    /// Each applies the command that compensates for the author's last, whatever others have done since.
    bool undo(const std::string& author);
    bool redo(const std::string& author);
    bool can_undo(const std::string& author) const;

    std::vector<Feature> features() const;
    const FeatureRecord* find(FeatureId id) const;

    /// Rises with every change.
    std::size_t revision() const { return revision_; }

private:
    struct History {
        std::vector<Command> undo, redo;
    };

    /// Returns the compensating command, or nothing if there was nothing to do.
    std::optional<Command> apply(Command command);
    bool replay(std::vector<Command>& from, std::vector<Command>& to);

    std::map<FeatureId, FeatureRecord> records_;
    std::map<std::string, History> histories_;
    int last_id_ = 0;
    std::size_t revision_ = 0;
};

} // namespace trihedra
