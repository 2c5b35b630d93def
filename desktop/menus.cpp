#include "desktop/menus.hpp"

#include "desktop/icons.hpp"
#include "desktop/panels/argument_dialog.hpp"
#include "desktop/theme.hpp"
#include "interaction/controls.hpp"
#include "interaction/typed_values.hpp"

#include <QMainWindow>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace trihedra {
namespace {

constexpr double zoom_step = 1.25;

QList<QKeySequence> keys_for(std::string_view label) {
    static const std::map<std::string_view, const char*> keys{{"Confirm", "Return; Enter"},
                                                              {"Next reading", "Space; Tab"},
                                                              {"Previous reading", "Shift+Space"},
                                                              {"Why this?", "W"},
                                                              {"Undo", "Ctrl+Z"},
                                                              {"Redo", "Ctrl+Shift+Z; Ctrl+Y"},
                                                              {"Erase stroke", "Backspace"},
                                                              {"Discard ink", "Esc"},
                                                              {"Delete", "Del"},
                                                              {"Snapping", "S"},
                                                              {"New", "Ctrl+N"},
                                                              {"Open…", "Ctrl+O"},
                                                              {"Save", "Ctrl+S"},
                                                              {"Save as…", "Ctrl+Shift+S"},
                                                              {"Export…", "Ctrl+E"},
                                                              {"Quit", "Ctrl+Q"},
                                                              {"Dimensions…", "D"},
                                                              {"Fit", "F"},
                                                              {"Zoom in", "=; +"},
                                                              {"Zoom out", "-"},
                                                              {"Draw", "P"},
                                                              {"Select", "V"},
                                                              {"Erase", "E"},
                                                              {"Measure", "M"},
                                                              {"Shaded", "1"},
                                                              {"Hidden line", "2"},
                                                              {"Wireframe", "3"},
                                                              {"Isometric", "Home"},
                                                              {"First lesson", "F1"}};
    const auto found = keys.find(label);
    return found == keys.end() ? QList<QKeySequence>() : QKeySequence::listFromString(found->second);
}

} // namespace

Menus::Menus(QMainWindow& window, Seat& seat, Viewport& viewport, FileTasks& files, std::function<void()> on_change)
    : window_(window), seat_(seat), viewport_(viewport), files_(files), on_change_(std::move(on_change)) {
    QMenuBar& bar = *window.menuBar();
    add_file_menu(*bar.addMenu("&File"));
    QMenu& edit = *bar.addMenu("&Edit");
    add_actions(edit, ActionGroup::edit);
    add_actions(edit, ActionGroup::setting);
    edit.addSeparator();
    for (std::size_t i = 0; i < tool_buttons(seat).size(); ++i) {
        add_switch(edit, [this, i] { return tool_buttons(seat_)[i]; });
    }
    add_actions(*bar.addMenu("Fea&ture"), ActionGroup::reading);
    QMenu& insert = *bar.addMenu("&Insert");
    add_actions(insert, ActionGroup::solid);
    add_actions(insert, ActionGroup::curve);
    QMenu& modify = *bar.addMenu("&Modify");
    add(modify, "Dimensions…", [this] { edit_dimensions(); });
    add_actions(modify, ActionGroup::operation);
    add_actions(modify, ActionGroup::change);
    add_view_menu(*bar.addMenu("&View"));
    add_headset_menu(*bar.addMenu("He&adset"));
    add_switch(*bar.addMenu("&Help"), [this] { return lesson_button(seat_); });
    add_toolbar();
}

void Menus::refresh() {
    for (const auto& refresher : refreshers_) {
        refresher();
    }
}

QAction* Menus::add(QMenu& menu, const std::string& label, std::function<void()> run) {
    const std::string name = label.substr(0, label.find("…"));
    QAction* action = by_label_[name] = menu.addAction(icon_for(name), to_caption(label));
    action->setIconVisibleInMenu(false);
    action->setIconText(to_qt(name == "Next reading" ? "Next" : name == "Discard ink" ? "Discard" : name));
    action->setShortcuts(keys_for(label));
    QObject::connect(action, &QAction::triggered, &window_, [this, run = std::move(run)] {
        run();
        on_change_();
    });
    return action;
}

void Menus::add_switch(QMenu& menu, const std::function<Button()>& button) {
    QAction* action = add(menu, button().label, [button] { button().press(); });
    action->setCheckable(true);
    refreshers_.emplace_back([action, button] {
        const Button now = button();
        action->setChecked(now.on);
        action->setEnabled(now.enabled);
    });
}

void Menus::add_actions(QMenu& menu, ActionGroup group) {
    menu.addSeparator();
    for (const ActionInfo& entry : all_actions()) {
        if (entry.group != group) {
            continue;
        }
        const Action id = entry.action;
        QAction* action =
            add(menu, std::string(entry.label) + (needs_form(entry) ? "…" : ""), [this, id] { perform(id); });
        const QString keys = action->shortcut().toString(QKeySequence::NativeText);
        action->setToolTip(to_qt(entry.description) + (keys.isEmpty() ? "" : " (" + keys + ")"));
        action->setCheckable(id == Action::snapping);
        refreshers_.emplace_back([this, action, id] {
            // A key pressed right after pen-up must not be lost because the stroke is still being read. Escape also
            // backs out of things that are the seat's.
            action->setEnabled(seat_.status().available.contains(id) || seat_.workspace().progress() ||
                               id == Action::discard);
            action->setChecked(seat_.status().snapping);
        });
    }
}

void Menus::add_file_menu(QMenu& menu) {
    add(menu, "New", [this] { files_.start_new(); });
    add(menu, "Open…", [this] { files_.ask_to_open(); });
    QMenu* recent = menu.addMenu("Open recent");
    QObject::connect(recent, &QMenu::aboutToShow, &window_, [this, recent] {
        recent->clear();
        for (const std::filesystem::path& file : seat_.preferences().recent) {
            recent->addAction(to_caption(file.filename().string() + "\t" + file.parent_path().filename().string()),
                              &window_, [this, file] { files_.open(file); });
        }
    });
    refreshers_.emplace_back([this, recent] { recent->setEnabled(!seat_.preferences().recent.empty()); });
    menu.addSeparator();
    add(menu, "Save", [this] { files_.save(); });
    add(menu, "Save as…", [this] { files_.ask_to_save(); });
    add(menu, "Export…", [this] { files_.ask_to_export(); });
    menu.addSeparator();
    for (const std::unique_ptr<Pane>& pane : seat_.panes()) {
        for (std::size_t i = 0; i < pane->commands().size(); ++i) {
            add(menu, pane->commands()[i].label, [this, &pane, i] {
                pane->commands().at(i).press();
                show_pane(*pane);
            });
        }
    }
    menu.addSeparator();
    add(menu, "Quit", [this] { window_.close(); });
}

void Menus::add_view_menu(QMenu& menu) {
    add(menu, "Fit", [this] { viewport_.frame_all(); });
    add(menu, "Zoom in", [this] { viewport_.zoom(zoom_step); });
    add(menu, "Zoom out", [this] { viewport_.zoom(1 / zoom_step); });
    add_switch(menu, [this] {
        return Button{"Pan", [this] { viewport_.pans_next = !viewport_.pans_next; }, viewport_.pans_next};
    });
    add(menu, "Isometric", [this] { viewport_.turn_to(IsoView().eye()); });
    add_switch(menu, [this] { return square_on_button(seat_); });
    menu.addSeparator();
    const std::vector<ControlGroup> groups = view_controls(seat_);
    for (std::size_t group = 0; group < groups.size(); ++group) {
        QMenu& choices = *menu.addMenu(icon_for(groups[group].title), to_caption(groups[group].title));
        choices.menuAction()->setIconVisibleInMenu(false);
        by_label_[groups[group].title] = choices.menuAction();
        for (std::size_t i = 0; i < groups[group].buttons.size(); ++i) {
            add_switch(choices, [this, group, i] { return view_controls(seat_)[group].buttons[i]; });
        }
    }
}

void Menus::add_headset_menu(QMenu& menu) {
    QAction* join = add(menu, "Join the headset", [this] { join_headset(); });
    refreshers_.emplace_back([this, join] { join->setEnabled(join_headset && !headset_is_running); });
    menu.addSeparator();
    std::optional<SteadyCamera>& view = viewport_.wearers_view;
    add_switch(menu, [&] { return Button{"Show my own view", [&] { view.reset(); }, !view, headset_is_running}; });
    add_switch(menu, [&] {
        return Button{"Show the wearer's view", [&] { view.emplace(); }, view.has_value(), headset_is_running};
    });
    menu.addSeparator();
    for (const auto& [label, flag] :
         {std::pair("Left-handed", &Preferences::left_handed), {"Seated", &Preferences::seated}}) {
        add_switch(menu, [this, label = label, flag = flag] {
            Button button = preference_button(seat_, label, flag, !(seat_.preferences().*flag));
            button.on = seat_.preferences().*flag;
            return button;
        });
    }
}

void Menus::add_toolbar() {
    QToolBar& bar = *window_.addToolBar("Sketching");
    bar.setMovable(false);
    bar.setIconSize({22, 22});
    // A pen that does not hover gets no tooltips.
    bar.setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    window_.setContextMenuPolicy(Qt::NoContextMenu);
    for (const std::string_view label :
         {"Open",  "Save",    "Export",  "",         "Undo",         "Redo", "",       "Draw",        "Select",
          "Erase", "Measure", "",        "Confirm",  "Next reading", "Add",  "Cut",    "Discard ink", "Snapping",
          "",      "Pan",     "Zoom in", "Zoom out", "Fit",          "Show", "Section"}) {
        if (label.empty()) {
            bar.addSeparator();
        } else {
            QAction* action = by_label_.find(label)->second;
            bar.addAction(action);
            static_cast<QToolButton*>(bar.widgetForAction(action))->setPopupMode(QToolButton::InstantPopup);
        }
    }
}

void Menus::perform(Action action) {
    if (action == Action::discard && (viewport_.cancel_stroke() || seat_.back_out())) {
        return;
    }
    if (const auto arguments =
            needs_form(info(action)) ? ask_arguments(info(action), seat_.preferences().unit, &window_) : Arguments()) {
        seat_.perform(action, *arguments);
    }
}

void Menus::edit_dimensions() {
    if (seat_.status().features.empty()) {
        return;
    }
    // A copy, since the seat goes on to later snapshots while the dialog is open.
    const FeatureSummary feature = seat_.selected() ? *seat_.selected() : seat_.status().features.back();
    if (const auto changed = ask_values(feature, seat_.preferences().unit, &window_); !changed.empty()) {
        seat_.commit(propose_values(*feature.id, changed));
    }
}

} // namespace trihedra
