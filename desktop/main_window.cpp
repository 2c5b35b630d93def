#include "desktop/main_window.hpp"

#include "desktop/argument_dialog.hpp"

#include <QApplication>
#include <QCloseEvent>

#include <QGridLayout>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QStatusBar>
#include <QToolBar>

namespace trihedra {
namespace {

constexpr QSize first_size(1280, 800);
constexpr double zoom_step = 1.25;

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
    case Action::remove:
        return {Qt::Key_Delete};
    case Action::snapping:
        return {Qt::Key_S};
    default:
        return {};
    }
}

/// Some actions have arguments whose defaults are what a click means.
bool needs_dialog(const ActionInfo& action) {
    return action.action == Action::datum || std::ranges::any_of(action.arguments, &ArgumentInfo::required);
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
    panel_ = new SidePanel(
        [this](int steps) {
            for (int i = 0; i < std::abs(steps); ++i) {
                perform(steps > 0 ? Action::next_reading : Action::previous_reading);
            }
        },
        [this] { edit_dimensions(); });
    recovery_ = new RecoveryBar(
        [this](const std::filesystem::path& file) { files_.open(file, [this] { viewport_->frame_all(); }); });
    setCentralWidget(new QWidget);
    auto& layout = *new QGridLayout(centralWidget());
    layout.setContentsMargins({});
    layout.setSpacing(0);
    layout.addWidget(QWidget::createWindowContainer(viewport_), 0, 0);
    layout.addWidget(recovery_, 1, 0);
    layout.addWidget(panel_, 0, 1, 2, 1);
    layout.setRowStretch(0, 1);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(hint_, 1);
    statusBar()->addPermanentWidget(headset_);
    add_menus();
    add_toolbar();

    resize(first_size);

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
    if (ask_before_closing_) {
        event->ignore();
        after_saving([] { QApplication::exit(); });
    }
}

/// Goes on once the work in hand is saved or given up.
void MainWindow::after_saving(const std::function<void()>& then) {
    if (!workspace_.status(desktop_author).unsaved) {
        then();
        return;
    }
    const auto answer =
        QMessageBox::question(this, "Trihedra", "Save your work first?",
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (answer == QMessageBox::Save) {
        files_.ask_to_save(then);
    } else if (answer == QMessageBox::Discard) {
        workspace_.discard_unsaved();
        then();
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
    add_command(file, "&Open…", {QKeySequence::Open},
                [this] { files_.ask_to_open([this] { viewport_->frame_all(); }); });
    add_command(file, "&Save", {QKeySequence::Save}, [this] {
        if (const Status status = workspace_.status(desktop_author); status.unsaved || !status.file_is_named) {
            files_.ask_to_save();
        } else {
            hint_->setText("Every change is saved as you make it");
        }
    });
    add_command(file, "Save &as…", {Qt::CTRL | Qt::SHIFT | Qt::Key_S}, [this] { files_.ask_to_save(); });
    export_ = add_command(file, "&Export…", {Qt::CTRL | Qt::Key_E}, [this] { files_.ask_to_export(); });
    file.addSeparator();
    add_command(file, "&Quit", {Qt::CTRL | Qt::Key_Q}, [this] { close(); });

    QMenu* edit = menuBar()->addMenu("&Edit");
    QMenu* feature = menuBar()->addMenu("Fea&ture");
    QMenu* insert = menuBar()->addMenu("&Insert");
    QMenu* modify = menuBar()->addMenu("&Modify");
    add_command(*modify, "Dimensions…", {Qt::Key_D}, [this] { edit_dimensions(); });
    const std::map<ActionGroup, QMenu*> menus{{ActionGroup::change, modify}, {ActionGroup::edit, edit},
                                              {ActionGroup::setting, edit},  {ActionGroup::reading, feature},
                                              {ActionGroup::curve, insert},  {ActionGroup::solid, insert}};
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
    Arguments given;
    const auto takes_feature = std::ranges::count(info(action).arguments, "feature", &ArgumentInfo::name) > 0;
    if (const std::optional<FeatureSummary> feature = panel_->selected(); feature && takes_feature) {
        given["feature"] = feature->id;
    }
    if (const auto arguments = needs_dialog(info(action)) ? ask_arguments(info(action), given, this) : given) {
        workspace_.perform(desktop_author, action, *arguments, viewport_->viewpoint());
    }
}

void MainWindow::edit_dimensions() {
    if (const std::optional<FeatureSummary> feature = panel_->selected()) {
        for (const auto& [name, text, number] : ask_values(*feature, this)) {
            workspace_.perform(desktop_author, Action::set, {{"name", feature->id + "." + name}, {"value", text}});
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
    setWindowTitle("Trihedra" +
                   (status.file_is_named ? " – " + QString::fromStdString(status.file.filename().string()) : "") +
                   "[*]");
    setWindowModified(status.unsaved);
    if (std::exchange(shown_volume_, status.volume) != status.volume && mirroring_) {
        viewport_->frame_all(true);
    }
    viewport_->requestUpdate();
}

} // namespace trihedra
