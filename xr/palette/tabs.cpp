#include "xr/palette/tabs.hpp"

#include "interaction/controls.hpp"
#include "interaction/panels/warnings.hpp"
#include "interaction/pending_tasks.hpp"
#include "interaction/typed_values.hpp"
#include "scene/palette.hpp"
#include "xr/handling.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

using Ask = std::function<void(Action)>;

class Tab : public Pane {
public:
    Tab(std::string title, std::function<Page()> make) : title_(std::move(title)), make_(std::move(make)) {}
    std::string title() const override { return title_; }
    Page page() override { return make_(); }

private:
    std::string title_;
    std::function<Page()> make_;
};

Buttons actions_of(ActionGroup group, Seat& seat, const Ask& ask) {
    Buttons buttons;
    for (const ActionInfo& action : all_actions()) {
        if (action.group == group) {
            buttons.push_back(
                {std::string(action.label),
                 [&seat, &action, ask] { needs_form(action) ? ask(action.action) : seat.perform(action.action); },
                 action.action == Action::snapping && seat.status().snapping,
                 seat.status().available.contains(action.action)});
        }
    }
    return buttons;
}

Entry entry_of(const FeatureSummary& feature, Unit unit, Press press, bool on) {
    const std::string detail = !feature.failure.empty() ? "Not built: " + feature.failure
                               : feature.suppressed     ? "suppressed"
                                                        : feature.dimensions_in(unit);
    return {feature.heading(), detail, std::move(press), on,
            on             ? palette::paper
            : feature.cuts ? palette::cut
                           : palette::add};
}

Page sketch_page(Seat& seat, const Ask& ask) {
    Page page{tool_buttons(seat), actions_of(ActionGroup::reading, seat, ask), actions_of(ActionGroup::edit, seat, ask),
              actions_of(ActionGroup::setting, seat, ask)};
    const Status& status = seat.status();
    for (std::size_t i = 0; i < status.readings.size(); ++i) {
        if (i == 0) {
            page.emplace_back(Heading{"Readings"});
        }
        page.emplace_back(entry_of(
            status.readings[i], seat.preferences().unit, [&seat, i] { choose_reading(seat, i); }, i == status.reading));
    }
    return page;
}

/// Newest first, since that is where the work is.
Page history_page(Seat& seat) {
    Page page = warnings_page(seat.status(), seat.status().warnings.size());
    const Unit unit = seat.preferences().unit;
    const std::vector<FeatureSummary>& features = seat.status().features;
    for (std::size_t i = features.size(); i-- > 0;) {
        const FeatureSummary& feature = features[i];
        const bool selected = seat.selected() == &feature;

        page.emplace_back(entry_of(
            feature, unit, [&seat, id = feature.id] { toggle_selection(seat, id); }, selected));
        for (std::size_t k = 0; selected && k < feature.values.size(); ++k) {
            const DimensionValue& value = feature.values[k];
            page.emplace_back(Entry{"      " + value.label, field_text(value, unit),
                                    [&seat, feature, value] { seat.ask_value(feature, value); }});
        }
    }
    for (const NamedValue& parameter : seat.status().parameters) {
        page.emplace_back(
            Entry{parameter.name, parameter.text, [&seat, parameter] { ask_parameter(seat, parameter); }});
    }
    return page.empty() ? Page{Paragraph{"Features are listed here as you draw them."}} : page;
}

Page modify_page(Seat& seat, const Ask& ask) {
    const std::vector<FeatureSummary>& features = seat.status().features;
    const FeatureSummary* feature = seat.selected() || features.empty() ? seat.selected() : &features.back();
    return {Heading{feature ? feature->heading() : "There is no feature yet"},
            actions_of(ActionGroup::operation, seat, ask), actions_of(ActionGroup::change, seat, ask)};
}

Page view_page(Seat& seat, Room& room) {
    Page page{
        Buttons{{"Bring it back", [&room] { room.bring_back = true; }},
                {room.mm_per_metre == full_size ? "Full size" : "Full size, from " + scale_text(room.mm_per_metre),
                 [&room] { room.full_size = true; }, room.mm_per_metre == full_size}}};
    for (ControlGroup& group : view_controls(seat)) {
        page.emplace_back(Heading{group.title});
        page.emplace_back(std::move(group.buttons));
    }
    return page;
}

Page setup_page(Seat& seat, Room& room) {
    const auto posture = [&](std::string label, bool seated) {
        Button button = preference_button(seat, std::move(label), &Preferences::seated, seated);
        button.press = [&room, prefer = button.press] {
            prefer();
            room.bring_back = true;
        };
        return button;
    };
    Button passthrough = preference_button(seat, "Passthrough", &Preferences::passthrough, true);
    passthrough.enabled = room.offers_passthrough;
    return {Heading{"Drawing hand"},
            Buttons{preference_button(seat, "Left hand", &Preferences::left_handed, true),
                    preference_button(seat, "Right hand", &Preferences::left_handed, false)},
            Heading{"Posture"},
            Buttons{posture("Standing", false), posture("Seated", true)},
            Heading{room.offers_passthrough ? "Surroundings" : "Surroundings (no passthrough on offer)"},
            Buttons{preference_button(seat, "Studio", &Preferences::passthrough, false), passthrough},
            Heading{"Help"},
            Buttons{lesson_button(seat)}};
}

class FileTab : public Pane {
public:
    FileTab(Seat& seat, Room& room) : seat_(seat), room_(room) {}

    std::string title() const override { return "File"; }

    Page page() override {
        const Status& status = seat_.status();
        const auto write = [this](const std::filesystem::path& file, const FileType& type) {
            tasks_.start(seat_.workspace().export_to(file, schema_of(type)),
                         [this, file] { remember_file(seat_, file, false); });
        };
        const auto open = [this](const std::filesystem::path& file, const FileType& = {}) {
            keep_within_reach();
            tasks_.start(seat_.workspace().open(file), [this, file] {
                remember_file(seat_, file, true);
                awaits_part_ = true;
            });
        };
        const auto ask = [this](const FileQuestion& question) { return [this, question] { seat_.prompt = question; }; };
        Page page{Paragraph{status.file_is_named ? "Every change is saved in " + status.file.filename().string()
                                                 : "This work has no name yet."},
                  Buttons{{"New",
                           [this] {
                               keep_within_reach();
                               seat_.workspace().start_new();
                           }},
                          {"Open", ask({"Open", types_to_open(), false, open})},
                          {"Save as", ask({"Save as", types_to_save(), true, write})},
                          {"Export", ask({"Export", types_to_export(), true, write})}}};
        for (const std::filesystem::path& file : seat_.preferences().recent) {
            if (page.size() == 2) {
                page.emplace_back(Heading{"Recent"});
            }
            page.emplace_back(Entry{file.filename(), file.parent_path().filename(), [open, file] { open(file); }});
        }
        return page;
    }

    void update() override {
        // What was opened is brought into view once it has been built.
        if (awaits_part_ && !seat_.workspace().progress() && seat_.workspace().snapshot().get() == &seat_.snapshot()) {
            awaits_part_ = false;
            room_.bring_back = true;
        }
        tasks_.finish_first(); // a failure is in the status already
    }

private:
    /// Work that has no name stays in a file of its own, so nobody has to be asked before it is put away.
    void keep_within_reach() {
        if (const Status& status = seat_.status(); status.unsaved && !status.file.empty()) {
            remember_file(seat_, status.file, true);
        }
    }

    Seat& seat_;
    Room& room_;
    PendingTasks tasks_;
    bool awaits_part_ = false;
};

} // namespace

std::vector<std::unique_ptr<Pane>> make_tabs(Seat& seat, Room& room, const Ask& ask) {
    std::vector<std::unique_ptr<Pane>> tabs;
    const auto add = [&](std::string title, std::function<Page()> make) {
        tabs.push_back(std::make_unique<Tab>(std::move(title), std::move(make)));
    };
    add("Sketch", [&seat, ask] { return sketch_page(seat, ask); });
    add("History", [&seat] { return history_page(seat); });
    add("Modify", [&seat, ask] { return modify_page(seat, ask); });
    add("Insert", [&seat, ask] {
        return Page{Heading{"Solids"}, actions_of(ActionGroup::solid, seat, ask), Heading{"Curves"},
                    actions_of(ActionGroup::curve, seat, ask)};
    });
    add("View", [&] { return view_page(seat, room); });
    tabs.push_back(std::make_unique<FileTab>(seat, room));
    add("Set-up", [&] { return setup_page(seat, room); });
    return tabs;
}

} // namespace trihedra::xr
