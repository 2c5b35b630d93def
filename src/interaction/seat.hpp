#pragma once

#include "editor/actions/proposals.hpp"
#include "editor/presentation/snapshot.hpp"
#include "interaction/studio.hpp"
#include "interaction/tools/measure.hpp"
#include "interaction/tools/pull.hpp"
#include "interaction/tools/tutorial.hpp"

namespace trihedra {

/// Drawing needs no choice of tool: a tap selects, and a knob pulls the selected face. The others are for those who
/// want every stroke to do just that one thing.
enum class Tool { draw, select, erase, measure };

/// A place on the part's surface.
struct Spot {
    FaceName face;
    Vec3 point, normal;
};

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

    Tool tool() const { return tool_; }
    void take_up(Tool tool);

    void select(std::optional<FeatureId> feature);
    const FeatureSummary* selected() const;
    /// Where it was pointed at, unless it was picked from a list or has changed since.
    std::optional<Spot> selected_spot() const;

    /// Actions that take a feature get the selected one.
    void perform(Action action, Arguments arguments = {});
    void commit(const Proposal& proposal) { perform(proposal.action, proposal.arguments); }
    void ask_value(const FeatureSummary& feature, const DimensionValue& value);

    /// Has the next tap or drag gather places on the surface, for `then`, and do nothing else.
    void trace(std::string hint, std::function<void(const std::vector<Spot>&)> then);

    /// Leaves the drag, the trace, the tool or the selection, whichever comes first. False if there is none.
    bool back_out();

    void hover(const std::optional<Pointer>& pointer);
    /// False if the press is the start of a stroke, which is the caller's to draw. If that turns out a tap, call `tap`.
    bool press(const Pointer& pointer, bool erasing = false);
    void drag(const Pointer& pointer);
    void release();
    void tap(const Pointer& pointer);

    /// What the pointer would press, if that is not a place to draw.
    std::optional<Vec3> aimed_at() const;
    /// Where a stroke would be anchored if it began at the pointer.
    const std::optional<InkAnchor>& anchor() const { return anchor_; }

    bool teaching() const { return tutorial_.has_value(); }
    void set_teaching(bool teaching);

    /// What to do next.
    std::string hint() const;
    /// How the last thing ended, if that is worth saying.
    const std::string& notice() const { return notice_.empty() ? status().notice : notice_; }
    /// Stays until the next press or action.
    void notify(std::string notice) { notice_ = std::move(notice); }

    /// `panels` are those of the headset or the window.
    Scene scene(std::vector<Panel> panels = {});

private:
    enum class Drag { none, pull, section, erase, trace, spent };

    /// What is under the pointer; at most one is set.
    struct Target {
        std::optional<DimensionLine> dimension;
        bool pull_knob = false;
        bool section_knob = false;
        std::optional<Hit> face;
        std::optional<Landmark> landmark;
    };

    struct Trace {
        std::string hint;
        std::function<void(const std::vector<Spot>&)> then;
        std::vector<Spot> spots;
    };

    /// The solid as it was last cut open.
    struct Cut {
        std::shared_ptr<const Mesh> whole;
        Section section;
        std::shared_ptr<const Mesh> mesh;
    };

    void place_selection();
    void select_at(std::optional<Hit> hit);
    Target target_of(const Pointer& pointer) const;
    Vec3 pull_knob() const;
    Vec3 section_knob() const;
    double step() const;
    void erase_at(const Pointer& pointer);
    void show_selection(Scene& scene) const;
    void show_pointer(Scene& scene) const;
    void show_section(Scene& scene);

    Studio& studio_;
    Author author_;
    std::function<void()> wake_;
    std::shared_ptr<const Snapshot> snapshot_;
    Preferences preferences_;
    Sight sight_;
    Tool tool_ = Tool::draw;
    std::string notice_;
    std::optional<Tutorial> tutorial_;

    std::optional<Placed> selection_;
    std::optional<Hit> selected_at_;
    std::optional<Pull> pull_;
    std::optional<Ghost> pulled_ghost_;
    std::vector<Landmark> landmarks_;
    std::optional<Trace> trace_;
    Cut cut_;

    std::optional<Pointer> pointer_;
    Target target_;
    std::optional<InkAnchor> anchor_;
    Drag drag_ = Drag::none;
    double grip_ = 0; ///< how far along its axis the pointer was when the drag began
    std::set<int> erased_;

    std::vector<std::unique_ptr<Pane>> panes_; ///< last, since they use the rest
};

} // namespace trihedra
