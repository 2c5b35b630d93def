#include "desktop/desktop.hpp"
#include "recognition/rulebook.hpp"
#include "xr_runtime/rig/patience.hpp"

#include "support/catch.hpp"

#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QTabletEvent>
#include <QTimer>
#include <QWindow>

// Xvfb has no tablet, so these send Qt's tablet events to the real window from within.
using namespace trihedra;

namespace {

Rulebook patient_rules() {
    Rulebook rules = load_rules().value();
    rules.tolerances.pause = 3.6e6;
    return rules;
}

struct Tablet {
    Tablet() {
        const QWindowList windows = QGuiApplication::allWindows();
        viewport = *std::ranges::find(windows, QSurface::VulkanSurface, &QWindow::surfaceType);
        testing::wait_until("the window shows", [&] {
            QApplication::processEvents();
            return viewport->isExposed();
        });
    }

    void send(QEvent::Type type, const QPointF& at, Qt::MouseButton button, Qt::MouseButtons held) const {
        QTabletEvent event(type, &pen, at, at, held == Qt::LeftButton ? 0.6 : 0, 0, 0, 0, 0, 0, {}, button, held);
        QApplication::sendEvent(viewport, &event);
    }

    void drag(const QPointF& from, const QPointF& by, Qt::MouseButton button = Qt::LeftButton) const {
        send(QEvent::TabletMove, from - by, Qt::NoButton, {}); // hovering
        send(QEvent::TabletPress, from, button, button);
        for (int i = 1; i <= 20; ++i) {
            send(QEvent::TabletMove, from + by * i / 20, Qt::NoButton, button);
        }
        send(QEvent::TabletRelease, from + by, button, {});
    }

    static void choose(const QString& text) {
        for (QWidget* window : QApplication::topLevelWidgets()) {
            for (QAction* action : window->findChildren<QAction*>()) {
                if (action->text() == text && window->inherits("QMainWindow")) {
                    action->trigger();
                    return;
                }
            }
        }
        FAIL("no menu has " << text.toStdString());
    }

    Status settled() {
        workspace.settle();
        QApplication::processEvents();
        return workspace.status("");
    }

    Workspace workspace{patient_rules()};
    PreferenceStore preferences;
    Studio studio{workspace, preferences};
    std::unique_ptr<Desktop> desktop = Desktop::open(studio, false).value();
    QPointingDevice pen{"pen",
                        1,
                        QInputDevice::DeviceType::Stylus,
                        QPointingDevice::PointerType::Pen,
                        QInputDevice::Capability::Pressure,
                        1,
                        3};
    QWindow* viewport = nullptr;
};

} // namespace

TEST_CASE_METHOD(Tablet, "a pen draws to a fraction of a pixel, and its barrel button orbits") {
    const QPointF corner(400.25, 400.5);
    drag({100, 100}, {200, 0}, Qt::RightButton);
    CHECK(workspace.scene("", 500).lines.empty());
    // The view has turned a quarter, so that +X now points up and to the right.
    choose("Snapping");
    drag(corner, QPointF(std::sqrt(2), -std::sqrt(2.0 / 3)) * 100.2);
    drag(corner, QPointF(-std::sqrt(2), -std::sqrt(2.0 / 3)) * 60.1);
    drag(corner, QPointF(0, -std::sqrt(8.0 / 3)) * 30.3);
    CHECK(settled().readings.at(0).dimensions == "100.2 × 60.1 × 30.3");
    choose("Confirm");
    CHECK(settled().volume == Approx(100.2 * 60.1 * 30.3));
}

TEST_CASE_METHOD(Tablet, "a dialog takes an action's values, and stays until they are right") {
    QTimer::singleShot(0, [] {
        QWidget* dialog = QApplication::activeModalWidget();
        const QList<QLineEdit*> fields = dialog->findChildren<QLineEdit*>();
        const auto submit = [&](const QStringList& values) {
            for (qsizetype i = 0; i < values.size(); ++i) {
                fields[i]->setText(values[i]);
            }
            QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, {});
            QApplication::sendEvent(dialog, &enter);
        };
        submit({"80", "wide", "20"});
        CHECK(dialog->isVisible());
        submit({"80", "12,5", "20", "1, 2, 3"});
    });
    choose("Box…");
    CHECK(settled().part_bounds.isApprox(Bounds(Vec3(1, 2, 3), Vec3(81, 14.5, 23)), 1e-6));

    QTimer::singleShot(0, [] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        dialog->findChildren<QLineEdit*>().at(2)->setText("1/2 in");
        dialog->accept();
    });
    choose("Dimensions…");
    CHECK(settled().volume == Approx(80 * 12.5 * 12.7));
}
