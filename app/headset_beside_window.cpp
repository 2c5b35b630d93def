#include "app/headset_beside_window.hpp"

#include <fmt/format.h>

#include <atomic>
#include <thread>

namespace trihedra {

Result<> wear(Headset& headset, Studio& studio, const std::stop_token& stop) {
    fmt::print("Sketching in {}. Ctrl+C finishes.\n", headset.info().name);
    std::fflush(stdout);
    return headset.run(studio, stop);
}

void run_with_headset(Desktop& desktop, Result<std::unique_ptr<Headset>> headset, Studio& studio,
                      bool files_are_named) {
    std::atomic<bool> in_use = false;
    const auto accompany = [&](const std::stop_token& stop, Result<std::unique_ptr<Headset>> found) {
        if (!found) {
            fmt::print(stderr, "No headset: {}\n", Failure{"", found.error().cause, found.error().remedy}.message());
            in_use = false;
            desktop.show_headset("No headset: " + found.error().cause, false);
            return;
        }
        desktop.show_headset("Mirroring " + (*found)->info().name, true);
        const Result<> worn = wear(**found, studio, stop);
        found->reset();
        in_use = false;
        const std::string line = worn ? "The headset has finished" : "Headset lost: " + worn.error().cause;
        desktop.show_headset(line, false);
        if (!worn) {
            fmt::print(stderr, "{}; the part is still in the window\n", line);
        } else if (files_are_named || !studio.workspace.status({}).unsaved) {
            desktop.close();
        }
    };
    std::jthread wearer;
    if (!headset || *headset) {
        in_use = true;
        wearer = std::jthread(accompany, std::move(headset));
    }
    desktop.offer_headset([&] {
        if (!in_use.exchange(true)) {
            wearer = std::jthread([&](const std::stop_token& stop) { accompany(stop, Headset::connect()); });
        }
    });
    desktop.run();
    desktop.offer_headset({});
}

} // namespace trihedra
