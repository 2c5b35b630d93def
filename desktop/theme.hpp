#pragma once

#include "scene/scene.hpp"

#include <QColor>

class QApplication;

namespace trihedra {

/// Makes the panels as quiet as the scene, whatever the desktop's own style.
void apply_theme(QApplication& application);

inline QColor to_qt(const Colour& colour) {
    return QColor::fromRgbF(colour.r, colour.g, colour.b, colour.a);
}

} // namespace trihedra
