#include "desktop/panels/key_panel.hpp"

#include "desktop/theme.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QFrame>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScreen>

#include <algorithm>

namespace trihedra {
namespace {

constexpr int key_gap = 3;
constexpr int popup_width = 350;

} // namespace

KeyPanel::KeyPanel(Keys keys) : keyboard_(keys) {
    (new QVBoxLayout(this))->setContentsMargins({});
    lay_out();
}

void KeyPanel::lay_out() {
    if (const std::unique_ptr<QLayoutItem> old(layout()->takeAt(0)); old) {
        old->widget()->hide();
        old->widget()->deleteLater();
    }
    const auto type = [this](const Keyboard::Typed& typed) {
        if (QWidget* field = window()->focusWidget()) {
            QKeyEvent key(QEvent::KeyPress, typed.backspace ? Qt::Key_Backspace : 0, {}, to_qt(typed.text));
            QApplication::sendEvent(field, &key);
        }
    };
    auto* keys = new QWidget;
    auto& rows = *new QVBoxLayout(keys);
    rows.setContentsMargins({});
    rows.setSpacing(key_gap);
    for (const Buttons& buttons : keyboard_.rows(type)) {
        auto* row = new QHBoxLayout;
        rows.addLayout(row);
        for (const Button& button : buttons) {
            auto* key = new QPushButton(to_caption(button.label));
            key->setObjectName("key");
            key->setFocusPolicy(Qt::NoFocus);
            key->setAutoDefault(false);
            key->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            connect(key, &QPushButton::clicked, this, [this, press = button.press] {
                const Keyboard before = keyboard_;
                press();
                if (keyboard_ != before) {
                    lay_out();
                }
            });
            row->addWidget(key, 1);
        }
    }
    layout()->addWidget(keys);
}

void ask_in_popup(Question question, QPoint near, QWidget* parent) {
    auto* popup = new QFrame(parent, Qt::Popup);
    popup->setObjectName("popup");
    popup->setAttribute(Qt::WA_DeleteOnClose);
    // The click that backs out is not to draw as well.
    popup->setAttribute(Qt::WA_NoMouseReplay);
    popup->setFixedWidth(popup_width);
    auto* field = new QLineEdit(to_qt(question.text));
    auto* enter = new QPushButton("Enter");
    enter->setDefault(true);
    enter->setFocusPolicy(Qt::NoFocus);
    QLabel* title = make_label("heading", to_qt(question.title));
    title->setWordWrap(true);
    auto* line = new QHBoxLayout;
    line->addWidget(field);
    line->addWidget(enter);
    auto& layout = *new QVBoxLayout(popup);
    layout.addWidget(title);
    layout.addLayout(line);
    layout.addWidget(new KeyPanel(question.keys));

    QObject::connect(field, &QLineEdit::returnPressed, enter, &QPushButton::click);
    QObject::connect(enter, &QPushButton::clicked, popup, [popup, field, answer = std::move(question.answer)] {
        popup->close();
        answer(field->text().toStdString());
    });
    popup->adjustSize();
    const QRect screen = parent->screen()->availableGeometry();
    popup->move(std::max(screen.left(), std::min(near.x() - popup_width / 2, screen.right() - popup_width)),
                std::max(screen.top(), std::min(near.y() + 20, screen.bottom() - popup->height())));
    popup->show();
    field->selectAll();
    field->setFocus();
}

} // namespace trihedra
