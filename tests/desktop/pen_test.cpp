#include "base/files.hpp"
#include "tablet.hpp"
#include "xr/moves.hpp"
#include "xr_runtime/rig/patience.hpp"

#include "support/catch.hpp"

#include <QApplication>
#include <QDropEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QWindow>
#include <qpa/qwindowsysteminterface.h>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

void draw_corner(Tablet& tablet, const Vec3& corner, const Vec3& sizes) {
    for (int axis = 0; axis < 3; ++axis) {
        tablet.draw(line(corner, corner + sizes[axis] * Vec3::Unit(axis)));
    }
}

double volume_in(const std::filesystem::path& file) {
    Workspace reader;
    REQUIRE(reader.open(file).get());
    reader.settle();
    return reader.status("").volume;
}

void wait_for_view(Tablet& tablet, const Vec3& towards_eye) {
    wait_until("the view has turned",
               [&] { return (tablet.onlooker.seen().sight.towards_eye - towards_eye).norm() < 1e-3; });
    tablet.settled();
}

} // namespace

TEST_CASE("with a pen alone: a bracket, two typed dimensions, undo, the other hand, save and export", "[pictures]") {
    Tablet tablet(true);
    tablet.use([&] {
        tablet.picture("lesson");
        tablet.press({"Skip the lesson"});
        draw_corner(tablet, {80, -60, 40}, {-160, 120, -40});
        tablet.settled();
        tablet.press({"Confirm"});
        draw_corner(tablet, {-80, -60, 40}, {40, 120, 80});
        tablet.settled();
        tablet.press({"Confirm"});
        REQUIRE(tablet.settled().volume == Approx(160 * 120 * 40 + 40 * 120 * 80));

        tablet.tap({80, 0, 20});
        tablet.picture("selected");
        tablet.tap(tablet.onlooker.dimension("height"));
        tablet.press({"2", "5"});
        tablet.picture("keypad");
        tablet.press({"Enter"});
        CHECK(tablet.settled().features.at(0).dimensions == "160 × 120 × 25");
        tablet.press({"f2", "Height", "3", "in", "Enter"});
        CHECK(tablet.settled().part_bounds.max().z() == Approx(25 + 76.2));
        tablet.press({"Undo"});
        CHECK(tablet.settled().part_bounds.max().z() == Approx(25 + 80));

        tablet.press({"Headset"});
        tablet.picture("menu");
        tablet.press({"Left-handed"});
        tablet.draw(level_circle({30, 0, 25}, 20));
        tablet.draw(line({30, 0, 25}, {30, 0, -12}));
        tablet.picture("window");
        tablet.press({"Save", "⇧", "A", "r", "m"});
        tablet.picture("save");
        tablet.press({"Save"});
        wait_until("it is saved", [&] { return tablet.settled().file_is_named; });
        tablet.press({"Export"});
        tablet.press({"Save"});
        wait_until("it is exported", [&] { return std::filesystem::exists("Arm.step"); });

        tablet.press({"Measure"});
        tablet.tap({50, 0, 25});
        tablet.tap({80, 20, 12});
        tablet.press({"Show", "Hidden line"});
        tablet.picture("measure");
        tablet.press({"Draw", "Show", "Shaded", "Section", "Y", "View", "Theme", "Dark"});
        CHECK(tablet.picture("dark").pixelColor(20, 400).value() < 70);
        tablet.press(
            {"Section", "None", "Show", "Wireframe", "View", "Units", "Inches", "Modify", "Pattern in a line…"});
        tablet.picture("form");
        tablet.press({"Cancel", "File", "New"});
        wait_until("it is empty", [&] { return tablet.settled().features.empty(); });
        tablet.press({"File", "Open recent", "Arm.trihedra"});
        wait_until("it is back", [&] { return tablet.settled().features.size() == 3; });
        tablet.workspace.start_new().wait();
        const double volume = 160 * 120 * 25 + 40 * 120 * 80 - pi * 400 * 25;
        CHECK(volume_in("Arm.trihedra") == Approx(volume));
        CHECK(volume_in("Arm.step") == Approx(volume));
        CHECK(tablet.preferences.get().left_handed);
    });
}

TEST_CASE_METHOD(Tablet, "a pen draws to a fraction of a pixel; its barrel buttons orbit, pan and confirm") {
    use([&] {
        const QPointF corner(400.25, 400.5);
        drag({100, 100}, {200, 0}, Qt::RightButton);
        wait_for_view(*this, IsoView{{-1, -1, 1}}.eye());
        CHECK(workspace.scene("", 500).lines.empty());
        // The view has turned a quarter, so that +X now points up and to the right.
        press({"Snapping"});
        drag(corner, QPointF(std::sqrt(2), -std::sqrt(2.0 / 3)) * 100.2);
        drag(corner, QPointF(-std::sqrt(2), -std::sqrt(2.0 / 3)) * 60.1);
        drag(corner, QPointF(0, -std::sqrt(8.0 / 3)) * 30.3);
        CHECK(settled().readings.at(0).dimensions == "100.2 × 60.1 × 30.3");
        drag({corner}, Qt::RightButton);
        CHECK(settled().volume == Approx(100.2 * 60.1 * 30.3));

        const QPointF origin = position_of(Vec3::Zero());
        drag(corner, {50, 20}, Qt::MiddleButton);
        press({"Pan"});
        drag(corner, {10, 10});
        settled();
        CHECK((position_of(Vec3::Zero()) - origin - QPointF(60, 30)).manhattanLength() < 1e-6);
    });
}

TEST_CASE_METHOD(Tablet,
                 "hover lights a face, pressure widens ink, the other end erases it, and a palm draws nothing") {
    use([&] {
        workspace.perform("", Action::box, {{"length", 100.0}, {"width", 80.0}, {"height", 20.0}});
        settled();
        send(position_of({50, 40, 20}), {});
        settled();
        CHECK(workspace.snapshot()->still.part->faces.at(onlooker.seen().anchor_face.value()).direction.z() == 1);

        QPointingDevice screen("screen", 1003, QInputDevice::DeviceType::TouchScreen,
                               QPointingDevice::PointerType::Finger, QInputDevice::Capability::Position, 10, 0);
        const auto palm = [&] {
            using State = QEventPoint::State;
            QPointF at(300, 500);
            for (const State state : {State::Pressed, State::Updated, State::Updated, State::Released}) {
                QWindowSystemInterface::TouchPoint point;
                point.state = state;
                point.area = {at += {40, 0}, QSizeF(60, 60)};
                in_window([&] { QWindowSystemInterface::handleTouchEvent(viewport, &screen, {point}); });
            }
        };
        palm();
        send({100, 100}, Qt::LeftButton, 0.1);
        palm();
        send({200, 100}, Qt::LeftButton, 1);
        const Polyline ink = workspace.scene("", 500).lines.at(0);
        CHECK(ink.points.size() == 2);
        CHECK(ink.weights.at(1) > 2 * ink.weights.at(0));
        send({200, 100}, {});
        settled();
        CHECK(workspace.snapshot()->still.loose.size() == 1);

        eraser_end = true;
        drag({150, 60}, {0, 80});
        settled();
        CHECK(workspace.snapshot()->still.loose.empty());
    });
}

TEST_CASE_METHOD(Tablet, "the cube turns the view, and a stroke in a square view is drawn square on") {
    use([&] {
        tap(tile_named(onlooker.seen().panels, "Front").value());
        wait_for_view(*this, -Vec3::UnitY());
        drag(position_of(tile_named(onlooker.seen().panels, "Front").value()) + QPointF(-25, 25), {0, 0});
        wait_for_view(*this, IsoView{{-1, -1, -1}}.eye());
        tap(tile_named(onlooker.seen().panels, "Bottom").value());
        wait_for_view(*this, -Vec3::UnitZ());
        drag({100, 100}, {200, 0});
        settled();
        CHECK(onlooker.seen().sight.viewpoint.eye().isApprox(-Vec3::UnitZ()));
        CHECK(workspace.snapshot()->still.loose.size() == 1);
    });
}

TEST_CASE_METHOD(Tablet, "a dialog takes an action's values, and stays until they are right") {
    use([&] {
        const auto fill = [&](const QStringList& values) {
            wait_until("the dialog shows", [&] { return shows("OK"); });
            in_window([&] {
                const QList<QLineEdit*> fields = QApplication::activeModalWidget()->findChildren<QLineEdit*>();
                for (qsizetype i = 0; i < values.size(); ++i) {
                    fields[i]->setText(values[i]);
                }
            });
            press({"OK"});
        };
        press({"Insert", "Box…"});
        fill({"80", "wide", "20"});
        CHECK(shows("OK"));
        fill({"80", "12,5", "20", "1, 2, 3"});
        CHECK(settled().part_bounds.isApprox(Bounds(Vec3(1, 2, 3), Vec3(81, 14.5, 23)), 1e-6));
        press({"Modify", "Dimensions…"});
        fill({"80", "12.5", "1/2 in"});
        CHECK(settled().volume == Approx(80 * 12.5 * 12.7));
    });
}

TEST_CASE_METHOD(Tablet, "a file that is dropped on the model is opened, and an idle window draws no frames") {
    use([&] {
        REQUIRE(write_file(scratch / "box.json",
                           R"({"version": 1, "steps": [{"do": "box", "length": 900, "width": 20, "height": 10}]})"));
        in_window([&] {
            QMimeData files;
            files.setUrls({QUrl::fromLocalFile(QString::fromStdString(scratch / "box.json"))});
            QDragEnterEvent enter({300, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
            QDropEvent drop({300, 300}, Qt::CopyAction, &files, {}, {});
            QApplication::sendEvent(viewport, &enter);
            QApplication::sendEvent(viewport, &drop);
        });
        wait_until("it is in view", [&] { return onlooker.seen().sight.target.x() == 450; });
        CHECK(settled().volume == Approx(180000));
        wait_until("the window rests", [&] {
            const int frames = onlooker.seen().frames;
            std::this_thread::sleep_for(std::chrono::seconds(1));
            return in_window([&] { return onlooker.seen().frames == frames; });
        });
    });
}

TEST_CASE("long work shows progress, and can be cancelled") {
    // A kernel that never answers.
    Tablet tablet(false, {{"/bin/sleep", "600"}, std::chrono::minutes(10)});
    REQUIRE(write_file(tablet.scratch / "slow.step", "ISO-10303-21;"));
    tablet.use([&] {
        auto opened = tablet.workspace.open(tablet.scratch / "slow.step");
        tablet.press({"Fit"});
        tablet.press({"Cancel"});
        CHECK(opened.get().error().cause == "cancelled");
        CHECK(tablet.workspace.status("").features.empty());
    });
}
