#pragma once

#include "interaction/keys.hpp"

#include <QWidget>

namespace trihedra {

/// Keys for a pen, which type into whichever field of their window has the focus.
class KeyPanel : public QWidget {
public:
    explicit KeyPanel(Keys keys);

private:
    void lay_out();

    Keyboard keyboard_;
};

/// Asks in a small window at `near` (on the screen) that has a field and keys. A click elsewhere backs out.
void ask_in_popup(Question question, QPoint near, QWidget* parent);

} // namespace trihedra
