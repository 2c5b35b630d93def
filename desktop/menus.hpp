#pragma once

#include "desktop/file_tasks.hpp"
#include "desktop/viewport.hpp"

class QAction;
class QMainWindow;
class QMenu;

namespace trihedra {

/// The window's menus, toolbar and shortcuts, made from the editor's list of actions and the seat's list of controls.
class Menus {
public:
    /// `on_change` is called after every command.
    Menus(QMainWindow& window, Seat& seat, Viewport& viewport, FileTasks& files, std::function<void()> on_change);

    void refresh();

    bool headset_is_running = false;
    std::function<void()> join_headset;
    std::function<void(const Pane&)> show_pane;

private:
    QAction* add(QMenu& menu, const std::string& label, std::function<void()> run);
    /// For a button whose state is asked for at each refresh.
    void add_switch(QMenu& menu, const std::function<Button()>& button);
    void add_actions(QMenu& menu, ActionGroup group);
    void add_file_menu(QMenu& menu);
    void add_view_menu(QMenu& menu);
    void add_headset_menu(QMenu& menu);
    void add_toolbar();
    void perform(Action action);
    void edit_dimensions();

    QMainWindow& window_;
    Seat& seat_;
    Viewport& viewport_;
    FileTasks& files_;
    std::function<void()> on_change_;
    std::map<std::string, QAction*, std::less<>> by_label_;
    std::vector<std::function<void()>> refreshers_;
};

} // namespace trihedra
