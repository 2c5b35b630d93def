#pragma once

#include "scene/scene.hpp"

#include <QColor>
#include <QString>

class QLabel;

namespace trihedra {

/// Makes the panels as quiet as the scene, whatever the desktop's own style.
void apply_theme(bool dark);

/// `style` is one of the theme's: "heading", "quiet" or "hint". Its text is plain, since much of it is users'.
QLabel* make_label(const char* style, const QString& text = {});

inline QColor to_qt(const Colour& colour) {
    return QColor::fromRgbF(colour.r, colour.g, colour.b, colour.a);
}

inline QString to_qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// For a button or a menu, where a lone ampersand would mark a shortcut.
inline QString to_caption(std::string_view text) {
    return to_qt(text).replace('&', "&&");
}

} // namespace trihedra
