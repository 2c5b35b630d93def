#pragma once

#include <QIcon>

namespace trihedra {

/// The line drawing for a command's label, sharp at any scale and in the theme's colours. Null if there is none.
QIcon icon_for(std::string_view label);

QIcon dot_icon(const QColor& colour);
QIcon app_icon();

} // namespace trihedra
