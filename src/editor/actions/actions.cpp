#include "editor/actions/actions.hpp"

#include "base/json_file.hpp"
#include "editor/operations/hole_sizes.hpp"
#include "part/feature.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr std::array<std::string_view, 6> curve_kinds{"line", "arc", "circle", "ellipse", "elliptical_arc", "spline"};
constexpr std::array<std::string_view, 3> operations{"add", "cut", "intersect"};
constexpr std::array<std::string_view, 13> tolerance_kinds{
    "size",        "position",         "straightness", "flatness",      "circularity", "cylindricity", "profile",
    "parallelism", "perpendicularity", "angularity",   "concentricity", "symmetry",    "runout"};
constexpr std::array<std::string_view, 8> stock_sides{"all",   "top",   "bottom", "left",
                                                      "right", "front", "back",   "round"};

constexpr std::array<std::string_view, 6> dimension_kinds{"distance", "radius", "diameter", "length", "angle", "pull"};
constexpr std::array<std::string_view, 11> relation_kinds{"level",   "upright",   "parallel",   "perpendicular",
                                                          "tangent", "equal",     "concentric", "flush",
                                                          "aligned", "symmetric", "centred"};

constexpr std::array<std::string_view, 2> hole_fits{"clearance", "tapped"};
constexpr std::array<std::string_view, 3> hole_heads{"none", "counterbore", "countersink"};
constexpr std::array<std::string_view, 3> repeat_kinds{"circle", "line", "mirror"};
constexpr std::array<std::string_view, 4> revolve_operations{"auto", "add", "cut", "intersect"};

std::vector<ActionInfo> list_actions() {
    using enum Action;
    using enum ArgumentKind;
    using enum ActionGroup;
    const ArgumentInfo stroke{"stroke", index, false};
    const ArgumentInfo centre{"centre", point2};
    const ArgumentInfo feature{"feature", text, false};
    const ArgumentInfo target{"target", text, false};
    const ArgumentInfo origin{"origin", point3, false};
    const ArgumentInfo at{"at", point3, false};
    const ArgumentInfo axis{"axis", point3, false};
    const ArgumentInfo of{"of", text, false};
    const ArgumentInfo to{"to", text, false};
    const ArgumentInfo part{"part", point3, false};
    const ArgumentInfo along{"along", point3, false};
    const ArgumentInfo picks{"at", places, false};
    const ArgumentInfo about{"about", place, false};
    const ArgumentInfo combining{"operation", choice, false, operations};
    return {
        {confirm, reading, "confirm", "Confirm", "Close the open feature as it is read now", {{"final", flag, false}}},
        {next_reading, reading, "next-reading", "Next reading", "Read the same strokes another way"},
        {previous_reading, reading, "previous-reading", "Previous reading", "Go back one reading"},
        {why, reading, "why", "Why this?", "Say what speaks for this reading, or what is missing"},
        {add, reading, "add", "Add", "Make the feature add material"},
        {cut, reading, "cut", "Cut", "Make the feature take material away"},
        {intersect, reading, "intersect", "Intersect", "Keep only what the feature and the part share"},
        {pull,
         reading,
         "pull",
         "Pull",
         "Extrude the closed loops that wait: towards you, or away if the length is negative",
         {{"length", length}}},
        {pause, internal, "pause", "Pause", "Close the open feature as a pause does, so that it can reopen"},
        {undo, edit, "undo", "Undo", "Take back your last open stroke, or else your last feature"},
        {redo, edit, "redo", "Redo", "Bring back what you last undid"},
        {erase, edit, "erase", "Erase stroke", "Remove one loose stroke, by default the last", {stroke}},
        {discard, edit, "discard", "Discard ink", "Remove all your ink that is not part of a closed feature"},
        {refit,
         edit,
         "refit",
         "Refit stroke",
         "Fit a loose stroke, by default the last, as one chosen kind of curve",
         {{"kind", choice, true, curve_kinds}, stroke}},
        {snapping, setting, "snapping", "Snapping", "Switch snapping and rounding on or off", {{"on", flag, false}}},
        {datum,
         setting,
         "datum",
         "Datum plane",
         "Draw on a plane of your own; with no normal, on faces again",
         {origin, {"normal", point3, false}}},
        {line, curve, "line", "Line", "Enter an exact line", {{"from", point2}, {"to", point2}}},
        {circle, curve, "circle", "Circle", "Enter an exact circle", {centre, {"radius", size}}},
        {arc,
         curve,
         "arc",
         "Arc",
         "Enter an exact arc",
         {centre, {"radius", size}, {"start", angle}, {"sweep", angle}}},
        {ellipse,
         curve,
         "ellipse",
         "Ellipse",
         "Enter an exact ellipse",
         {centre, {"major", size}, {"minor", size}, {"rotation", angle, false}}},
        {elliptical_arc,
         curve,
         "elliptical-arc",
         "Elliptical arc",
         "Enter an exact elliptical arc",
         {centre, {"major", size}, {"minor", size}, {"rotation", angle, false}, {"start", angle}, {"sweep", angle}}},
        {spline,
         curve,
         "spline",
         "Spline",
         "Enter a smooth curve through points",
         {{"points", points2}, {"closed", flag, false}}},
        {box,
         solid,
         "box",
         "Box",
         "Enter a box from its lowest corner",
         {{"length", size}, {"width", size}, {"height", size}, at, combining}},
        {cylinder,
         solid,
         "cylinder",
         "Cylinder",
         "Enter a cylinder from the centre of its base",
         {{"diameter", size}, {"length", size}, at, axis, combining}},
        {cone,
         solid,
         "cone",
         "Cone",
         "Enter a cone, truncated if it has a top diameter",
         {{"diameter", size}, {"top_diameter", extent, false}, {"length", size}, at, axis, combining}},
        {set,
         change,
         "set",
         "Set parameter",
         "Give a named parameter, or one such as f1.height, a value or an expression",
         {{"name", text}, {"value", value}}},
        {move, change, "move", "Move", "Move a feature, along its face if it is on one", {feature, {"by", point3}}},
        {suppress,
         change,
         "suppress",
         "Suppress",
         "Leave a feature out of the part, or put it back",
         {feature, {"on", flag, false}}},
        {remove, change, "delete", "Delete", "Delete a feature", {feature}},
        {mirror,
         change,
         "mirror",
         "Mirror",
         "Add a feature's mirror image in a plane",
         {feature, origin, {"normal", point3}}},
        {pattern_line,
         change,
         "pattern-line",
         "Pattern in a line",
         "Repeat a feature along a direction",
         {feature, {"direction", point3}, {"count", index}, {"spacing", size}}},
        {pattern_circle,
         change,
         "pattern-circle",
         "Pattern in a circle",
         "Repeat a feature round an axis",
         {feature, origin, axis, {"count", index}, {"angle", angle, false}}},
        {stretch,
         gesture,
         "stretch",
         "Stretch",
         "Set one dimension of a feature and move it, as dragging a face does",
         {feature, {"name", text}, {"value", size}, {"by", point3, false}}},
        {note,
         internal,
         "note",
         "Note",
         "Keep text in the document, or with no text remove it",
         {{"topic", text}, {"key", text}, {"text", text, false}, {"undoable", flag, false}}},
        {tolerance,
         change,
         "tolerance",
         "Tolerance",
         "Give a face, a feature or the stock a tolerance; 0 removes it",
         {{"kind", choice, true, tolerance_kinds}, {"value", extent}, {"datums", text, false}, target, feature}},
        {datum_letter,
         change,
         "datum-letter",
         "Datum letter",
         "Make a face or a feature a datum for tolerances",
         {{"letter", text}, target, feature}},
        {finish,
         change,
         "finish",
         "Surface finish",
         "Give a face, a feature or the stock a roughness in µm Ra; 0 removes it",
         {{"ra", value}, target, feature}},
        {stock,
         change,
         "stock",
         "Stock",
         "Say what the stock is made of, and how its sides come",
         {{"material", text, false}, {"condition", text, false}, {"side", choice, false, stock_sides}}},
        {set_together,
         gesture,
         "set-together",
         "Set dimensions",
         "Give several dimensions of a feature their values in one step",
         {feature, {"names", texts}, {"values", texts}}},
        {erase_together,
         internal,
         "erase-together",
         "Erase strokes",
         "Remove several loose strokes in one step",
         {{"strokes", indices}}},
        {dimension,
         change,
         "dimension",
         "Dimension",
         "Make a distance, a radius, a length, an angle or the pull of a profile exact",
         {{"kind", choice, true, dimension_kinds}, {"value", value}, of, to, part, along, feature}},
        {relate,
         change,
         "relate",
         "Relate",
         "State that curves of a profile are level, tangent, equal, centred and so on",
         {{"kind", choice, true, relation_kinds}, of, to, part, along, feature}},
        {unrelate,
         change,
         "unrelate",
         "Remove relation",
         "Remove a relation or a dimension from a profile, which stays as it is",
         {{"name", text}, feature}},
        {drag,
         gesture,
         "drag",
         "Drag",
         "Move a point or a curve of a profile as far as it is free to go",
         {{"of", text}, {"at", point3}, feature}},
        {draw_over,
         gesture,
         "draw-over",
         "Draw over",
         "Add a stroke to a profile, in the place of the stretch that it runs beside",
         {{"points", points3}, feature}},
        {Action::rename, change, "rename", "Rename", "Give a feature a name of your own", {{"name", text}, feature}},
        {fillet,
         operation,
         "fillet",
         "Fillet",
         "Round the edges that you then tap, or the rim of a face",
         {{"radius", length}, picks}},
        {chamfer,
         operation,
         "chamfer",
         "Chamfer",
         "Bevel the edges that you then tap, or the rim of a face",
         {{"distance", length}, picks}},
        {shell,
         operation,
         "shell",
         "Shell",
         "Hollow the part, leaving open the faces that you then tap",
         {{"thickness", length}, picks}},
        {draft,
         operation,
         "draft",
         "Draft",
         "Tap a flat face, and then those that are to narrow away from it",
         {{"angle", value}, {"neutral", place, false}, picks}},
        {hole,
         operation,
         "hole",
         "Hole",
         "Drill standard holes where you then tap, right through unless they have a depth",
         {{"size", choice, true, hole_size_names()},
          {"fit", choice, true, hole_fits},
          {"head", choice, false, hole_heads},
          {"depth", length, false},
          picks}},
        {revolve,
         operation,
         "revolve",
         "Revolve",
         "Turn the closed profile about the side or the round face that you then tap",
         {{"angle", value, false},
          {"operation", choice, false, revolve_operations},
          about,
          {"from", place, false},
          {"to", place, false}}},
        {repeat,
         operation,
         "repeat",
         "Repeat",
         "Copy features round the face, along the edge, or in the face that you then tap",
         {{"kind", choice, true, repeat_kinds},
          of,
          {"count", value, false},
          {"spacing", length, false},
          {"angle", value, false},
          about,
          {"direction", point3, false},
          {"normal", point3, false}}},
    };
}

/// What the argument should have been, unless it is that.
std::optional<std::string> fault(const ArgumentInfo& expected, const Argument& value) {
    const auto* number = std::get_if<double>(&value);
    const auto* numbers = std::get_if<std::vector<double>>(&value);
    const auto* word = std::get_if<std::string>(&value);
    const auto* words = std::get_if<std::vector<std::string>>(&value);
    const auto within = [&](double least) { return number && *number >= least && *number <= largest_length; };
    const std::size_t count =
        numbers && std::ranges::all_of(*numbers, [](double n) { return std::abs(n) <= largest_length; })
            ? numbers->size()
            : 0;
    const auto unless = [](bool right, std::string wanted) {
        return right ? std::nullopt : std::optional(std::move(wanted));
    };
    switch (expected.kind) {
    case ArgumentKind::flag:
        return unless(std::holds_alternative<bool>(value), "true or false");
    case ArgumentKind::index:
        return unless(within(0) && *number == std::floor(*number), "a whole number from 0");
    case ArgumentKind::size:
        return unless(within(smallest_size), fmt::format("a size from {} to {} mm", smallest_size, largest_length));
    case ArgumentKind::extent:
        return unless(within(0), fmt::format("a size from 0 to {} mm", largest_length));
    case ArgumentKind::angle:
        return unless(number && std::abs(*number) <= 360, "an angle from -360 to 360 degrees");
    case ArgumentKind::point2:
        return unless(count == 2, "a point [x, y]");
    case ArgumentKind::places:
        return unless(count >= 3 && count <= 1500 && count % 3 == 0, "a list of 1 to 500 points [x, y, z]");
    case ArgumentKind::place:
    case ArgumentKind::point3:
        return unless(count == 3, "[x, y, z]");
    case ArgumentKind::points2:
        return unless(count >= 6 && count <= 2000 && count % 2 == 0, "a list of 3 to 1000 points [x, y]");
    case ArgumentKind::text:
        return unless(word != nullptr, "text in quotes");
    case ArgumentKind::length:
    case ArgumentKind::value:
        return unless(!numbers && !words, "a number or an expression");
    case ArgumentKind::points3:
        return unless(count >= 6 && count <= 3000 && count % 3 == 0, "a list of 2 to 1000 points [x, y, z]");
    case ArgumentKind::texts:
        return unless(words != nullptr, "a list of texts in quotes");
    case ArgumentKind::indices:
        return unless(count > 0 && std::ranges::all_of(*numbers, [](double n) { return n >= 0 && n == std::floor(n); }),
                      "a list of whole numbers from 0");
    case ArgumentKind::choice:
        return unless(word && std::ranges::count(expected.choices, *word) > 0,
                      fmt::format("one of {}", fmt::join(expected.choices, ", ")));
    }
    return std::nullopt;
}

} // namespace

std::span<const ActionInfo> all_actions() {
    static const std::vector<ActionInfo> actions = list_actions();
    return actions;
}

const ActionInfo& info(Action action) {
    return all_actions()[static_cast<std::size_t>(action)];
}

Result<Action> check_call(const ActionCall& call) {
    const auto action = std::ranges::find(all_actions(), call.id, &ActionInfo::id);
    if (action == all_actions().end()) {
        return fail("", "there is no action " + quoted_briefly(call.id), "docs/files.md lists them");
    }
    for (const auto& [name, value] : call.arguments) {
        const auto expected = std::ranges::find(action->arguments, name, &ArgumentInfo::name);
        if (expected == action->arguments.end()) {
            return fail("", fmt::format(R"("{}" takes no {})", call.id, quoted_briefly(name)));
        }
        if (const auto wanted = fault(*expected, value)) {
            return fail("", fmt::format(R"("{}" of "{}" must be {})", name, call.id, *wanted));
        }
    }
    for (const ArgumentInfo& expected : action->arguments) {
        if (expected.required && !call.arguments.contains(expected.name)) {
            return fail("", fmt::format(R"("{}" needs "{}")", call.id, expected.name));
        }
    }
    return action->action;
}

} // namespace trihedra
