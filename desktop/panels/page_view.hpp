#pragma once

#include "interaction/panels/page.hpp"

#include <QWidget>

namespace trihedra {

/// A page as widgets.
class PageView : public QWidget {
public:
    /// `on_pressed` is called after any of its buttons and entries.
    explicit PageView(std::function<void()> on_pressed);

    /// Only the rows that look different are made anew, so the rest stay as they are scrolled, hovered and selected.
    void show_page(Page page);

private:
    QWidget* make_row(std::size_t index);
    void press(std::size_t row, std::size_t column);

    std::function<void()> on_pressed_;
    Page page_;
    std::vector<std::string> looks_; ///< by row
};

} // namespace trihedra
