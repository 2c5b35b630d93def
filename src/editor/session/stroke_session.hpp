#pragma once

#include "editor/model.hpp"
#include "recognition/recognise.hpp"

namespace trihedra {

/// One author's ink and open feature.
///
/// Where one feature ends and the next begins is only known in hindsight, so the last few places at which the ink was
/// split are all kept as *branches*. Each stroke is read in every branch, the branch with the most evidence in total
/// becomes the current one, and the document is made to match it. That is how a closed feature reopens.
class StrokeSession {
public:
    StrokeSession(std::string author, Model& model, const Rulebook& rules);

    void draw(Ink ink);

    /// Closes the open feature, if there is one. Only a confirmed one is safe from reopening.
    void close(bool confirmed);

    /// Extrudes the closed loops that wait, and confirms the feature. `reshape` may make another of it first.
    Result<> pull(double length, const std::function<Result<Feature>(const Reading&)>& reshape = {});
    /// These work on the open feature, or else on the one just closed.
    void step_reading(int steps);
    void set_operation(Operation operation);

    /// Puts other ink in the place of the loose and open ink, as erasing and refitting do.
    void replace_ink(std::vector<InkPtr> ink);

    /// Adds a feature that was entered rather than drawn.
    void insert(const Feature& feature);

    /// Confirms the open feature, and leaves all that went before to the document's undo. For when its author changes
    /// the document in some other way than by drawing.
    void settle();

    /// As `settle`, but the open feature stays as it is. For when the document is changed behind its author's back.
    void let_go_of_closed();

    void set_snapping(bool snapping);
    void set_datum(const std::optional<Frame>& datum);

    void undo();
    void redo();
    bool can_undo() const { return !past_.empty() || model_.document.can_undo(author_); }
    bool can_redo() const { return !future_.empty() || (past_.empty() && model_.document.can_redo(author_)); }

    /// Whether the next undo or redo is of a stroke, rather than of a change to the document.
    bool undoes_ink() const { return !past_.empty(); }
    bool redoes_ink() const { return future_.empty() ? !past_.empty() : future_.back().has_value(); }

    /// All ink that no closed feature has taken, and the part of it drawn since the last one closed.
    const std::vector<InkPtr>& ink() const { return branch().ink; }
    std::span<const InkPtr> fresh_ink() const;

    /// Of the open feature, or else of the one just closed.
    const std::vector<Reading>& readings() const { return state_.readings; }
    std::size_t chosen() const { return state_.chosen; }
    const Reading* open_reading() const;

    /// The open feature as closing it would insert it, unless more strokes are likely to change it first.
    std::optional<Feature> likely_feature() const;

    bool snapping() const { return snapping_; }
    const std::optional<Frame>& datum() const { return datum_; }

    /// The length of the document's log when a review last checked its closed features against the others' changes.
    std::size_t checked_revision = 0;

private:
    friend class StoredSession;

    struct Branch {
        std::vector<std::shared_ptr<const FeatureRecord>>
            closed; ///< drawn since the author last changed the document otherwise
        std::vector<InkPtr> ink;
        int first_fresh = 0;
        double score = 0;                      ///< of the closed features
        std::optional<FeatureId> id;           ///< that its open feature had when it last closed
        std::shared_ptr<const BuiltPart> part; ///< as it was when this branch was last the current one
        /// It rests on a guess that unfinished-looking ink was finished, so only a whole new feature can prove it.
        bool doubtful = false;
    };

    struct State {
        std::vector<Branch> branches{1};
        std::size_t current = 0;
        std::vector<Reading> readings;
        std::size_t chosen = 0;
        std::optional<Branch> closed_from; ///< set while the readings are those of the feature just closed
    };

    const Branch& branch() const { return state_.branches[state_.current]; }
    Context context(const Branch& branch, std::span<const Feature> features) const;
    std::vector<Feature> features_of(const Branch& branch) const;
    std::vector<Reading> read(const Branch& branch, Wanted wanted = Wanted::all) const;
    void read_again();
    void relate_chosen();
    /// Gives the branches of a session that was stored their parts again.
    void rebuild_parts();
    Branch after_closing(Branch& from, const std::vector<Reading>& readings, std::size_t chosen);
    void revise_closed();
    void switch_to(std::size_t index);
    void match_document(const Branch& from, const Branch& to);
    void forget_other_branches();
    void prune(std::span<const double> totals);
    void remember();
    void restore(State state);

    std::string author_;
    Model& model_;
    const Rulebook& rules_;
    bool snapping_ = true;
    std::optional<Frame> datum_;

    State state_;
    std::vector<State> past_; ///< back to when the last feature closed; before that, the document undoes
    std::vector<std::optional<State>> future_; ///< nothing stands for a step that the document undid
};

} // namespace trihedra
