#include "desktop/main_window.hpp"

#include "desktop/panels/key_panel.hpp"
#include "desktop/theme.hpp"

#include <QApplication>
#include <QCloseEvent>
#include <QGridLayout>
#include <QMimeData>
#include <QScreen>

namespace trihedra {
namespace {

constexpr QSize first_size(1280, 800);

/// The author of all that is done in the window. Nameless, as in a sketch file, so that it can undo one just opened.
const Author desktop_author;

std::vector<std::filesystem::path> files_in(const QDropEvent& event) {
    std::vector<std::filesystem::path> files;
    for (const QUrl& url : event.mimeData()->urls()) {
        if (url.isLocalFile()) {
            files.emplace_back(url.toLocalFile().toStdString());
        }
    }
    return files;
}

} // namespace

MainWindow::MainWindow(Studio& studio, WindowPresenter& presenter, bool ask_before_closing)
    : seat_(studio, desktop_author, [this] { refresh_soon(); }),
      viewport_(new Viewport(seat_, presenter, [this] { refresh_soon(); })),
      panel_(new SidePanel(seat_, [this] { refresh_soon(); })), status_line_(new StatusLine(seat_)),
      recovery_(new RecoveryBar([this](const std::filesystem::path& file) { files_.open(file); })),
      files_(seat_, this, [this] { viewport_->frame_all(); }),
      menus_(*this, seat_, *viewport_, files_, [this] { refresh_soon(); }), ask_before_closing_(ask_before_closing) {
    setCentralWidget(new QWidget);
    auto& layout = *new QGridLayout(centralWidget());
    layout.setContentsMargins({});
    layout.setSpacing(0);
    QWidget* container = QWidget::createWindowContainer(viewport_);
    container->setAcceptDrops(false);
    layout.addWidget(container, 0, 0);
    layout.addWidget(recovery_, 1, 0);
    layout.addWidget(panel_, 0, 1, 2, 1);
    layout.setRowStretch(0, 1);
    setStatusBar(status_line_);
    setAcceptDrops(true);
    resize(first_size.boundedTo(screen()->availableSize()));

    menus_.show_pane = [this](const Pane& pane) { panel_->show_pane(pane); };
    seat_.workspace().on_change([this] { refresh_soon(); });
    refresh();
}

/// The widgets use the seat, so they go first.
MainWindow::~MainWindow() {
    seat_.workspace().on_change({});
    delete takeCentralWidget();
}

void MainWindow::show_headset(const QString& line, bool running) {
    status_line_->show_headset(line);
    menus_.headset_is_running = running;
    refresh_soon();
}

void MainWindow::offer_headset(std::function<void()> join) {
    menus_.join_headset = std::move(join);
    refresh_soon();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (ask_before_closing_) {
        event->ignore();
        files_.after_saving([] { QApplication::exit(); });
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!files_in(*event).empty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Afterwards, since a question asked here would hold up the program that the files came from.
    for (const std::filesystem::path& file : files_in(*event)) {
        QMetaObject::invokeMethod(
            this, [this, file] { files_.open(file); }, Qt::QueuedConnection);
    }
    event->acceptProposedAction();
}

void MainWindow::refresh_soon() {
    if (!refresh_queued_.exchange(true)) {
        QMetaObject::invokeMethod(
            this, [this] { refresh(); }, Qt::QueuedConnection);
    }
}

void MainWindow::refresh() {
    refresh_queued_ = false;
    viewport_->update_seat();
    if (const bool dark = seat_.preferences().dark; std::exchange(dark_, dark) != dark) {
        apply_theme(dark);
    }
    const Status& status = seat_.status();
    files_.for_a_pen = viewport_->has_seen_a_pen();
    menus_.refresh();
    panel_->refresh();
    status_line_->refresh();
    setWindowTitle("Trihedra" + (status.file_is_named ? " – " + to_qt(status.file.filename().string()) : "") + "[*]");
    setWindowModified(status.unsaved);
    if (std::exchange(shown_volume_, status.volume) != status.volume && menus_.headset_is_running) {
        viewport_->frame_all(true);
    }
    viewport_->requestUpdate();
    // A popup would take the release of the press that asked for it.
    if (seat_.prompt && !viewport_->is_pressed()) {
        ask(*std::exchange(seat_.prompt, std::nullopt));
    }
}

void MainWindow::ask(Prompt prompt) {
    if (auto* question = std::get_if<Question>(&prompt)) {
        question->answer = [this, answer = question->answer](const std::string& text) {
            answer(text);
            refresh_soon();
        };
        ask_in_popup(std::move(*question), viewport_->last_tap().value_or(QCursor::pos()), this);
    } else {
        files_.ask(std::get<FileQuestion>(prompt));
        refresh_soon();
    }
}

} // namespace trihedra
