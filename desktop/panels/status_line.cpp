#include "desktop/panels/status_line.hpp"

#include "desktop/theme.hpp"

#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace trihedra {
namespace {

constexpr int tick_ms = 100;
/// Shorter work would only make the bar flicker.
constexpr int long_work_ms = 400;

} // namespace

StatusLine::StatusLine(Seat& seat)
    : seat_(seat), hint_(make_label("hint")), progress_(new QProgressBar), cancel_(new QPushButton("Cancel")),
      headset_(make_label("quiet")) {
    setSizeGripEnabled(false);
    // A long line is cut short rather than widen the window.
    hint_->setMinimumWidth(1);
    headset_->setMinimumWidth(1);
    progress_->setTextVisible(false);
    cancel_->setFocusPolicy(Qt::NoFocus);
    addWidget(hint_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{progress_, cancel_, headset_}) {
        addPermanentWidget(widget);
    }
    connect(cancel_, &QPushButton::clicked, this, [this] { seat_.workspace().cancel(seat_.author()); });
    ticker_.setInterval(tick_ms);
    connect(&ticker_, &QTimer::timeout, this, [this] { refresh(); });
}

void StatusLine::show_headset(const QString& line) {
    headset_->setText(line);
}

void StatusLine::refresh() {
    hint_->setText(to_qt(seat_.notice().empty() ? seat_.hint() : seat_.notice()));
    const std::optional<double> progress = seat_.workspace().progress();
    if (!progress) {
        ticker_.stop();
    } else if (!ticker_.isActive()) {
        ticker_.start();
        working_.start();
    }
    const bool is_long = progress && working_.elapsed() > long_work_ms;
    progress_->setVisible(is_long);
    cancel_->setVisible(is_long);
    // With no range the bar just moves, for one long step such as reading a file.
    progress_->setMaximum(is_long && *progress == 0 ? 0 : 100);
    progress_->setValue(static_cast<int>(100 * progress.value_or(0)));
}

} // namespace trihedra
