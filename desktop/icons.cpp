#include "desktop/icons.hpp"

#include "desktop/theme.hpp"
#include "scene/palette.hpp"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>
#include <QPalette>

#include <map>
#include <sstream>

namespace trihedra {
namespace {

constexpr double grid = 24;

/// On a square of 24: M moves, L draws a line, C a cubic, and O a circle from its centre and radius.
const std::map<std::string_view, std::string>& drawings() {
    static const std::string cube =
        "M 12 3 L 20 7.5 L 20 16.5 L 12 21 L 4 16.5 L 4 7.5 L 12 3 M 4 7.5 L 12 12 L 20 7.5 "
        "M 12 12 L 12 21 ";
    static const std::string lens = "O 10.5 10.5 6.5 M 15.5 15.5 L 20.5 20.5 M 7.5 10.5 L 13.5 10.5 ";
    static const std::map<std::string_view, std::string> all{
        {"Open", "M 3 18 L 3 6 L 9 6 L 11 8 L 19 8 L 19 11 M 3 19 L 6 11 L 22 11 L 19 19 L 3 19"},
        {"Save", "M 4 4 L 17 4 L 20 7 L 20 20 L 4 20 L 4 4 M 8 4 L 8 9 L 15 9 L 15 4 M 8 20 L 8 14 L 16 14 L 16 20"},
        {"Export", "M 4 14 L 4 20 L 20 20 L 20 14 M 12 15 L 12 4 M 7.5 8.5 L 12 4 L 16.5 8.5"},
        {"Undo", "M 8.5 5 L 4 9.5 L 8.5 14 M 4 9.5 L 14 9.5 C 21.5 9.5 21.5 19.5 14 19.5 L 10 19.5"},
        {"Redo", "M 15.5 5 L 20 9.5 L 15.5 14 M 20 9.5 L 10 9.5 C 2.5 9.5 2.5 19.5 10 19.5 L 14 19.5"},
        {"Draw", "M 4 20 L 5 15 L 16 4 L 20 8 L 9 19 L 4 20 M 13.5 6.5 L 17.5 10.5"},
        {"Select", "M 6 3.5 L 6 18.5 L 10 15 L 12.8 21 L 15.3 19.8 L 12.6 14 L 18 13.6 L 6 3.5"},
        {"Erase", "M 20 20 L 8 20 L 3.5 15.5 L 14 5 L 20.5 11.5 L 12 20 M 8.5 10.5 L 15 17"},
        {"Measure",
         "M 2.5 16 L 16 2.5 L 21.5 8 L 8 21.5 L 2.5 16 M 6 12.5 L 8 14.5 M 9.2 9.2 L 12 12 M 12.5 6 L 14.5 8"},
        {"Confirm", "M 4.5 12.5 L 9.5 17.5 L 19.5 6.5"},
        {"Next reading", "M 4 8 L 20 8 M 16 4 L 20 8 L 16 12 M 20 16 L 4 16 M 8 12 L 4 16 L 8 20"},
        {"Add", "M 3 20 L 3 13 L 8.5 13 L 8.5 5 L 15.5 5 L 15.5 13 L 21 13 L 21 20 L 3 20"},
        {"Cut", "M 3 20 L 3 7 L 8.5 7 L 8.5 14 L 15.5 14 L 15.5 7 L 21 7 L 21 20 L 3 20"},
        {"Intersect", "O 9 12 6 O 15 12 6"},
        {"Discard ink", "M 6 6 L 18 18 M 18 6 L 6 18"},
        {"Delete", "M 4 7 L 20 7 M 9 7 L 9 4 L 15 4 L 15 7 M 6 7 L 7 20 L 17 20 L 18 7"},
        {"Snapping",
         "M 5 4 L 5 12 C 5 22.5 19 22.5 19 12 L 19 4 L 14.5 4 L 14.5 12 C 14.5 16 9.5 16 9.5 12 L 9.5 4 L 5 4 "
         "M 5 8 L 9.5 8 M 14.5 8 L 19 8"},
        {"Show", cube},
        {"Section", "M 4 4 L 20 4 L 20 20 L 4 20 L 4 4 M 4 12 L 12 4 M 4 20 L 20 4 M 12 20 L 20 12"},
        {"Pan", "M 12 3 L 12 21 M 3 12 L 21 12 M 9.5 5.5 L 12 3 L 14.5 5.5 M 9.5 18.5 L 12 21 L 14.5 18.5 "
                "M 5.5 9.5 L 3 12 L 5.5 14.5 M 18.5 9.5 L 21 12 L 18.5 14.5"},
        {"Zoom in", lens + "M 10.5 7.5 L 10.5 13.5"},
        {"Zoom out", lens},
        {"Fit", "M 4 9 L 4 4 L 9 4 M 15 4 L 20 4 L 20 9 M 20 15 L 20 20 L 15 20 M 9 20 L 4 20 L 4 15 O 12 12 2.5"},
    };
    return all;
}

QPainterPath path_of(const std::string& drawing) {
    QPainterPath path;
    std::istringstream words(drawing);
    const auto point = [&] {
        QPointF at;
        words >> at.rx() >> at.ry();
        return at;
    };
    for (char verb = 0; words >> verb;) {
        const QPointF first = point();
        if (verb == 'M') {
            path.moveTo(first);
        } else if (verb == 'L') {
            path.lineTo(first);
        } else if (verb == 'C') {
            const QPointF second = point();
            path.cubicTo(first, second, point());
        } else if (double radius = 0; words >> radius) {
            path.addEllipse(first, radius, radius);
        }
    }
    return path;
}

class LineIcon : public QIconEngine {
public:
    /// With no colour, that of the theme's text.
    LineIcon(const QPainterPath& path, double width, QColor colour = {})
        : path_(path), width_(width), colour_(colour) {}

    QIconEngine* clone() const override { return new LineIcon(path_, width_, colour_); }

    void paint(QPainter* painter, const QRect& box, QIcon::Mode mode, QIcon::State /*state*/) override {
        const auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
        const QColor colour = colour_.isValid() ? colour_ : QApplication::palette().color(group, QPalette::Text);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(box.topLeft());
        painter->scale(box.width() / grid, box.height() / grid);
        painter->strokePath(path_, QPen(colour, width_, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    QPainterPath path_;
    double width_;
    QColor colour_;
};

} // namespace

QIcon icon_for(std::string_view label) {
    const auto drawing = drawings().find(label);
    return drawing == drawings().end() ? QIcon() : QIcon(new LineIcon(path_of(drawing->second), 1.6));
}

QIcon dot_icon(const QColor& colour) {
    return QIcon(new LineIcon(path_of("O 12 12 3"), 7, colour));
}

/// Three edges from a corner.
QIcon app_icon() {
    return QIcon(new LineIcon(path_of("M 12 3 L 12 14 L 2.6 19.5 M 12 14 L 21.4 19.5"), 3, to_qt(palette::add)))
        .pixmap(128, 128);
}

} // namespace trihedra
