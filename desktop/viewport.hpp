#pragma once

#include "desktop/navigator.hpp"
#include "editor/workspace.hpp"
#include "render/window_presenter.hpp"

#include <QTimer>
#include <QVulkanInstance>
#include <QWindow>

class QSinglePointEvent;

namespace trihedra {

/// The author of all that is done in the window. Nameless, as in a sketch file, so that it can undo one just opened.
inline const Author desktop_author;

/// Shows the scene, and turns the pen and the mouse into strokes and changes of view. It draws only when asked to.
class Viewport : public QWindow {
public:
    Viewport(Workspace& workspace, WindowPresenter& presenter, std::function<void(const Failure&)> on_failure);
    ~Viewport() override;
    Viewport(const Viewport&) = delete;
    Viewport& operator=(const Viewport&) = delete;

    Viewpoint viewpoint() const { return navigator_.viewpoint(); }

    /// Brings everything into view, or else only if some of it is out of view.
    void frame_all(bool only_if_needed = false);
    void zoom(double factor);

    /// Drops the stroke under the pen, if there is one.
    bool cancel_stroke();

protected:
    bool event(QEvent* event) override;

private:
    enum class Drag { none, draw, orbit, pan };

    void press(const QSinglePointEvent& event, double pressure);
    void move(const QSinglePointEvent& event, double pressure);
    void release();
    void pointer_event(const QSinglePointEvent& event, double pressure);
    void paint();

    Workspace& workspace_;
    WindowPresenter& presenter_;
    std::function<void(const Failure&)> on_failure_;
    QVulkanInstance instance_;
    bool attached_ = false;

    Navigator navigator_;
    QTimer settling_;
    Drag drag_ = Drag::none;
    Vec2 last_ = Vec2::Zero();
    Vec3 pivot_ = Vec3::Zero();
    bool frame_when_shown_ = true;
};

} // namespace trihedra
