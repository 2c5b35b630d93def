#include "desktop/side_panel.hpp"

#include "desktop/theme.hpp"
#include "scene/palette.hpp"

#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QVBoxLayout>

namespace trihedra {
namespace {

constexpr int panel_width = 280;

QLabel* add_label(QVBoxLayout& layout, const char* style, const QString& text = {}) {
    auto* label = new QLabel(text);
    label->setObjectName(style);
    label->setTextFormat(Qt::PlainText); // names come from users' rule files
    label->setWordWrap(true);
    layout.addWidget(label);
    return label;
}

QListWidget* add_list(QVBoxLayout& layout, int stretch) {
    auto* list = new QListWidget;
    list->setFocusPolicy(Qt::NoFocus);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setWordWrap(true);
    layout.addWidget(list, stretch);
    return list;
}

/// The ghost's colour, so that adding and cutting look the same here as in the scene.
QIcon dot(bool cuts) {
    QPixmap picture(48, 48);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(to_qt(cuts ? palette::cut : palette::add));
    painter.drawEllipse(12, 12, 24, 24);
    painter.end();
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

QStringList rows_of(const std::vector<FeatureSummary>& entries) {
    QStringList rows;
    for (const FeatureSummary& entry : entries) {
        rows << QString::fromStdString((entry.id.empty() ? "" : entry.id + "  ") + entry.title + "   " +
                                       entry.dimensions + (entry.suppressed ? "  (suppressed)" : "") +
                                       (entry.failure.empty() ? "" : "\nNot built: " + entry.failure));
    }
    return rows;
}

/// Leaves a list that has not changed alone, and so scrolled as it was.
void fill(QListWidget& list, const std::vector<FeatureSummary>& entries, const std::vector<FeatureSummary>& shown) {
    const QStringList rows = rows_of(entries);
    if (rows == rows_of(shown)) {
        return;
    }
    const int selected = entries.size() == shown.size() ? list.currentRow() : -1;
    list.clear();
    for (std::size_t i = 0; i < entries.size(); ++i) {
        auto* item = new QListWidgetItem(dot(entries[i].cuts), rows[static_cast<qsizetype>(i)], &list);
        if (!entries[i].failure.empty()) {
            item->setForeground(to_qt(palette::cut));
        }
    }
    if (selected < 0) {
        list.scrollToBottom();
    } else {
        list.setCurrentRow(selected);
    }
}

} // namespace

SidePanel::SidePanel(const std::function<void(int)>& on_reading_picked,
                     const std::function<void()>& on_feature_opened) {
    setObjectName("panel");
    setFixedWidth(panel_width);
    auto& layout = *new QVBoxLayout(this);
    layout.setContentsMargins(14, 14, 14, 14);
    add_label(layout, "heading", "Features");
    features_ = add_list(layout, 1);
    connect(features_, &QListWidget::itemDoubleClicked, this, on_feature_opened);
    parameters_ = add_label(layout, "quiet");
    readings_heading_ = add_label(layout, "heading", "Readings");
    readings_ = add_list(layout, 0);
    why_ = add_label(layout, "quiet");
    layout.addSpacing(8);
    totals_ = add_label(layout, "heading");
    connect(readings_, &QListWidget::itemClicked, this, [this, on_reading_picked](const QListWidgetItem* item) {
        on_reading_picked(readings_->row(item) - static_cast<int>(shown_.reading));
    });
}

std::optional<FeatureSummary> SidePanel::selected() const {
    if (shown_.features.empty()) {
        return std::nullopt;
    }
    return features_->currentRow() < 0 ? shown_.features.back() : shown_.features.at(features_->currentRow());
}

void SidePanel::show_status(const Status& status) {
    QStringList parameters;
    for (const auto& [name, text, number] : status.parameters) {
        parameters << QString::fromStdString(name) + " = " + QString::fromStdString(text);
    }
    parameters_->setText(parameters.join('\n'));
    parameters_->setVisible(!parameters.empty());
    fill(*features_, status.features, shown_.features);
    fill(*readings_, status.readings, shown_.readings);
    int height = 2;
    for (int row = 0; row < readings_->count(); ++row) {
        height += readings_->sizeHintForRow(row);
    }
    readings_->setFixedHeight(height);
    readings_->setCurrentRow(static_cast<int>(status.reading));
    why_->setText(QString::fromStdString(status.why));
    for (QWidget* widget : std::initializer_list<QWidget*>{readings_heading_, readings_, why_}) {
        widget->setVisible(!status.readings.empty());
    }
    const Vec3 size = status.part_bounds.sizes();
    totals_->setText(status.part_bounds.isEmpty() ? ""
                                                  : QString("%1 × %2 × %3 mm  ·  %4 cm³")
                                                        .arg(size.x(), 0, 'g', 5)
                                                        .arg(size.y(), 0, 'g', 5)
                                                        .arg(size.z(), 0, 'g', 5)
                                                        .arg(status.volume / 1000, 0, 'g', 5));
    shown_ = status;
}

} // namespace trihedra
