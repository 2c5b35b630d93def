#include "interaction/controls.hpp"

namespace trihedra {

Buttons tool_buttons(Seat& seat) {
    const auto button = [&](std::string label, Mode mode) {
        return Button{std::move(label), [&seat, mode] { seat.take_up(mode); }, seat.mode() == mode};
    };
    return {button("Draw", Mode::draw), button("Select", Mode::select), button("Erase", Mode::erase),
            button("Measure", Mode::measure)};
}

std::vector<ControlGroup> view_controls(Seat& seat) {
    const auto style = [&](std::string label, SolidStyle wanted) {
        return Button{std::move(label), [&seat, wanted] { seat.style = wanted; }, seat.style == wanted};
    };
    const std::optional<Section>& section = seat.section;
    const Bounds& part = seat.part().bounds;
    const auto across = [&](std::string label, int axis) {
        // It opens the side that the viewer sees.
        const Vec3 normal = seat.sight().viewpoint.view.signs.at(axis) * Vec3::Unit(axis);
        const Section middle{normal, part.isEmpty() ? 0 : normal.dot(part.center())};
        return Button{std::move(label), [&seat, middle] { seat.section = middle; },
                      section && section->normal[axis] != 0, !part.isEmpty()};
    };
    const auto flip = [&seat] {
        if (seat.section) {
            seat.section = {-seat.section->normal, -seat.section->offset};
        }
    };
    return {{"Show",
             {style("Shaded", SolidStyle::shaded), style("Hidden line", SolidStyle::hidden_line),
              style("Wireframe", SolidStyle::wireframe)}},
            {"Section",
             {{"None", [&seat] { seat.section.reset(); }, !section},
              across("X", 0),
              across("Y", 1),
              across("Z", 2),
              {"Flip", flip, false, section.has_value()}}},
            {"Units",
             {preference_button(seat, "Millimetres", &Preferences::unit, Unit::millimetre),
              preference_button(seat, "Inches", &Preferences::unit, Unit::inch)}},
            {"Theme",
             {preference_button(seat, "Light", &Preferences::dark, false),
              preference_button(seat, "Dark", &Preferences::dark, true)}}};
}

Button square_on_button(Seat& seat) {
    std::optional<Vec3> normal;
    const auto datum = seat.snapshot().datums.find(seat.author());
    if (const Selection* selection = seat.selection();
        selection && selection->at && seat.part().faces[selection->at->face].surface == Surface::plane) {
        normal = seat.part().faces[selection->at->face].direction;
    } else if (datum != seat.snapshot().datums.end() && datum->second) {
        normal = datum->second->axes.col(2);
    } else if (seat.part().faces.empty()) {
        normal = Vec3::UnitZ();
    }
    const auto look = [&seat, normal] {
        Sight sight = seat.sight();
        sight.towards_eye = normal.value_or(sight.towards_eye);
        sight.viewpoint.square_on = square_on_view(sight.towards_eye);
        sight.target = seat.selected_spot() ? seat.selected_spot()->point : sight.target;
        seat.wanted_sight = sight;
        seat.select({});
    };
    return {"Square on", look, normal && normal->isApprox(seat.sight().viewpoint.eye(), 1e-6), normal.has_value()};
}

Button lesson_button(Seat& seat) {
    return {"First lesson", [&seat] { seat.set_teaching(!seat.teaching()); }, seat.teaching(),
            seat.teaching() || seat.status().features.empty()};
}

void toggle_selection(Seat& seat, std::optional<FeatureId> id) {
    const bool again = seat.selected() && seat.selected()->id == id;
    seat.select(again ? std::nullopt : id);
}

void choose_reading(Seat& seat, std::size_t index) {
    const std::size_t chosen = seat.status().reading;
    for (std::size_t i = std::min(index, chosen); i < std::max(index, chosen); ++i) {
        seat.perform(index > chosen ? Action::next_reading : Action::previous_reading);
    }
}

void ask_parameter(Seat& seat, const NamedValue& parameter) {
    seat.prompt = Question{parameter.name, parameter.text, Keys::numbers,
                           [&seat, name = parameter.name](const std::string& typed) {
                               seat.perform(Action::set, {{"name", name}, {"value", typed}});
                           }};
}

std::filesystem::path suggested_file(const Seat& seat) {
    std::error_code error;
    const Status& status = seat.status();
    return std::filesystem::absolute(status.file_is_named ? status.file : "part", error)
        .lexically_normal()
        .replace_extension();
}

void remember_file(Seat& seat, const std::filesystem::path& file, bool opened) {
    if (opened || is_document_file(file)) {
        seat.prefer([&](Preferences& preferences) { preferences.remember(file); });
    }
}

std::vector<FileType> types_to_open() {
    return {
        {"Documents, STEP and ink", {".trihedra", ".step", ".stp", ".stpz", ".p21", ".gz", ".zip", ".json", ".inkml"}}};
}

std::vector<FileType> types_to_save() {
    return {{"Trihedra document", {".trihedra"}}};
}

std::vector<FileType> types_to_export() {
    return {{"STEP", {".step", ".stp"}}, {"STEP AP242", {".step", ".stp"}},
            {"STL", {".stl"}},           {"3MF", {".3mf"}},
            {"glTF", {".glb"}},          {"Sketch", {".json"}}};
}

StepSchema schema_of(const FileType& type) {
    return type.label.ends_with("AP242") ? StepSchema::ap242 : StepSchema::ap214;
}

} // namespace trihedra
