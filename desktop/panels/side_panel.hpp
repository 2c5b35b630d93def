#pragma once

#include "interaction/seat.hpp"

#include <QFrame>

class QTabWidget;

namespace trihedra {

class FeatureTree;
class PageView;

/// The features so far with the readings of the one in hand, and a tab for each of the seat's panes.
class SidePanel : public QFrame {
public:
    /// `on_change` is called when the panel has changed the seat.
    SidePanel(Seat& seat, const std::function<void()>& on_change);

    void refresh();
    void show_pane(const Pane& pane);

private:
    Page summary() const;

    Seat& seat_;
    QTabWidget* tabs_;
    FeatureTree* tree_;
    PageView* summary_;
    std::vector<PageView*> panes_;
};

} // namespace trihedra
