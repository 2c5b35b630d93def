#include "desktop/viewport.hpp"

#include <QMouseEvent>
#include <QPlatformSurfaceEvent>

namespace trihedra {
namespace {

/// An orbit settles in about a fifth of a second.
constexpr int settling_interval_ms = 16;
constexpr double settling_share = 0.35;
/// Qt counts a wheel's notch as 120.
constexpr double zoom_per_wheel_unit = 1.0015;

Vec2 position_of(const QSinglePointEvent& event) {
    return {event.position().x(), event.position().y()};
}

} // namespace

Viewport::Viewport(Workspace& workspace, WindowPresenter& presenter, std::function<void(const Failure&)> on_failure)
    : workspace_(workspace), presenter_(presenter), on_failure_(std::move(on_failure)) {
    instance_.setVkInstance(presenter.instance());
    instance_.create();
    setSurfaceType(QSurface::VulkanSurface);
    setVulkanInstance(&instance_);
    setCursor(Qt::CrossCursor);
    settling_.setInterval(settling_interval_ms);
    connect(&settling_, &QTimer::timeout, this, [this] {
        if (navigator_.settle(settling_share)) {
            settling_.stop();
        }
        requestUpdate();
    });
}

/// The surface has to go while the instance is still here.
Viewport::~Viewport() {
    destroy();
}

void Viewport::frame_all(bool only_if_needed) {
    const std::optional<Sphere3> contents =
        bounding_sphere({.solid = workspace_.scene(desktop_author, navigator_.span()).solid});
    if (contents && drag_ == Drag::none && !(only_if_needed && navigator_.shows(*contents))) {
        navigator_.frame(*contents);
        requestUpdate();
    }
}

void Viewport::zoom(double factor) {
    navigator_.zoom(factor, Vec2(width(), height()) / 2);
    requestUpdate();
}

bool Viewport::cancel_stroke() {
    if (drag_ != Drag::draw) {
        return false;
    }
    workspace_.cancel_stroke(desktop_author);
    drag_ = Drag::none;
    return true;
}

bool Viewport::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Expose:
    case QEvent::UpdateRequest:
        paint();
        return QWindow::event(event);
    case QEvent::Resize:
        navigator_.resize({width(), height()});
        requestUpdate();
        break;
    case QEvent::PlatformSurface:
        if (static_cast<QPlatformSurfaceEvent*>(event)->surfaceEventType() ==
            QPlatformSurfaceEvent::SurfaceAboutToBeDestroyed) {
            presenter_.detach();
            attached_ = false;
        }
        break;
    case QEvent::TabletPress:
    case QEvent::TabletMove:
    case QEvent::TabletRelease:
        pointer_event(*static_cast<QTabletEvent*>(event), static_cast<QTabletEvent*>(event)->pressure());
        event->accept(); // or Qt sends it again as a mouse event
        return true;
    case QEvent::MouseButtonPress:
    case QEvent::MouseMove:
    case QEvent::MouseButtonRelease:
        // Qt also makes mouse events of touches, and a resting palm is not to draw.
        if (static_cast<QMouseEvent*>(event)->deviceType() != QInputDevice::DeviceType::TouchScreen) {
            pointer_event(*static_cast<QMouseEvent*>(event), 1);
        }
        return true;
    case QEvent::Wheel:
        if (const auto* wheel = static_cast<QWheelEvent*>(event); drag_ != Drag::draw) {
            navigator_.zoom(std::pow(zoom_per_wheel_unit, wheel->angleDelta().y()), position_of(*wheel));
            requestUpdate();
        }
        return true;
    default:
        break;
    }
    return QWindow::event(event);
}

void Viewport::pointer_event(const QSinglePointEvent& event, double pressure) {
    const bool pressed = event.type() == QEvent::TabletPress || event.type() == QEvent::MouseButtonPress;
    if (pressed && drag_ == Drag::none) {
        press(event, pressure);
    } else if (event.buttons() == Qt::NoButton || (drag_ == Drag::draw && !event.buttons().testFlag(Qt::LeftButton))) {
        release();
    } else {
        move(event, pressure);
    }
}

/// A pen's barrel buttons come as the right and middle buttons.
void Viewport::press(const QSinglePointEvent& event, double pressure) {
    last_ = position_of(event);
    if (event.buttons().testFlag(Qt::MiddleButton) || event.modifiers().testFlag(Qt::ShiftModifier)) {
        drag_ = Drag::pan;
        setCursor(Qt::ClosedHandCursor);
    } else if (event.buttons().testFlag(Qt::RightButton) || event.modifiers().testFlag(Qt::AltModifier)) {
        drag_ = Drag::orbit;
        settling_.stop();
        const Bounds part = workspace_.status(desktop_author).part_bounds;
        pivot_ = part.isEmpty() ? navigator_.target() : Vec3(part.center());
        setCursor(Qt::SizeAllCursor);
    } else if (event.buttons().testFlag(Qt::LeftButton)) {
        drag_ = Drag::draw;
        settling_.stop();
        navigator_.settle(1);
        workspace_.begin_stroke(desktop_author, Medium::pen, navigator_.viewpoint());
        move(event, pressure);
    }
}

void Viewport::move(const QSinglePointEvent& event, double pressure) {
    const Vec2 at = position_of(event);
    const Vec2 step = at - std::exchange(last_, at);
    switch (drag_) {
    case Drag::none:
        return;
    case Drag::draw:
        workspace_.extend_stroke(desktop_author, navigator_.on_sketch_plane(at), pressure);
        break;
    case Drag::orbit:
        navigator_.orbit(step, pivot_);
        break;
    case Drag::pan:
        navigator_.pan(step);
        break;
    }
    requestUpdate();
}

void Viewport::release() {
    const Drag ended = std::exchange(drag_, Drag::none);
    if (ended == Drag::draw) {
        workspace_.end_stroke(desktop_author);
    } else if (ended == Drag::orbit) {
        settling_.start();
    }
    if (ended != Drag::none) {
        setCursor(Qt::CrossCursor);
    }
}

void Viewport::paint() {
    if (!isExposed()) {
        return;
    }
    navigator_.resize({width(), height()});
    if (std::exchange(frame_when_shown_, false)) {
        frame_all();
    }
    const auto attach = [&]() -> Result<> {
        VkSurfaceKHR surface = QVulkanInstance::surfaceForWindow(this);
        return surface ? presenter_.attach(surface)
                       : fail("", "this display cannot show Vulkan", "run trihedra doctor");
    };
    const double ratio = devicePixelRatio();
    const Scene scene = workspace_.scene(desktop_author, navigator_.span());
    const auto outcome = (attached_ ? Result<>() : attach()).and_then([&] {
        return presenter_.draw(scene, navigator_.camera(scene, ratio), qRound(width() * ratio),
                               qRound(height() * ratio));
    });
    attached_ = outcome.has_value();
    if (!outcome) {
        on_failure_(outcome.error());
    } else if (*outcome == WindowPresenter::Outcome::try_again) {
        requestUpdate();
    }
}

} // namespace trihedra
