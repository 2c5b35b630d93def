#pragma once

#include "editor/presentation/snapshot.hpp"
#include "interaction/selection.hpp"
#include "interaction/studio.hpp"
#include "interaction/tools/trace.hpp"
#include "interaction/typed_values.hpp"

namespace trihedra {

/// Drawing needs no choice of mode: a tap selects, and a knob pulls the selected face. The others are for those who
/// want every stroke to do just that one thing.
enum class Mode { draw, select, erase, measure };

class Gather;
class Lesson;

/// One person's place at the workspace: what they have selected, what their pen does, and how they like to see the
/// part. The headset and the window each have one, and only turn their own input into calls on it. It is for the thread
/// that draws, and never waits.
class Seat {
public:
    /// `wake` asks for a new frame, and may be called on any thread.
    Seat(Studio& studio, Author author, std::function<void()> wake = {});
    ~Seat();
    Seat(const Seat&) = delete;
    Seat& operator=(const Seat&) = delete;

    /// Takes in the workspace's latest snapshot, and how it is being looked at.
    void update(const Sight& sight);

    Workspace& workspace() const { return studio_.workspace; }
    const Author& author() const { return author_; }
    const Snapshot& snapshot() const { return *snapshot_; }
    const Status& status() const { return snapshot_->status(author_); }
    const BuiltPart& part() const { return *snapshot_->still.part; }
    const Sight& sight() const { return sight_; }
    const std::vector<std::unique_ptr<Pane>>& panes() const { return panes_; }
    void wake() const { wake_(); }

    const Preferences& preferences() const { return preferences_; }
    void prefer(const std::function<void(Preferences&)>& edit);

    SolidStyle style = SolidStyle::shaded;
    std::optional<Section> section;

    // Set by the seat or its panes, and taken by the headset or the window.
    std::optional<Prompt> prompt;
    std::optional<Sight> wanted_sight; ///< such as a presenter's
    bool snapped = false;              ///< a dragged value has just clicked to another step

    Mode mode() const { return mode_; }
    void take_up(Mode mode);

    void select(std::optional<FeatureId> feature);
    /// Selects the feature that made a face.
    void select_at(std::optional<Hit> hit);
    Selection* selection() { return selection_ ? &*selection_ : nullptr; }
    const FeatureSummary* selected() const;
    /// Where it was pointed at, unless it was picked from a list or has changed since.
    std::optional<Spot> selected_spot() const;

    /// Actions that take a feature get the selected one. An operation without its places asks for taps first.
    void perform(Action action, Arguments arguments = {});
    void commit(const Proposal& proposal);
    void ask_value(const FeatureSummary& feature, const DimensionValue& value);

    /// Has the next tap or drag gather places on the surface, for `then`, and do nothing else.
    void trace(std::string hint, Trace::Then then) { trace_->begin(std::move(hint), std::move(then)); }

    /// Leaves the drag, the trace, the tool or the selection, whichever comes first. False if there is none.
    bool back_out();

    void hover(const std::optional<Pointer>& pointer);
    /// False if the press is the start of a stroke, which is the caller's to draw. If that turns out a tap, call `tap`.
    bool press(const Pointer& pointer, bool erasing = false);
    void drag(const Pointer& pointer);
    void release();
    void tap(const Pointer& pointer);
    /// Ends the stroke that the caller has drawn, unless a tool takes it.
    void end_stroke(Trim trim = {});

    /// What the pointer would press, if that is not a place to draw.
    const std::optional<Vec3>& aimed_at() const { return aimed_at_; }
    /// Where a stroke would be anchored if it began at the pointer.
    const std::optional<InkAnchor>& anchor() const { return anchor_; }

    bool teaching() const;
    void set_teaching(bool teaching);

    /// What to do next.
    std::string hint() const;
    /// How the last thing ended, if that is worth saying.
    const std::string& notice() const { return notice_.empty() ? status().notice : notice_; }
    /// Stays until the next press or action.
    void notify(std::string notice) { notice_ = std::move(notice); }

    /// `panels` are those of the headset or the window.
    Scene scene(std::vector<Panel> panels = {});

    // For tools.

    std::optional<Hit> face_under(const Pointer& pointer) const { return pointed_at(part(), pointer, sight_, section); }
    /// The round length by which a drag at that place moves.
    double step_at(const Vec3& at) const;
    /// Whether all that was asked for shows in the snapshot.
    bool has_caught_up() const { return !workspace().progress() && snapshot_ == workspace().snapshot(); }
    /// Goes on with the press as one on the selected face's knob.
    void hand_drag_to_face_pull(const Pointer& pointer);

private:
    void select(std::optional<FeatureId> feature, const std::optional<Hit>& at);
    void carry_out(ToolRequest request);
    void show_anchor(Scene& scene) const;

    Studio& studio_;
    Author author_;
    std::function<void()> wake_;
    std::shared_ptr<const Snapshot> snapshot_;
    Preferences preferences_;
    Sight sight_;
    Mode mode_ = Mode::draw;
    std::string notice_;
    std::optional<Selection> selection_;

    std::optional<Pointer> pointer_;
    std::optional<Vec3> aimed_at_;
    std::optional<InkAnchor> anchor_;

    std::vector<std::unique_ptr<Tool>> tools_; ///< in the order in which they are asked
    Trace* trace_ = nullptr;
    Gather* gather_ = nullptr;
    Lesson* lesson_ = nullptr;
    Tool* face_pull_ = nullptr;
    Tool* eraser_ = nullptr;
    Tool* aimed_ = nullptr;  ///< that a press would go to
    Tool* active_ = nullptr; ///< that has the drag

    std::vector<std::unique_ptr<Pane>> panes_; ///< last, since they use the rest
};

} // namespace trihedra
