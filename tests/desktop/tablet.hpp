#pragma once

#include "desktop/desktop.hpp"
#include "interaction/onlooker.hpp"

#include "support/scratch.hpp"

#include <QPointingDevice>
#include <QWidget>

namespace trihedra::testing {

/// The real window, worked by a pen. Xvfb has no tablet, so the events enter where Qt's platform plugin hands them
/// over, and take the same way from there, also into widgets, menus and dialogs.
class Tablet {
public:
    explicit Tablet(bool first_run = false, const KernelProcess& kernel = {});

    /// Runs the window here, and `user` on another thread. The other calls are for that one.
    void use(const std::function<void()>& user);

    /// Runs something on the window's thread, after all events so far.
    template <typename Work>
    auto in_window(Work work) {
        std::packaged_task task(std::move(work));
        auto result = task.get_future();
        post([&] { task(); });
        return result.get();
    }

    /// Positions are the viewport's.
    void send(const QPointF& at, Qt::MouseButtons buttons, double pressure = 0.6);
    void drag(const std::vector<QPointF>& points, Qt::MouseButtons buttons = Qt::LeftButton);
    void drag(const QPointF& from, const QPointF& by, Qt::MouseButtons buttons = Qt::LeftButton);

    QPointF position_of(const Vec3& point);
    void draw(const std::vector<Vec3>& points);
    void tap(const Vec3& point);

    /// Taps in turn the buttons, menus, tabs or rows that show each text, in whatever is on top.
    void press(const QStringList& texts);
    bool shows(const QString& text);

    /// Once the workspace has finished and the window has drawn that.
    Status settled();

    /// Of the whole screen, named for the scale too if that is not 1.
    QImage picture(const QString& name);

    Scratch scratch;
    Workspace workspace;
    PreferenceStore preferences;
    Onlooker onlooker;
    Studio studio{workspace, preferences, {onlooker.pane()}};
    std::unique_ptr<Desktop> desktop;
    QWindow* viewport = nullptr;
    bool eraser_end = false;

private:
    static void post(const std::function<void()>& work);
    void put(QWindow* window, const QPointF& at, Qt::MouseButtons buttons, double pressure) const;
    void put_drag(QWindow* window, const std::vector<QPointF>& points, Qt::MouseButtons buttons) const;

    std::unique_ptr<QPointingDevice> pen_, eraser_;
};

} // namespace trihedra::testing
