#include "tablet.hpp"

#include "xr_runtime/rig/patience.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QLabel>
#include <QMenu>
#include <QMenuBar>
#include <QScreen>
#include <QTreeWidget>
#include <QWindow>
#include <qpa/qwindowsysteminterface.h>

#include <utility>

namespace trihedra::testing {
namespace {

struct Place {
    QWindow* window;
    QPointF at;
};

QWidget* main_window() {
    const QWidgetList windows = QApplication::topLevelWidgets();
    return *std::ranges::find_if(windows, [](const QWidget* it) { return it->inherits("QMainWindow"); });
}

QWidget* topmost() {
    QWidget* popup = QApplication::activePopupWidget();
    return popup ? popup : QApplication::activeModalWidget() ? QApplication::activeModalWidget() : main_window();
}

std::optional<QRect> area_in(QWidget& widget, const QString& text) {
    const auto matches = [&](QString shown) { return shown.remove('&').section('\t', 0, 0) == text; };
    for (QAction* action : widget.actions()) {
        if (auto* menu = qobject_cast<QMenu*>(&widget); menu && matches(action->text())) {
            return menu->actionGeometry(action);
        }
        if (auto* bar = qobject_cast<QMenuBar*>(&widget); bar && matches(action->text())) {
            return bar->actionGeometry(action);
        }
    }
    if (auto* tree = qobject_cast<QTreeWidget*>(&widget)) {
        const auto items = tree->findItems(text, Qt::MatchStartsWith | Qt::MatchRecursive | Qt::MatchCaseSensitive);
        return items.empty() ? std::nullopt : std::optional(tree->visualItemRect(items.front()));
    }
    const auto* button = qobject_cast<QAbstractButton*>(&widget);
    const auto* label = qobject_cast<QLabel*>(&widget);
    return (button && button->isEnabled() && matches(button->text())) || (label && matches(label->text()))
               ? std::optional(widget.rect())
               : std::nullopt;
}

std::optional<Place> find(const QString& text) {
    QWidget* top = topmost();
    for (QWidget* widget : top->findChildren<QWidget*>() + QWidgetList{top}) {
        if (const auto area = widget->isVisible() && widget->window() == top ? area_in(*widget, text) : std::nullopt) {
            return Place{top->windowHandle(), widget->mapTo(top, area->center())};
        }
    }
    return std::nullopt;
}

std::unique_ptr<QPointingDevice> make_end(qint64 id, QPointingDevice::PointerType type) {
    auto end = std::make_unique<QPointingDevice>("pen", id, QInputDevice::DeviceType::Stylus, type,
                                                 QInputDevice::Capability::Pressure, 1, 3);
    QWindowSystemInterface::registerInputDevice(end.get());
    return end;
}

} // namespace

Tablet::Tablet(bool first_run, const KernelProcess& kernel)
    : workspace(patient_rules(), kernel), preferences(first_run ? scratch / "preferences.json" : ""),
      desktop(Desktop::open(studio, false).value()), pen_(make_end(1001, QPointingDevice::PointerType::Pen)),
      eraser_(make_end(1002, QPointingDevice::PointerType::Eraser)) {
    const QWindowList windows = QGuiApplication::allWindows();
    viewport = *std::ranges::find(windows, QSurface::VulkanSurface, &QWindow::surfaceType);
    main_window()->move(0, 0);
}

void Tablet::use(const std::function<void()>& user) {
    const std::filesystem::path before = std::filesystem::current_path();
    std::filesystem::current_path(scratch.path());
    std::exception_ptr failure;
    std::jthread thread([&] {
        try {
            settled();
            user();
        } catch (...) {
            failure = std::current_exception();
        }
        desktop->close();
    });
    desktop->run();
    thread.join();
    std::filesystem::current_path(before);
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void Tablet::post(const std::function<void()>& work) {
    wait_until("the events are taken", [] { return QWindowSystemInterface::windowSystemEventsQueued() == 0; });
    QMetaObject::invokeMethod(qApp, work, Qt::BlockingQueuedConnection);
}

void Tablet::put(QWindow* window, const QPointF& at, Qt::MouseButtons buttons, double pressure) const {
    const double ratio = qApp->devicePixelRatio();
    QWindowSystemInterface::handleTabletEvent(window, eraser_end ? eraser_.get() : pen_.get(), at * ratio,
                                              window->mapToGlobal(at) * ratio, buttons,
                                              buttons.testFlag(Qt::LeftButton) ? pressure : 0, 0, 0, 0, 0, 0);
}

void Tablet::put_drag(QWindow* window, const std::vector<QPointF>& points, Qt::MouseButtons buttons) const {
    put(window, points.front(), {}, 0);
    for (const QPointF& at : points) {
        put(window, at, buttons, 0.6);
    }
    put(window, points.back(), {}, 0);
}

void Tablet::send(const QPointF& at, Qt::MouseButtons buttons, double pressure) {
    post([&] { put(viewport, at, buttons, pressure); });
    post([] {});
}

void Tablet::drag(const std::vector<QPointF>& points, Qt::MouseButtons buttons) {
    // All at once, or a software GPU would draw a frame for each point.
    post([&] { put_drag(viewport, points, buttons); });
    post([] {});
}

void Tablet::drag(const QPointF& from, const QPointF& by, Qt::MouseButtons buttons) {
    std::vector<QPointF> points;
    for (int i = 0; i <= 20; ++i) {
        points.push_back(from + by * i / 20);
    }
    drag(points, buttons);
}

QPointF Tablet::position_of(const Vec3& point) {
    const Sight sight = onlooker.seen().sight;
    const Vec3 right = Vec3::UnitZ().cross(sight.towards_eye).normalized();
    const Vec3 offset = (point - sight.target) / sight.point_size;
    return {viewport->width() / 2.0 + offset.dot(right),
            viewport->height() / 2.0 - offset.dot(sight.towards_eye.cross(right))};
}

void Tablet::draw(const std::vector<Vec3>& points) {
    std::vector<QPointF> positions;
    std::ranges::transform(points, std::back_inserter(positions), [&](const Vec3& it) { return position_of(it); });
    drag(positions);
}

void Tablet::tap(const Vec3& point) {
    drag({position_of(point), position_of(point) + QPointF(1, 1)});
}

void Tablet::press(const QStringList& texts) {
    for (const QString& text : texts) {
        wait_until("the window shows " + text.toStdString(), [&] { return shows(text); });
        in_window([&] {
            const Place place = find(text).value();
            put_drag(place.window, {place.at}, Qt::LeftButton);
        });
    }
    post([] {});
}

bool Tablet::shows(const QString& text) {
    return in_window([&] { return find(text).has_value(); });
}

Status Tablet::settled() {
    post([] {});
    workspace.settle();
    const int frames = in_window([&] {
        viewport->requestUpdate();
        return onlooker.seen().frames;
    });
    wait_until("a frame is drawn", [&] { return onlooker.seen().frames > frames; });
    post([] {});
    return workspace.status("");
}

QImage Tablet::picture(const QString& name) {
    // The window system shows a frame some time after it was drawn; two later ones have pushed it through.
    for (int i = 0; i < 3; ++i) {
        settled();
    }
    return in_window([&] {
        QImage image = QGuiApplication::primaryScreen()->grabWindow(0).toImage();
        image.save(PICTURES "/" + name + (qApp->devicePixelRatio() > 1 ? "@2x.png" : ".png"));
        return image;
    });
}

} // namespace trihedra::testing
