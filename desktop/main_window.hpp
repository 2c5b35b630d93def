#pragma once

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

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    /// File work that the editor's thread has in hand, and what follows if it succeeds.
    struct Errand {
        std::future<Result<>> result;
        std::function<void()> then;
    };

    void add_menus();
    void add_toolbar();
    QAction* add_command(QMenu& menu, const QString& text, const QList<QKeySequence>& keys, std::function<void()> run);
    void perform(Action action);
    void open_file();
    void write_file(const QString& title, const QStringList& filters, std::function<void()> then = {});
    void start(std::future<Result<>> result, std::function<void()> then);
    void finish_errands();
    void refresh();

    Workspace& workspace_;
    Viewport* viewport_;
    SidePanel* panel_;
    QLabel* hint_;
    QLabel* headset_;
    std::map<Action, QAction*> actions_;
    QAction* export_ = nullptr;
    QAction* fit_ = nullptr;

    std::vector<Errand> errands_;
    QTimer errand_timer_;
    std::atomic<bool> refresh_queued_ = false;
    bool ask_before_closing_;
    bool mirroring_ = false;
    double shown_volume_ = 0;
};

} // namespace trihedra
