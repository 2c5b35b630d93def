#include "desktop/panels/feature_tree.hpp"

#include "desktop/icons.hpp"
#include "desktop/theme.hpp"
#include "interaction/controls.hpp"
#include "interaction/typed_values.hpp"
#include "scene/palette.hpp"

#include <QHeaderView>

namespace trihedra {
namespace {

constexpr int name_width = 160;

/// Items are kept and written over, so that the tree stays as it is scrolled.
void set_child_count(QTreeWidgetItem& parent, std::size_t count) {
    while (std::cmp_greater(parent.childCount(), count)) {
        delete parent.child(parent.childCount() - 1);
    }
    while (std::cmp_less(parent.childCount(), count)) {
        parent.addChild(new QTreeWidgetItem);
    }
}

void write(QTreeWidgetItem& item, const std::string& name, const std::string& value, const QColor& value_colour) {
    item.setText(0, to_qt(name));
    item.setText(1, to_qt(value));
    item.setForeground(1, value_colour);
    for (const int column : {0, 1}) {
        item.setToolTip(column, "<nobr>" + item.text(column).toHtmlEscaped()); // either may be cut short
    }
}

} // namespace

FeatureTree::FeatureTree(Seat& seat, const std::function<void()>& on_clicked) : seat_(seat) {
    setObjectName("features");
    setColumnCount(2);
    setColumnWidth(0, name_width);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setIndentation(24);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QTreeWidget::itemClicked, this, [this, on_clicked](const QTreeWidgetItem* item) {
        click(*item);
        on_clicked();
    });
}

void FeatureTree::click(const QTreeWidgetItem& item) {
    const Status& status = seat_.status();
    const auto row = static_cast<std::size_t>(indexFromItem(&item).row());
    const FeatureSummary* feature = seat_.selected();
    // The seat may be a snapshot ahead of the tree.
    if (item.parent()) {
        if (feature && row < feature->values.size()) {
            seat_.ask_value(*feature, feature->values[row]);
        }
    } else if (row < status.features.size()) {
        toggle_selection(seat_, status.features[row].id);
    } else if (row - status.features.size() < status.parameters.size()) {
        ask_parameter(seat_, status.parameters[row - status.features.size()]);
    }
}

void FeatureTree::refresh() {
    const Status& status = seat_.status();
    const Unit unit = seat_.preferences().unit;
    const QColor quiet = palette().color(QPalette::PlaceholderText);
    const QColor editable = palette().color(QPalette::Highlight);
    QTreeWidgetItem& root = *invisibleRootItem();
    set_child_count(root, status.features.size() + status.parameters.size());
    int row = 0;
    QTreeWidgetItem* selected = nullptr;
    for (const FeatureSummary& feature : status.features) {
        QTreeWidgetItem& item = *root.child(row++);
        const bool failed = !feature.failure.empty();
        write(item, feature.heading(),
              failed               ? "Not built"
              : feature.suppressed ? "Suppressed"
                                   : feature.dimensions_in(unit),
              failed ? to_qt(palette::cut) : quiet);
        if (item.data(0, Qt::UserRole) != QVariant(feature.cuts)) {
            item.setData(0, Qt::UserRole, feature.cuts);
            item.setIcon(0, dot_icon(to_qt(feature.cuts ? palette::cut : palette::add)));
        }
        selected = &feature == seat_.selected() ? &item : selected;
        set_child_count(item, selected == &item ? feature.values.size() : 0);
        for (int i = 0; i < item.childCount(); ++i) {
            write(*item.child(i), feature.values[i].label, field_text(feature.values[i], unit), editable);
        }
    }
    for (const NamedValue& parameter : status.parameters) {
        QTreeWidgetItem& item = *root.child(row++);
        write(item, parameter.name, parameter.text, editable);
        item.setData(0, Qt::UserRole, {});
        item.setIcon(0, {});
        set_child_count(item, 0);
    }
    if (selected) {
        selected->setExpanded(true);
    }
    if (currentItem() != selected) {
        setCurrentItem(selected);
    }
    if (const auto count = static_cast<int>(status.features.size()); std::exchange(shown_features_, count) < count) {
        scrollToItem(root.child(count - 1));
    }
}

} // namespace trihedra
