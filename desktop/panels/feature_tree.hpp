#pragma once

#include "interaction/seat.hpp"

#include <QTreeWidget>

namespace trihedra {

/// The features in order, and then the named parameters. The selected feature opens to show its values, and a click on
/// a value asks for another.
class FeatureTree : public QTreeWidget {
public:
    FeatureTree(Seat& seat, const std::function<void()>& on_clicked);

    void refresh();

private:
    void click(const QTreeWidgetItem& item);

    Seat& seat_;
    int shown_features_ = 0;
};

} // namespace trihedra
