#include "desktop/desktop.hpp"

#include "desktop/icons.hpp"
#include "desktop/main_window.hpp"

#include <QApplication>

#include <clocale>
#include <cstdio>

namespace trihedra {
namespace {

/// Qt aborts, after several lines of its own, when it cannot reach the display.
void explain_failed_start(QtMsgType type, const QMessageLogContext& /*context*/, const QString& /*message*/) {
    if (type == QtFatalMsg) {
        std::fprintf(stderr, "trihedra: cannot open a window on %s; check that the display is running\n",
                     probe_display().value_or("the display").c_str());
        std::_Exit(1);
    }
}

} // namespace

struct Desktop::State {
    // QApplication keeps references to these.
    std::string name = "trihedra";
    int argc = 1;
    std::array<char*, 2> argv{name.data(), nullptr};

    std::unique_ptr<QApplication> application;
    std::unique_ptr<WindowPresenter> presenter;
    std::unique_ptr<MainWindow> window;
};

Result<std::string> probe_display() {
    for (const char* variable : {"WAYLAND_DISPLAY", "DISPLAY"}) {
        if (const std::string value = qEnvironmentVariable(variable).toStdString(); !value.empty()) {
            return std::string(variable) + "=" + value;
        }
    }
    return fail("", "there is no display",
                "start it from a desktop session, or use a subcommand such as build or render");
}

Result<std::unique_ptr<Desktop>> Desktop::open(Studio& studio, bool ask_before_closing) {
    auto presenter = probe_display().and_then([](const std::string&) { return WindowPresenter::create(); });
    if (!presenter) {
        return fail(presenter.error());
    }
    auto state = std::make_unique<State>();
    const QtMessageHandler usual_handler = qInstallMessageHandler(explain_failed_start);
    state->application = std::make_unique<QApplication>(state->argc, state->argv.data());
    qInstallMessageHandler(usual_handler);

    // Qt takes the locale from the environment, and a decimal comma would get into STEP files.
    std::setlocale(LC_NUMERIC, "C");
    // Every sample counts towards a stroke's shape. The X11 plugin turns compression on as it starts.
    QApplication::setAttribute(Qt::AA_CompressHighFrequencyEvents, false);
    QApplication::setAttribute(Qt::AA_CompressTabletEvents, false);
    QApplication::setApplicationName("Trihedra");
    QApplication::setStyle("Fusion");
    QApplication::setFont(QFont("Inter", 10));
    QApplication::setWindowIcon(app_icon());

    state->presenter = std::move(*presenter);
    state->window = std::make_unique<MainWindow>(studio, *state->presenter, ask_before_closing);
    state->window->show();
    return std::unique_ptr<Desktop>(new Desktop(std::move(state)));
}

Desktop::Desktop(std::unique_ptr<State> state) : state_(std::move(state)) {}

Desktop::~Desktop() = default;

void Desktop::offer_back(std::vector<std::filesystem::path> files) {
    state_->window->offer_back(std::move(files));
}

void Desktop::offer_headset(std::function<void()> join) {
    state_->window->offer_headset(std::move(join));
}

void Desktop::run() {
    QApplication::exec();
}

void Desktop::show_headset(const std::string& line, bool running) {
    MainWindow* window = state_->window.get();
    QMetaObject::invokeMethod(
        window, [=] { window->show_headset(QString::fromStdString(line), running); }, Qt::QueuedConnection);
}

void Desktop::close() {
    QMetaObject::invokeMethod(
        state_->window.get(), [] { QApplication::exit(); }, Qt::QueuedConnection);
}

} // namespace trihedra
