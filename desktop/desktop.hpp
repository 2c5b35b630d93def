#pragma once

#include "interaction/studio.hpp"

namespace trihedra {

/// The window, in which a pen or a mouse draws into the workspace. It lives on the main thread.
class Desktop {
public:
    /// With `ask_before_closing`, work that has not been saved or exported is offered a file first.
    static Result<std::unique_ptr<Desktop>> open(Studio& studio, bool ask_before_closing);
    ~Desktop();
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;

    /// Offers the work that earlier runs left unsaved, newest first, in a bar that does not stop the drawing.
    void offer_back(std::vector<std::filesystem::path> files);

    /// Lets the user ask for a headset while none is running. `join` is called on the main thread, and must not wait.
    void offer_headset(std::function<void()> join);

    /// Returns when the window has closed.
    void run();

    // Any thread may call these.

    /// Shows one line on the state of the headset. While it is running, the view follows what its wearer makes.
    void show_headset(const std::string& line, bool running);
    void close();

private:
    struct State;
    explicit Desktop(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
};

/// The display that a window would open on.
Result<std::string> probe_display();

} // namespace trihedra
