#include "desktop/theme.hpp"

#include "scene/palette.hpp"

#include <QApplication>
#include <QIcon>
#include <QPainter>
#include <QPalette>

namespace trihedra {
namespace {

constexpr auto style_sheet = R"(
    QMenuBar, QToolBar, QStatusBar, #panel { background: white; border: none; }
    QToolBar { border-bottom: 1px solid #dfe3ea; padding: 4px 8px; spacing: 2px; }
    QToolBar::separator { background: #dfe3ea; width: 1px; margin: 7px 6px; }
    QToolButton { padding: 7px 10px; border: none; border-radius: 6px; }
    QToolButton:hover { background: #eef1f6; }
    QToolButton:checked, QToolButton:pressed { background: #e3ecff; color: %1; }
    QToolButton#primary { background: %1; color: white; }
    QToolButton#primary:disabled { background: #eef1f6; color: #a5acb9; }
    QStatusBar { border-top: 1px solid #dfe3ea; }
    QStatusBar::item { border: none; }
    QStatusBar QLabel { padding: 5px 10px; }
    #panel { border-left: 1px solid #dfe3ea; }
    #recovery { background: #fff6dd; }
    #heading { color: #6b7385; font-weight: 600; }
    #quiet { color: #6b7385; }
    QListWidget { border: none; outline: none; }
    QListWidget::item { padding: 5px 4px; border-radius: 6px; }
    QListWidget::item:selected { background: #e3ecff; color: %2; }
)";

/// Three edges from a corner.
QIcon app_icon() {
    QPixmap picture(128, 128);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(to_qt(palette::add), 16, Qt::SolidLine, Qt::RoundCap));
    for (const QPoint tip : {QPoint(64, 16), QPoint(14, 104), QPoint(114, 104)}) {
        painter.drawLine({64, 75}, tip);
    }
    return picture;
}

} // namespace

void apply_theme(QApplication& application) {
    QApplication::setStyle("Fusion");
    QApplication::setFont(QFont("Inter", 10));
    QPalette colours(QColor("#f4f6f9"), Qt::white);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        colours.setColor(role, to_qt(palette::ink));
        colours.setColor(QPalette::Disabled, role, QColor("#a5acb9"));
    }
    colours.setColor(QPalette::Highlight, to_qt(palette::add));
    colours.setColor(QPalette::HighlightedText, Qt::white);
    QApplication::setPalette(colours);
    QApplication::setWindowIcon(app_icon());
    application.setStyleSheet(QString(style_sheet).arg(to_qt(palette::add).name(), to_qt(palette::ink).name()));
}

} // namespace trihedra
