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
    SidePanel(const std::function<void(int)>& on_reading_picked, const std::function<void()>& on_feature_opened);

    /// The feature that was clicked, or else the last.
    std::optional<FeatureSummary> selected() const;

    void show_status(const Status& status);

private:
    QListWidget* features_;
    QLabel* parameters_;
    QLabel* totals_;
    QLabel* readings_heading_;
    QListWidget* readings_;
    QLabel* why_;
    Status shown_;
};

} // namespace trihedra
