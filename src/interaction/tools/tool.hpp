#pragma once

#include "editor/actions/proposals.hpp"
#include "interaction/pointer.hpp"
#include "scene/scene.hpp"

#include <functional>

namespace trihedra {

class Seat;
struct Stroke;

/// A value to be typed, and what to propose once it is.
struct ValueQuestion {
    std::string title;
    std::string shown; ///< leaving this as it is proposes nothing, since it is rounded
    Quantity quantity = Quantity::length;
    std::function<Proposal(const std::string& expression)> propose;
    bool is_new = false; ///< there is no such value yet, so what is shown is worth proposing too
};

/// What a tool asks its seat to do. Tools never change the design themselves.
using ToolRequest = std::variant<std::monostate, Proposal, ValueQuestion>;

/// One thing that a pointer can do. A seat asks its tools in order, and the first that is aimed at or in hand gets the
/// press and all of the drag. All calls are on the thread that draws.
class Tool {
public:
    explicit Tool(Seat& seat) : seat_(seat) {}
    virtual ~Tool() = default;
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;

    /// After each snapshot. `rebuilt` says that the part or its features are others, so that faces are numbered anew.
    virtual void update(bool /*rebuilt*/) {}
    /// The mode or the selection has changed.
    virtual void reset() {}

    /// Notes what is under the pointer, and returns where that is if a press would be for it. Null takes its aim off.
    virtual std::optional<Vec3> aim(const Pointer* /*pointer*/) { return {}; }
    /// Whether it takes a press wherever that is.
    virtual bool is_in_hand() const { return false; }

    virtual ToolRequest press(const Pointer& /*pointer*/) { return {}; }
    virtual void drag(const Pointer& /*pointer*/) {}
    virtual ToolRequest release() { return {}; }
    /// Gives up its drag, or else what it has begun. False if there is nothing.
    virtual bool back_out() { return false; }

    /// For what no tool took as a press. Nothing leaves it to the next.
    virtual std::optional<ToolRequest> tap(const Pointer& /*pointer*/) { return {}; }
    virtual std::optional<Proposal> take_stroke(const Stroke& /*stroke*/) { return {}; }

    /// What to do next; empty if it has nothing to say.
    virtual std::string hint() const { return {}; }
    virtual void show(Scene& /*scene*/) {}

protected:
    Seat& seat_;
};

// Each is in a file of its own.
std::unique_ptr<Tool> make_face_pull(Seat& seat);
std::unique_ptr<Tool> make_profile_pull(Seat& seat);
std::unique_ptr<Tool> make_section_plane(Seat& seat);
std::unique_ptr<Tool> make_dimensions(Seat& seat);
std::unique_ptr<Tool> make_sketch_picker(Seat& seat);
std::unique_ptr<Tool> make_sketch_drag(Seat& seat);
std::unique_ptr<Tool> make_relation_marks(Seat& seat);
std::unique_ptr<Tool> make_draw_over(Seat& seat);
std::unique_ptr<Tool> make_measure(Seat& seat);
std::unique_ptr<Tool> make_eraser(Seat& seat);
std::unique_ptr<Tool> make_selector(Seat& seat);

} // namespace trihedra
