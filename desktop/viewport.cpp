#include "desktop/viewport.hpp"

#include "desktop/view_cube.hpp"

#include <QCoreApplication>
#include <QMouseEvent>
#include <QPlatformSurfaceEvent>

namespace trihedra {
namespace {

/// An orbit settles in about a fifth of a second.
constexpr int settling_interval_ms = 16;
constexpr double settling_share = 0.35;
/// Qt counts a wheel's notch as 120.
constexpr double zoom_per_wheel_unit = 1.0015;
/// Points. A nib skids about this far in a tap.
constexpr double tap_reach = 4;
constexpr double square_on_capture = radians(9);

Vec2 position_of(const QSinglePointEvent& event) {
    return {event.position().x(), event.position().y()};
}

/// Where an orbit settles: square on to a flat face that it has nearly turned to, or else in the nearest isometric
/// view.
Vec3 resting_view(const Sight& sight, const BuiltPart& part) {
    Vec3 best = sight.viewpoint.view.eye();
    double nearness = std::max(best.dot(sight.towards_eye), std::cos(square_on_capture));
    for (const Face& face : part.faces) {
        if (face.surface == Surface::plane && face.direction.dot(sight.towards_eye) > nearness) {
            best = face.direction;
            nearness = best.dot(sight.towards_eye);
        }
    }
    return best;
}

} // namespace

Viewport::Viewport(Seat& seat, WindowPresenter& presenter, std::function<void()> on_change)
    : seat_(seat), presenter_(presenter), on_change_(std::move(on_change)) {
    instance_.setVkInstance(presenter.instance());
    instance_.create();
    setSurfaceType(QSurface::VulkanSurface);
    setVulkanInstance(&instance_);
    setCursor(Qt::CrossCursor);
    since_followed_.start();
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

void Viewport::update_seat() {
    navigator_.resize({width(), height()});
    if (const std::optional<Sight> wanted = std::exchange(seat_.wanted_sight, std::nullopt);
        wanted && drag_ == Drag::none) {
        navigator_.take(*wanted);
    }
    const std::map<Author, Presence> others =
        wearers_view ? seat_.workspace().presences() : std::map<Author, Presence>();
    if (const auto wearer = others.find(headset_author); wearer != others.end() && wearer->second.head) {
        wearers_view->follow(wearer->second, static_cast<double>(since_followed_.restart()) / 1000);
    } else {
        wearers_view.reset();
    }
    seat_.update(wearers_view ? wearers_view->sight(navigator_.size()) : navigator_.sight());
}

void Viewport::frame_all(bool only_if_needed) {
    const Bounds part = seat_.workspace().status(seat_.author()).part_bounds;
    if (part.isEmpty() || drag_ != Drag::none) {
        return;
    }
    const Sphere3 contents{to_glm(part.center()), static_cast<float>(part.diagonal().norm() / 2)};
    if (!only_if_needed || !navigator_.shows(contents)) {
        navigator_.frame(contents);
        requestUpdate();
    }
}

void Viewport::zoom(double factor) {
    navigator_.zoom(factor, navigator_.size() / 2);
    requestUpdate();
}

void Viewport::turn_to(const Vec3& towards_eye) {
    const Bounds& part = seat_.part().bounds;
    navigator_.head_for(towards_eye, part.isEmpty() ? navigator_.target() : Vec3(part.center()));
    settling_.start();
}

bool Viewport::cancel_stroke() {
    if (drag_ != Drag::draw) {
        return false;
    }
    seat_.workspace().cancel_stroke(seat_.author());
    drag_ = Drag::spent;
    return true;
}

std::optional<QPoint> Viewport::last_tap() const {
    return seat_.aimed_at() ? std::optional(mapToGlobal(QPointF(pressed_at_.x(), pressed_at_.y()).toPoint()))
                            : std::nullopt;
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
        has_seen_a_pen_ = true;
        if (drag_ == Drag::none || by_pen_) {
            by_pen_ = true;
            pointer_event(*static_cast<QTabletEvent*>(event), static_cast<QTabletEvent*>(event)->pressure());
        }
        event->accept(); // or Qt sends it again as a mouse event
        return true;
    case QEvent::MouseButtonPress:
    case QEvent::MouseMove:
    case QEvent::MouseButtonRelease:
        // Qt also makes mouse events of touches, and a resting palm is neither to draw nor to end a stroke.
        if (static_cast<QMouseEvent*>(event)->deviceType() != QInputDevice::DeviceType::TouchScreen &&
            (drag_ == Drag::none || !by_pen_)) {
            by_pen_ = false;
            pointer_event(*static_cast<QMouseEvent*>(event), 1);
        }
        return true;
    case QEvent::Leave:
        if (drag_ == Drag::none) {
            hover(std::nullopt);
        }
        break;
    case QEvent::Wheel:
        if (const auto* wheel = static_cast<QWheelEvent*>(event); drag_ != Drag::draw) {
            navigator_.zoom(std::pow(zoom_per_wheel_unit, wheel->angleDelta().y()), position_of(*wheel));
            requestUpdate();
        }
        return true;
    case QEvent::DragEnter:
    case QEvent::DragMove:
    case QEvent::Drop:
        // Some window systems offer a drop to the innermost window.
        return parent() && QCoreApplication::sendEvent(parent(), event);
    default:
        break;
    }
    return QWindow::event(event);
}

void Viewport::pointer_event(const QSinglePointEvent& event, double pressure) {
    const bool pressed = event.type() == QEvent::TabletPress || event.type() == QEvent::MouseButtonPress;
    const bool with_tip = drag_ == Drag::draw || drag_ == Drag::seat;
    if (drag_ == Drag::none) {
        pressed ? press(event, pressure) : hover(position_of(event));
    } else if (event.buttons() == Qt::NoButton || (with_tip && !event.buttons().testFlag(Qt::LeftButton))) {
        release();
    } else {
        move(event, pressure);
    }
}

void Viewport::hover(const std::optional<Vec2>& at) {
    const auto look = [&] {
        return std::tuple(cube_view_, seat_.aimed_at(), seat_.anchor() ? seat_.anchor()->face : std::nullopt);
    };
    const auto before = look();
    const bool on_the_model = at && !wearers_view;
    cube_view_ = on_the_model ? cube_view_at(navigator_, *at) : std::nullopt;
    seat_.hover(on_the_model && !cube_view_ ? std::optional(navigator_.pointer_at(*at)) : std::nullopt);
    setCursor(pans_next                        ? Qt::OpenHandCursor
              : cube_view_ || seat_.aimed_at() ? Qt::PointingHandCursor
                                               : Qt::CrossCursor);
    if (look() != before) {
        requestUpdate();
    }
}

/// A pen's barrel buttons come as the right and middle buttons.
void Viewport::press(const QSinglePointEvent& event, double pressure) {
    pressed_at_ = last_ = position_of(event);
    strayed_ = false;
    pivot_ = seat_.part().bounds.isEmpty() ? navigator_.target() : Vec3(seat_.part().bounds.center());
    if (std::exchange(wearers_view, std::nullopt)) {
        drag_ = Drag::spent;
    } else if (event.buttons().testFlag(Qt::MiddleButton) || event.modifiers().testFlag(Qt::ShiftModifier) ||
               pans_next) {
        drag_ = Drag::pan;
    } else if (event.buttons().testFlag(Qt::RightButton) || event.modifiers().testFlag(Qt::AltModifier)) {
        drag_ = Drag::orbit;
    } else if (event.buttons().testFlag(Qt::LeftButton)) {
        drag_ = press_tip(event);
    }
    if (drag_ == Drag::draw) {
        seat_.workspace().begin_stroke(seat_.author(), Medium::pen, seat_.sight().viewpoint);
        move(event, pressure);
    }
    on_change_();
}

Viewport::Drag Viewport::press_tip(const QSinglePointEvent& event) {
    if (settling_.isActive()) {
        settling_.stop();
        navigator_.settle(1);
    }
    update_seat();
    cube_view_ = cube_view_at(navigator_, pressed_at_);
    if (cube_view_) {
        return Drag::cube;
    }
    if (seat_.press(navigator_.pointer_at(pressed_at_), event.pointerType() == QPointingDevice::PointerType::Eraser)) {
        return Drag::seat;
    }
    return Drag::draw;
}

void Viewport::move(const QSinglePointEvent& event, double pressure) {
    const Vec2 at = position_of(event);
    strayed_ = strayed_ || (at - pressed_at_).norm() > tap_reach;
    if (drag_ == Drag::draw && !navigator_.is_sketch_plane()) {
        // The window is a sketch plane only in an isometric or a square-on view, so a stroke in another goes there
        // instead.
        if (strayed_) {
            cancel_stroke();
            turn_to(navigator_.viewpoint().view.eye());
        }
    } else if (drag_ == Drag::draw) {
        seat_.workspace().extend_stroke(seat_.author(), navigator_.on_sketch_plane(at), pressure);
    } else if (drag_ == Drag::seat) {
        seat_.drag(navigator_.pointer_at(at));
    } else if (strayed_ && (drag_ == Drag::orbit || drag_ == Drag::cube)) {
        settling_.stop();
        navigator_.orbit(at - std::exchange(last_, at), pivot_);
        setCursor(Qt::SizeAllCursor);
    } else if (strayed_ && drag_ == Drag::pan) {
        navigator_.pan(at - std::exchange(last_, at));
        setCursor(Qt::ClosedHandCursor);
    }
    requestUpdate();
}

void Viewport::release() {
    const Drag ended = std::exchange(drag_, Drag::none);
    if (ended == Drag::draw && strayed_) {
        seat_.end_stroke();
    } else if (ended == Drag::draw) {
        seat_.workspace().cancel_stroke(seat_.author());
        seat_.tap(navigator_.pointer_at(pressed_at_));
    } else if (ended == Drag::seat) {
        seat_.release();
    } else if (ended == Drag::cube && !strayed_) {
        turn_to(*cube_view_);
    } else if ((ended == Drag::orbit || ended == Drag::cube) && strayed_) {
        turn_to(resting_view(navigator_.sight(), seat_.part()));
    } else if (by_pen_ && !strayed_ && !pans_next && (ended == Drag::orbit || ended == Drag::pan)) {
        seat_.perform(ended == Drag::orbit ? Action::confirm : Action::next_reading);
    }
    pans_next = pans_next && ended != Drag::pan;
    setCursor(Qt::CrossCursor);
    on_change_();
}

void Viewport::paint() {
    if (!isExposed()) {
        return;
    }
    navigator_.resize({width(), height()});
    if (std::exchange(frame_when_shown_, false)) {
        frame_all();
    }
    update_seat();
    const auto attach = [&]() -> Result<> {
        VkSurfaceKHR surface = QVulkanInstance::surfaceForWindow(this);
        return surface ? presenter_.attach(surface)
                       : fail("", "this display cannot show Vulkan", "run trihedra doctor");
    };
    const double ratio = devicePixelRatio();
    Scene scene = seat_.scene(wearers_view ? std::vector<Panel>()
                                           : cube_panels(navigator_, cube_view_, seat_.preferences().dark));
    if (wearers_view) {
        wearers_view->hide_head(scene);
    }
    const Camera camera =
        wearers_view ? wearers_view->camera(navigator_.size(), ratio) : navigator_.camera(scene, ratio);
    const auto outcome = (attached_ ? Result<>() : attach()).and_then([&] {
        return presenter_.draw(scene, camera, qRound(width() * ratio), qRound(height() * ratio));
    });
    attached_ = outcome.has_value();
    if (!outcome && seat_.notice() != outcome.error().message()) {
        seat_.notify(outcome.error().message());
        on_change_();
    } else if (outcome == WindowPresenter::Outcome::try_again || (wearers_view && wearers_view->is_moving())) {
        requestUpdate();
    }
}

} // namespace trihedra
