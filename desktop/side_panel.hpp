#pragma once

#include "editor/status.hpp"

#include <QFrame>

class QLabel;
class QListWidget;

namespace trihedra {

/// The features so far, and the readings of the one in hand.
class SidePanel : public QFrame {
public:
    /// `on_reading_picked` gets how many readings further on the picked one is.
    explicit SidePanel(const std::function<void(int)>& on_reading_picked);

    void show_status(const Status& status);

private:
    QListWidget* features_;
    QLabel* totals_;
    QLabel* readings_heading_;
    QListWidget* readings_;
    QLabel* why_;
    Status shown_;
};

} // namespace trihedra
