#pragma once

#include "desktop/menus.hpp"
#include "desktop/panels/recovery_bar.hpp"
#include "desktop/panels/side_panel.hpp"
#include "desktop/panels/status_line.hpp"

#include <QMainWindow>

#include <atomic>

namespace trihedra {

/// The viewport with its menus, toolbar, panel and status line, all of which show one seat.
class MainWindow : public QMainWindow {
public:
    MainWindow(Studio& studio, WindowPresenter& presenter, bool ask_before_closing);
    ~MainWindow() override;
    MainWindow(const MainWindow&) = delete;
    MainWindow& operator=(const MainWindow&) = delete;

    void show_headset(const QString& line, bool running);
    void offer_back(std::vector<std::filesystem::path> files) { recovery_->offer(std::move(files)); }
    void offer_headset(std::function<void()> join);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Any thread may call it. However fast the headset's hands move, at most one refresh waits in the queue.
    void refresh_soon();
    void refresh();
    void ask(Prompt prompt);

    std::atomic<bool> refresh_queued_ = false;
    Seat seat_;
    Viewport* viewport_;
    SidePanel* panel_;
    StatusLine* status_line_;
    RecoveryBar* recovery_;
    FileTasks files_;
    Menus menus_;

    bool ask_before_closing_;
    std::optional<bool> dark_;
    double shown_volume_ = 0;
};

} // namespace trihedra
