#pragma once

#include "desktop/navigator.hpp"
#include "desktop/steady_camera.hpp"
#include "interaction/seat.hpp"
#include "render/output/window_presenter.hpp"

#include <QElapsedTimer>
#include <QTimer>
#include <QVulkanInstance>
#include <QWindow>

class QSinglePointEvent;

namespace trihedra {

/// Shows a seat's scene, and gives it the pen and the mouse. It draws only when asked to.
class Viewport : public QWindow {
public:
    /// `on_change` is called when input has changed the seat or the mode of the view.
    Viewport(Seat& seat, WindowPresenter& presenter, std::function<void()> on_change);
    ~Viewport() override;
    Viewport(const Viewport&) = delete;
    Viewport& operator=(const Viewport&) = delete;

    /// Brings the seat up to date with the workspace and this view.
    void update_seat();

    /// Brings everything into view, or else only if some of it is out of view.
    void frame_all(bool only_if_needed = false);
    void zoom(double factor);
    void turn_to(const Vec3& towards_eye);

    /// The next drag pans, for a pen that has no buttons.
    bool pans_next = false;
    /// Until a press, which brings the window's own view back.
    std::optional<SteadyCamera> wearers_view;

    /// Drops the stroke under the pen, if there is one.
    bool cancel_stroke();

    bool has_seen_a_pen() const { return has_seen_a_pen_; }

    bool is_pressed() const { return drag_ != Drag::none; }

    /// Where on the screen the last press was, if it was on something of the seat's that is still pointed at.
    std::optional<QPoint> last_tap() const;

protected:
    bool event(QEvent* event) override;

private:
    enum class Drag { none, draw, seat, cube, orbit, pan, spent };

    void pointer_event(const QSinglePointEvent& event, double pressure);
    void hover(const std::optional<Vec2>& at);
    void press(const QSinglePointEvent& event, double pressure);
    Drag press_tip(const QSinglePointEvent& event);
    void move(const QSinglePointEvent& event, double pressure);
    void release();
    void paint();

    Seat& seat_;
    WindowPresenter& presenter_;
    std::function<void()> on_change_;
    QVulkanInstance instance_;
    bool attached_ = false;

    Navigator navigator_;
    QTimer settling_;
    QElapsedTimer since_followed_;
    std::optional<Vec3> cube_view_; ///< that is pointed at
    bool frame_when_shown_ = true;
    bool has_seen_a_pen_ = false;

    Drag drag_ = Drag::none;
    bool by_pen_ = false;
    bool strayed_ = false; ///< from where it was pressed, so it is no tap
    Vec2 pressed_at_ = Vec2::Zero();
    Vec2 last_ = Vec2::Zero();
    Vec3 pivot_ = Vec3::Zero();
};

} // namespace trihedra
