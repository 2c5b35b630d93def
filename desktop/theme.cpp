#include "desktop/theme.hpp"

#include <QApplication>
#include <QLabel>
#include <QPalette>

#include <array>
#include <map>

namespace trihedra {
namespace {

struct Shade {
    const char* name;
    const char* light;
    const char* dark;
};

constexpr std::array<Shade, 9> shades{{{"@sheet", "#ffffff", "#1c212c"},
                                       {"@text", "#1d2433", "#e8ecf4"},
                                       {"@quiet", "#636b7d", "#9aa4b8"},
                                       {"@faint", "#a5acb9", "#5d667a"},
                                       {"@rule", "#dfe3ea", "#323a4b"},
                                       {"@key", "#eef1f6", "#2b3242"},
                                       {"@chosen", "#dfe9ff", "#24407a"},
                                       {"@accent", "#1f6fff", "#3d84ff"},
                                       {"@offer", "#fff6dd", "#4a3f1c"}}};

constexpr auto style_sheet = R"(
    QMenuBar, QToolBar, QStatusBar, #panel, QScrollArea, #page { background: @sheet; border: none; }
    QMenu { background: @sheet; border: 1px solid @rule; padding: 4px; }
    QMenu::item { padding: 6px 22px 6px 8px; border-radius: 5px; }
    QMenu::item:selected { background: @chosen; color: @text; }
    QMenu::item:disabled { color: @faint; }
    QMenu::separator { background: @rule; height: 1px; margin: 4px 6px; }
    QToolBar { border-bottom: 1px solid @rule; padding: 3px 8px; spacing: 1px; }
    QToolBar::separator { background: @rule; width: 1px; margin: 9px 5px; }
    QToolButton { padding: 4px 1px 2px; border: none; border-radius: 6px; }
    QToolBar QToolButton { font-size: 11px; min-width: 42px; }
    QToolButton::menu-indicator { image: none; }
    QToolButton:hover { background: @key; }
    QToolButton:checked, QToolButton:pressed { background: @chosen; }
    QPushButton { background: @key; border: none; border-radius: 6px; padding: 8px 12px; }
    QPushButton:hover { background: @rule; }
    QPushButton:checked, QPushButton:pressed { background: @chosen; }
    QPushButton:default { background: @accent; color: white; }
    QPushButton:disabled { background: @key; color: @faint; }
    QPushButton#key { padding: 9px 2px; min-width: 30px; }
    QPushButton#entry { background: transparent; padding: 0; }
    QPushButton#entry:hover { background: @key; }
    QPushButton#entry:checked { background: @chosen; }
    QLineEdit { border: 1px solid @rule; border-radius: 6px; padding: 6px; background: @sheet; }
    QLineEdit:focus { border-color: @accent; }
    QStatusBar { border-top: 1px solid @rule; }
    QStatusBar::item { border: none; }
    QStatusBar QLabel { padding: 5px 10px; }
    QStatusBar QPushButton { padding: 3px 12px; margin-right: 6px; }
    QProgressBar { background: @key; border: none; border-radius: 3px; max-height: 6px; max-width: 140px; }
    QProgressBar::chunk { background: @accent; border-radius: 3px; }
    QTabWidget::pane { border: none; }
    QTabBar::tab { color: @quiet; padding: 8px 10px; border-bottom: 2px solid transparent; font-weight: 600; }
    QTabBar::tab:selected { color: @text; border-color: @accent; }
    #panel { border-left: 1px solid @rule; }
    QDialog { border: 1px solid @rule; }
    QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
    #popup { background: @sheet; border: 1px solid @faint; }
    #recovery { background: @offer; }
    #heading { color: @quiet; font-weight: 600; }
    #quiet { color: @quiet; }
    #features { border: none; outline: none; background: @sheet; }
    #features::item { padding: 6px 2px; }
    #features::item:selected { background: @chosen; color: @text; }
)";

} // namespace

void apply_theme(bool dark) {
    QString sheet = style_sheet;
    std::map<std::string, QColor> named;
    for (const Shade& shade : shades) {
        named[shade.name] = QColor(dark ? shade.dark : shade.light);
        sheet.replace(shade.name, dark ? shade.dark : shade.light);
    }
    QPalette colours(named["@key"], named["@sheet"]);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        colours.setColor(role, named["@text"]);
        colours.setColor(QPalette::Disabled, role, named["@faint"]);
    }
    colours.setColor(QPalette::Base, named["@sheet"]);
    colours.setColor(QPalette::PlaceholderText, named["@quiet"]);
    colours.setColor(QPalette::Highlight, named["@accent"]);
    colours.setColor(QPalette::HighlightedText, Qt::white);
    QApplication::setPalette(colours);
    qApp->setStyleSheet(sheet);
}

QLabel* make_label(const char* style, const QString& text) {
    auto* label = new QLabel(text);
    label->setObjectName(style);
    label->setTextFormat(Qt::PlainText);
    return label;
}

} // namespace trihedra
