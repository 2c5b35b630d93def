#pragma once

#include "interaction/seat.hpp"

#include <QElapsedTimer>
#include <QStatusBar>
#include <QTimer>

class QLabel;
class QProgressBar;
class QPushButton;

namespace trihedra {

/// What to do next, how far long work has got with a way to cancel it, and the state of the headset.
class StatusLine : public QStatusBar {
public:
    explicit StatusLine(Seat& seat);

    void refresh();
    void show_headset(const QString& line);

private:
    Seat& seat_;
    QLabel* hint_;
    QProgressBar* progress_;
    QPushButton* cancel_;
    QLabel* headset_;
    QTimer ticker_; ///< runs only while there is work
    QElapsedTimer working_;
};

} // namespace trihedra
