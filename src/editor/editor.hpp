#pragma once

#include "document/document_file.hpp"
#include "editor/actions/changes.hpp"
#include "editor/actions/journal.hpp"
#include "editor/presentation/status.hpp"
#include "editor/session/stroke_session.hpp"

namespace trihedra {

/// Turns strokes and actions into features, whether they come from a headset, a pen or a file. It has no clock and no
/// thread of its own, so the same steps always give the same part. Workspace runs it live.
class Editor {
public:
    explicit Editor(Rulebook rules, std::function<void()> on_built = {}, const KernelProcess& kernel = {});

    /// Puts a document in the place of all the work so far. Each author goes on where they were, if it
    /// has their session; otherwise their loose ink is read again, and left open.
    void load(const DocumentContents& contents);
    std::vector<LooseInk> loose_ink() const;
    /// The rest of what the authors have in hand, for DocumentContents::session. Work that is `finished` keeps that
    /// only of authors with loose ink.
    std::string saved_session(bool finished = false) const;

    /// Makes all the assignments, or none.
    Result<> set(const std::string& author, std::span<const Assignment> assignments);

    /// A step that is refused changes nothing, except that an edit first confirms its author's open feature.
    Result<> apply(const RecordedStep& step);

    /// Applies all the steps, or none if one of them names an action wrongly. The last feature stays open.
    Result<> play(const Recording& recording);

    /// Closes every author's open feature as a pause does.
    void close_all();

    /// Does what can wait until the last step shows: has the kernel start on an open feature, and packs the journal.
    void use_spare_time();

    /// By extension: a solid, a .trihedra document, or .json for a sketch file of all the steps so far.
    Result<> export_to(const std::filesystem::path& path, StepSchema schema = StepSchema::ap214);

    /// Fails for an extension that export_to cannot write.
    static Result<> check_export_type(const std::filesystem::path& path);

    StrokeSession& session(const std::string& author);
    Status status(const StrokeSession& own) const;

    /// The strokes that no closed feature uses, numbered from 0 in the order in which they came.
    std::vector<int> unused_strokes() const;

    /// The answers to "why" so far.
    const std::vector<std::string>& answers() const { return answers_; }

    /// Sentences about all that was done otherwise than asked: in the part as it was last built, and by the steps and
    /// exports so far, or with `only_recent` since the last step began.
    std::vector<std::string> warnings(bool only_recent = false) const;
    /// A `lasting` one stays recent until another document is loaded.
    void warn(std::string sentence, bool lasting = false);
    /// Reads an author's loose ink afresh, for when others have changed what it stands on.
    void read_again(const std::string& author);
    /// Rises with every step.
    std::size_t step_count() const { return journal_.size(); }

    const std::map<std::string, StrokeSession>& sessions() const { return sessions_; }
    const Rulebook& rules() const { return rules_; }
    Model& model() { return model_; }
    const Model& model() const { return model_; }

private:
    void resume_sessions(const std::string& saved, std::map<std::string, std::vector<InkPtr>>& ink);
    void draw(const std::string& author, Stroke stroke);
    Result<> change(const std::string& author, Action action, const ActionCall& call);
    Result<> perform(const std::string& author, Action action, const ActionCall& call);
    void keep_note(StrokeSession& session, const std::string& author, const Arguments& arguments);
    Result<> correct(StrokeSession& session, Action action, const Arguments& arguments) const;

    Rulebook rules_;
    Model model_;
    std::map<std::string, StrokeSession> sessions_;
    std::map<std::string, double> last_pen_up_; ///< ms
    int next_stroke_ = 0;
    Journal journal_;
    std::vector<std::string> answers_;

    struct Warning {
        std::string sentence;
        bool recent = true, lasting = false;
    };
    std::vector<Warning> warnings_;

    /// Of the features, which every status has, as they were when the log was this long.
    struct Summaries {
        std::size_t log_length = 0;
        std::shared_ptr<const std::vector<Feature>> solved;
        std::vector<FeatureSummary> features;
    };
    mutable Summaries summaries_;
};

} // namespace trihedra
