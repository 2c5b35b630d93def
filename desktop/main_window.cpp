#include "desktop/main_window.hpp"

#include "desktop/argument_dialog.hpp"

#include <QApplication>
#include <QCloseEvent>
#include <QFileDialog>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QStatusBar>
#include <QToolBar>

namespace trihedra {
namespace {

constexpr QSize first_size(1280, 800);
constexpr double zoom_step = 1.25;
constexpr int errand_poll_ms = 30;

const QString step_filter = "STEP (*.step *.stp)";
const QString stl_filter = "STL (*.stl)";
const QString sketch_filter = "Sketch (*.json)";

QList<QKeySequence> keys_for(Action action) {
    switch (action) {
    case Action::confirm:
        return {Qt::Key_Return, Qt::Key_Enter};
    case Action::next_reading:
        return {Qt::Key_Space, Qt::Key_Tab};
    case Action::previous_reading:
        return {Qt::SHIFT | Qt::Key_Space};
    case Action::why:
        return {Qt::Key_W};
    case Action::undo:
        return {Qt::CTRL | Qt::Key_Z};
    case Action::redo:
        return {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y};
    case Action::erase:
        return {Qt::Key_Backspace};
    case Action::discard:
        return {Qt::Key_Escape};
    case Action::snapping:
        return {Qt::Key_S};
    default:
        return {};
    }
}

/// Erasing and snapping have arguments too, but defaults that are what a click means.
bool needs_dialog(const ActionInfo& action) {
    return !action.arguments.empty() && action.action != Action::erase && action.action != Action::snapping;
}

void complain(QWidget* parent, const std::string& message) {
    QMessageBox box(QMessageBox::Warning, "Trihedra", QString::fromStdString(message), QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

QLabel* status_label(const char* style) {
    auto* label = new QLabel;
    label->setObjectName(style);
    label->setTextFormat(Qt::PlainText);
    label->setMinimumWidth(1); // a long line is cut short rather than widen the window
    return label;
}

} // namespace

MainWindow::MainWindow(Workspace& workspace, WindowPresenter& presenter, bool ask_before_closing)
    : workspace_(workspace), hint_(status_label("hint")), headset_(status_label("quiet")),
      ask_before_closing_(ask_before_closing) {
    viewport_ = new Viewport(workspace, presenter, [this](const Failure& failure) {
        hint_->setText(QString::fromStdString(failure.message()));
    });
    panel_ = new SidePanel([this](int steps) {
        for (int i = 0; i < std::abs(steps); ++i) {
            perform(steps > 0 ? Action::next_reading : Action::previous_reading);
        }
    });
    setCentralWidget(new QWidget);
    auto& layout = *new QHBoxLayout(centralWidget());
    layout.setContentsMargins({});
    layout.setSpacing(0);
    layout.addWidget(QWidget::createWindowContainer(viewport_), 1);
    layout.addWidget(panel_);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(hint_, 1);
    statusBar()->addPermanentWidget(headset_);
    add_menus();
    add_toolbar();
    setWindowTitle("Trihedra[*]");
    resize(first_size);

    errand_timer_.setInterval(errand_poll_ms);
    connect(&errand_timer_, &QTimer::timeout, this, &MainWindow::finish_errands);
    // However fast the headset's hands move, at most one refresh waits in the queue.
    workspace.on_change([this] {
        if (!refresh_queued_.exchange(true)) {
            QMetaObject::invokeMethod(
                this, [this] { refresh(); }, Qt::QueuedConnection);
        }
    });
    refresh();
}

MainWindow::~MainWindow() {
    workspace_.on_change({});
}

void MainWindow::show_headset(const QString& line, bool running) {
    headset_->setText(line);
    mirroring_ = running;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!ask_before_closing_ || !workspace_.status(desktop_author).unexported) {
        return;
    }
    const auto answer =
        QMessageBox::question(this, "Trihedra", "Save your work before closing?",
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    event->setAccepted(answer == QMessageBox::Discard);
    if (answer == QMessageBox::Save) {
        write_file("Save", {sketch_filter, step_filter}, [] { QApplication::exit(); });
    }
}

QAction* MainWindow::add_command(QMenu& menu, const QString& text, const QList<QKeySequence>& keys,
                                 std::function<void()> run) {
    QAction* action = menu.addAction(text);
    action->setShortcuts(keys);
    connect(action, &QAction::triggered, this, std::move(run));
    return action;
}

void MainWindow::add_menus() {
    QMenu& file = *menuBar()->addMenu("&File");
    add_command(file, "&Open into this part…", {QKeySequence::Open}, [this] { open_file(); });
    add_command(file, "&Save sketch…", {QKeySequence::Save}, [this] { write_file("Save sketch", {sketch_filter}); });
    export_ = add_command(file, "&Export…", {Qt::CTRL | Qt::Key_E}, [this] {
        write_file("Export", {step_filter, stl_filter});
    });
    file.addSeparator();
    add_command(file, "&Quit", {Qt::CTRL | Qt::Key_Q}, [this] { close(); });

    QMenu* edit = menuBar()->addMenu("&Edit");
    QMenu* feature = menuBar()->addMenu("Fea&ture");
    QMenu* insert = menuBar()->addMenu("&Insert");
    const std::map<ActionGroup, QMenu*> menus{{ActionGroup::edit, edit},
                                              {ActionGroup::setting, edit},
                                              {ActionGroup::reading, feature},
                                              {ActionGroup::curve, insert},
                                              {ActionGroup::solid, insert}};
    for (const auto& [group, menu] : menus) {
        menu->addSeparator();
        for (const ActionInfo& entry : all_actions()) {
            if (entry.group == group) {
                const QString label =
                    QString::fromStdString(std::string(entry.label)) + (needs_dialog(entry) ? "…" : "");
                QAction* action =
                    add_command(*menu, label, keys_for(entry.action), [this, id = entry.action] { perform(id); });
                const QString keys = action->shortcut().toString(QKeySequence::NativeText);
                action->setToolTip(QString::fromStdString(std::string(entry.description)) +
                                   (keys.isEmpty() ? "" : " (" + keys + ")"));
                actions_[entry.action] = action;
            }
        }
    }
    actions_[Action::snapping]->setCheckable(true);

    QMenu& view = *menuBar()->addMenu("&View");
    fit_ = add_command(view, "&Fit view", {Qt::Key_F}, [this] { viewport_->frame_all(); });
    add_command(view, "Zoom &in", {Qt::Key_Plus, Qt::Key_Equal}, [this] { viewport_->zoom(zoom_step); });
    add_command(view, "Zoom &out", {Qt::Key_Minus}, [this] { viewport_->zoom(1 / zoom_step); });
}

void MainWindow::add_toolbar() {
    QToolBar& bar = *addToolBar("Sketching");
    bar.setMovable(false);
    setContextMenuPolicy(Qt::NoContextMenu);
    for (const auto& group : {std::vector{Action::confirm, Action::next_reading},
                              {Action::add, Action::cut, Action::intersect},
                              {Action::undo, Action::redo, Action::discard},
                              {Action::snapping}}) {
        for (const Action action : group) {
            bar.addAction(actions_[action]);
        }
        bar.addSeparator();
    }
    bar.addActions({fit_, export_});
    bar.widgetForAction(actions_[Action::confirm])->setObjectName("primary");
}

void MainWindow::perform(Action action) {
    if (action == Action::discard && viewport_->cancel_stroke()) {
        return;
    }
    if (const auto arguments = needs_dialog(info(action)) ? ask_arguments(info(action), this) : Arguments()) {
        workspace_.perform(desktop_author, action, *arguments, viewport_->viewpoint());
    }
}

void MainWindow::open_file() {
    const QString name =
        QFileDialog::getOpenFileName(this, "Open", {}, "Sketch or STEP (*.json *.step *.stp *.STEP *.STP)");
    if (!name.isEmpty()) {
        start(workspace_.open(name.toStdString()), [this] { viewport_->frame_all(); });
    }
}

void MainWindow::write_file(const QString& title, const QStringList& filters, std::function<void()> then) {
    QFileDialog dialog(this, title, "part");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto use_suffix_of = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1, 1).chopped(1));
    };
    use_suffix_of(filters.front());
    connect(&dialog, &QFileDialog::filterSelected, this, use_suffix_of);
    if (dialog.exec() == QDialog::Accepted) {
        start(workspace_.export_to(dialog.selectedFiles().front().toStdString()), std::move(then));
    }
}

void MainWindow::start(std::future<Result<>> result, std::function<void()> then) {
    errands_.push_back({std::move(result), std::move(then)});
    errand_timer_.start();
}

void MainWindow::finish_errands() {
    if (errands_.empty()) {
        errand_timer_.stop();
    } else if (errands_.front().result.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        Errand errand = std::move(errands_.front());
        errands_.erase(errands_.begin());
        if (const Result<> result = errand.result.get(); !result) {
            complain(this, result.error().message());
        } else if (errand.then) {
            errand.then();
        }
    }
}

void MainWindow::refresh() {
    refresh_queued_ = false;
    const Status status = workspace_.status(desktop_author);
    for (const auto& [action, item] : actions_) {
        // A key pressed right after pen-up must not be lost because the stroke is still being read.
        item->setEnabled(status.available.contains(action) || status.busy);
    }
    actions_[Action::snapping]->setChecked(status.snapping);
    panel_->show_status(status);
    hint_->setText(QString::fromStdString(status.notice.empty() ? status.hint : status.notice));
    setWindowModified(status.unexported);
    if (std::exchange(shown_volume_, status.volume) != status.volume && mirroring_) {
        viewport_->frame_all(true);
    }
    viewport_->requestUpdate();
}

} // namespace trihedra
