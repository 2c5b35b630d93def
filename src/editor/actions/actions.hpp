#pragma once

#include "editor/actions/recording.hpp"

#include <span>

namespace trihedra {

enum class Action {
    confirm,
    next_reading,
    previous_reading,
    why,
    add,
    cut,
    intersect,
    pull,
    pause,
    undo,
    redo,
    erase,
    discard,
    refit,
    snapping,
    datum,
    line,
    circle,
    arc,
    ellipse,
    elliptical_arc,
    spline,
    box,
    cylinder,
    cone,
    set,
    move,
    suppress,
    remove,
    mirror,
    pattern_line,
    pattern_circle,
    stretch,
    note,
    tolerance,
    datum_letter,
    finish,
    stock,
    set_together,
    erase_together,
    dimension,
    relate,
    unrelate,
    drag,
    draw_over,
    rename,
    fillet,
    chamfer,
    shell,
    draft,
    hole,
    revolve,
    repeat,
};

enum class ArgumentKind {
    flag,
    index,  ///< a whole number from 0
    size,   ///< mm, above zero
    extent, ///< mm, zero or more
    angle,  ///< degrees
    point2, ///< on the sketch plane
    point3,
    points2, ///< at least three
    choice,
    text,
    value, ///< a number, an expression, true or false
    texts,
    indices,
    points3, ///< at least two
    length,  ///< a number or an expression, in mm
    // Points of the model that pick what is there. Forms leave them out, and a seat asks for taps instead.
    place,
    places,
};

struct ArgumentInfo {
    std::string_view name;
    ArgumentKind kind;
    bool required = true;
    std::span<const std::string_view> choices = {};

    bool is_picked() const { return kind == ArgumentKind::place || kind == ArgumentKind::places; }
};

/// Menus and the palette offer all but the last two. A gesture changes a feature as a `change` does.
enum class ActionGroup { reading, edit, setting, curve, solid, change, operation, gesture, internal };

struct ActionInfo {
    Action action;
    ActionGroup group;
    std::string_view id; ///< in a sketch file's "do"
    std::string_view label;
    std::string_view description;
    std::vector<ArgumentInfo> arguments = {};
};

/// The one list behind the window's menus, the controllers' buttons and sketch files, in the order of Action.
std::span<const ActionInfo> all_actions();

const ActionInfo& info(Action action);

/// The action that a call names, once its arguments have been checked against the list.
Result<Action> check_call(const ActionCall& call);

} // namespace trihedra
