#include "desktop/panels/page_view.hpp"

#include "base/overloaded.hpp"
#include "desktop/icons.hpp"
#include "desktop/theme.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace trihedra {
namespace {

constexpr int gap = 4;
constexpr int matrix_side = 240;
constexpr int matrix_margin = 4; ///< cells
/// More letters than this in a row of buttons start another.
constexpr std::size_t letters_across = 36;

/// Equal for rows that look the same.
std::string look_of(const Row& row) {
    const auto flags = [](std::initializer_list<bool> all) { return std::string(all.begin(), all.end()); };
    return std::to_string(row.index()) +
           std::visit(
               Overloaded{[](const Heading& heading) { return heading.text; },
                          [&](const Paragraph& paragraph) { return flags({paragraph.copyable}) + paragraph.text; },
                          [&](const Buttons& buttons) {
                              std::string look;
                              for (const Button& button : buttons) {
                                  look += button.label + flags({button.on, button.enabled});
                              }
                              return look;
                          },
                          [&](const Entry& entry) {
                              return entry.text + flags({entry.on, bool(entry.press)}) + entry.detail +
                                     to_qt(entry.swatch.value_or(Colour(0))).name().toStdString();
                          },
                          [](const Matrix& matrix) { return std::string(matrix.dark.begin(), matrix.dark.end()); }},
               row);
}

QLabel* wrapped(const char* style, const std::string& text) {
    QLabel* label = make_label(style, to_qt(text));
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

QPushButton* make_button(const QString& text, bool on, std::function<void()> press) {
    auto* button = new QPushButton(text);
    button->setFocusPolicy(Qt::NoFocus);
    button->setCheckable(true);
    button->setChecked(on);
    QObject::connect(button, &QPushButton::clicked, button, [button, on, press = std::move(press)] {
        button->setChecked(on); // the next page says whether it changed
        press();
    });
    return button;
}

void add_copyable(QBoxLayout& layout, const QString& text) {
    auto* field = new QLineEdit(text);
    field->setReadOnly(true);
    field->setCursorPosition(0);
    field->setFocusPolicy(Qt::ClickFocus);
    auto* line = new QHBoxLayout;
    line->addWidget(field);
    line->addWidget(make_button("Copy", false, [text] { QApplication::clipboard()->setText(text); }));
    layout.addLayout(line);
}

/// The button lies under the labels, and so takes whatever height they wrap to.
void add_entry(QBoxLayout& layout, const Entry& entry, std::function<void()> press) {
    QPushButton* button = make_button({}, entry.on, std::move(press));
    button->setObjectName("entry");
    button->setAccessibleName(to_qt(entry.text));
    button->setEnabled(bool(entry.press));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* face = new QWidget;
    face->setAttribute(Qt::WA_TransparentForMouseEvents);
    auto& grid = *new QGridLayout(face);
    grid.setContentsMargins(6, 5, 6, 5);
    grid.setVerticalSpacing(1);
    grid.setColumnStretch(1, 1);
    if (entry.swatch) {
        auto* dot = new QLabel;
        dot->setPixmap(dot_icon(to_qt(*entry.swatch)).pixmap(16, 16));
        grid.addWidget(dot, 0, 0);
    }
    grid.addWidget(wrapped("", entry.text), 0, 1);
    if (entry.text.size() + entry.detail.size() < letters_across) {
        grid.addWidget(make_label("quiet", to_qt(entry.detail)), 0, 2);
    } else if (!entry.detail.empty()) {
        grid.addWidget(wrapped("quiet", entry.detail), 1, 1);
    }
    auto* stack = new QGridLayout;
    layout.addLayout(stack);
    stack->addWidget(button, 0, 0);
    stack->addWidget(face, 0, 0);
}

QLabel* picture_of(const Matrix& matrix) {
    const int side = matrix.side + 2 * matrix_margin;
    QImage image(side, side, QImage::Format_RGB32);
    image.fill(Qt::white);
    for (int i = 0; i < matrix.side * matrix.side; ++i) {
        image.setPixelColor(i % matrix.side + matrix_margin, i / matrix.side + matrix_margin,
                            matrix.dark.at(i) ? Qt::black : Qt::white);
    }
    const double ratio = qApp->devicePixelRatio();
    image = image.scaled(image.size() * std::max(1, static_cast<int>(matrix_side * ratio) / side));
    image.setDevicePixelRatio(ratio);
    auto* label = new QLabel;
    label->setPixmap(QPixmap::fromImage(image));
    label->setAlignment(Qt::AlignCenter);
    return label;
}

} // namespace

PageView::PageView(std::function<void()> on_pressed) : on_pressed_(std::move(on_pressed)) {
    setObjectName("page");
    auto& rows = *new QVBoxLayout(this);
    rows.setContentsMargins({});
    rows.setSpacing(gap);
    rows.addStretch();
}

void PageView::show_page(Page page) {
    page_ = std::move(page);
    auto& rows = *static_cast<QVBoxLayout*>(layout());
    const auto remove = [&](std::size_t index) {
        const std::unique_ptr<QLayoutItem> item(rows.takeAt(static_cast<int>(index)));
        item->widget()->hide();
        item->widget()->deleteLater();
    };
    for (; looks_.size() > page_.size(); looks_.pop_back()) {
        remove(looks_.size() - 1);
    }
    for (std::size_t i = 0; i < page_.size(); ++i) {
        std::string look = look_of(page_[i]);
        if (i == looks_.size()) {
            looks_.emplace_back();
        } else if (look != looks_[i]) {
            remove(i);
        } else {
            continue;
        }
        looks_[i] = std::move(look);
        rows.insertWidget(static_cast<int>(i), make_row(i));
    }
}

QWidget* PageView::make_row(std::size_t index) {
    auto* row = new QWidget;
    auto& layout = *new QVBoxLayout(row);
    layout.setContentsMargins({});
    layout.setSpacing(gap);
    const auto add_buttons = [&](const Buttons& buttons) {
        QHBoxLayout* line = nullptr;
        for (std::size_t i = 0, letters = 0; i < buttons.size(); letters += buttons[i++].label.size() + 4) {
            if (!line || letters + buttons[i].label.size() > letters_across) {
                layout.addLayout(line = new QHBoxLayout);
                letters = 0;
            }
            QPushButton* button =
                make_button(to_caption(buttons[i].label), buttons[i].on, [=, this] { press(index, i); });
            button->setEnabled(buttons[i].enabled);
            button->setMinimumWidth(1);
            line->addWidget(button);
        }
    };
    std::visit(Overloaded{[&](const Heading& heading) {
                              layout.addSpacing(2 * gap);
                              layout.addWidget(wrapped("heading", heading.text));
                          },
                          [&](const Paragraph& paragraph) {
                              paragraph.copyable ? add_copyable(layout, to_qt(paragraph.text))
                                                 : layout.addWidget(wrapped("quiet", paragraph.text));
                          },
                          add_buttons,
                          [&](const Entry& entry) { add_entry(layout, entry, [=, this] { press(index, 0); }); },
                          [&](const Matrix& matrix) { layout.addWidget(picture_of(matrix)); }},
               page_[index]);
    return row;
}

void PageView::press(std::size_t row, std::size_t column) {
    const auto* buttons = std::get_if<Buttons>(&page_.at(row));
    const Press pressed = buttons ? buttons->at(column).press : std::get<Entry>(page_[row]).press;
    pressed();
    on_pressed_();
}

} // namespace trihedra
