#pragma once

#include "desktop/file_errands.hpp"
#include "desktop/recovery_bar.hpp"
#include "desktop/side_panel.hpp"
#include "desktop/viewport.hpp"

#include <QMainWindow>

#include <atomic>

namespace trihedra {

/// The viewport with its menus, toolbar, panel and status line.
class MainWindow : public QMainWindow {
public:
    MainWindow(Workspace& workspace, WindowPresenter& presenter, bool ask_before_closing);
    ~MainWindow() override;
    MainWindow(const MainWindow&) = delete;
    MainWindow& operator=(const MainWindow&) = delete;

    void show_headset(const QString& line, bool running);
    void offer_back(std::vector<std::filesystem::path> files) { recovery_->offer(std::move(files)); }

    void offer_headset(std::function<void()> join) { join_headset_ = std::move(join); }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void add_menus();
    void add_toolbar();
    QAction* add_command(QMenu& menu, const QString& text, const QList<QKeySequence>& keys, std::function<void()> run);
    void perform(Action action);
    void edit_dimensions();
    void after_saving(const std::function<void()>& then);
    void refresh();

    Workspace& workspace_;
    Viewport* viewport_;
    SidePanel* panel_;
    RecoveryBar* recovery_;
    QLabel* hint_;
    QLabel* headset_;
    std::map<Action, QAction*> actions_;
    QAction* export_ = nullptr;
    QAction* fit_ = nullptr;

    FileErrands files_{workspace_, this};
    std::atomic<bool> refresh_queued_ = false;
    std::function<void()> join_headset_;
    bool ask_before_closing_;
    bool mirroring_ = false;
    double shown_volume_ = 0;
};

} // namespace trihedra
