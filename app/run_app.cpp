#include "app/commands.hpp"
#include "app/stop_signal.hpp"
#include "desktop/desktop.hpp"
#include "editor/editor.hpp"
#include "editor/workspace.hpp"
#include "xr/headset.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

namespace trihedra {
namespace {

Result<> open_files(Workspace& workspace, const AppOptions& options) {
    for (const std::filesystem::path& file : {options.source.onto, options.source.file, options.play}) {
        if (file.empty()) {
            continue;
        }
        if (Result<> opened = workspace.open(file).get(); !opened) {
            return opened;
        }
    }
    return {};
}

/// Tries every file, so that one bad name does not cost the work.
Result<> write_outputs(Workspace& workspace, const AppOptions& options) {
    Result<> all;
    for (const std::filesystem::path& output : options.outputs) {
        if (const Result<> written = workspace.export_to(output).get()) {
            fmt::print("Wrote {}\n", output.string());
        } else {
            all = written;
        }
    }
    return all;
}

/// The app was stopped without a chance to ask, so work that is in no file goes into the user's data folder.
Result<> rescue(Workspace& workspace) {
    workspace.settle();
    if (!workspace.status({}).unexported) {
        return {};
    }
    const char* data = std::getenv("XDG_DATA_HOME");
    const char* home = std::getenv("HOME");
    using Path = std::filesystem::path;
    const Path folder = (data && *data ? Path(data) : Path(home ? home : ".") / ".local" / "share") / "trihedra";
    std::error_code left_to_the_write;
    std::filesystem::create_directories(folder, left_to_the_write);
    const Path file = folder / fmt::format("unsaved-{:%Y%m%d-%H%M%S}.json", fmt::localtime(std::time(nullptr)));
    return workspace.export_to(file).get().map([&] { fmt::print("Kept your sketch in {}\n", file.string()); });
}

std::string without_subject(const Failure& failure) {
    return Failure{"", failure.cause, failure.remedy}.message();
}

Result<> wear(Headset& headset, Workspace& workspace, const std::stop_token& stop) {
    fmt::print("Sketching in {}. Ctrl+C finishes.\n", headset.info().name);
    std::fflush(stdout);
    return headset.run(workspace, stop);
}

/// Runs the window, with the headset beside it on a thread of its own if there is one. The window outlasts a headset
/// that is lost, and one that is put away while there is work to save.
void run_desktop(Desktop& desktop, Result<std::unique_ptr<Headset>> headset, Workspace& workspace,
                 const AppOptions& options) {
    std::jthread wearer;
    if (!headset) {
        const std::string line = "No headset: " + without_subject(headset.error());
        fmt::print(stderr, "{}\n", line);
        desktop.show_headset("No headset: " + headset.error().cause, false);
    } else if (*headset) {
        desktop.show_headset("Mirroring " + (*headset)->info().name, true);
        wearer = std::jthread([&](const std::stop_token& stop) {
            const Result<> worn = wear(**headset, workspace, stop);
            headset->reset();
            const std::string line = worn ? "The headset has finished" : "Headset lost: " + worn.error().cause;
            desktop.show_headset(line, false);
            if (!worn) {
                fmt::print(stderr, "{}; the part is still in the window\n", line);
            } else if (!options.outputs.empty() || !workspace.status({}).unexported) {
                desktop.close();
            }
        });
    }
    desktop.run();
}

} // namespace

Result<> run_app(const AppOptions& options) {
    for (const std::filesystem::path& output : options.outputs) {
        if (Result<> known = Editor::check_export_type(output); !known) {
            return known;
        }
    }
    const Result<Rulebook> rules = load_rules(options.source.rules);
    if (!rules) {
        return fail(rules.error());
    }
    const StopSignal stop;
    Result<std::unique_ptr<Headset>> headset = options.desktop ? std::unique_ptr<Headset>() : Headset::connect();
    if (!headset && options.vr) {
        return fail(headset.error());
    }
    Workspace workspace(*rules);
    if (Result<> opened = open_files(workspace, options); !opened) {
        return opened;
    }
    // Both the window and the headset start by framing the part that the files made.
    workspace.settle();

    Result<> worn;
    const Result<std::unique_ptr<Desktop>> desktop = Desktop::open(workspace, options.outputs.empty());
    if (desktop) {
        const std::stop_callback on_signal(stop.token(), [&] { (*desktop)->close(); });
        run_desktop(**desktop, std::move(headset), workspace, options);
    } else if (headset && *headset) {
        worn = wear(**headset, workspace, stop.token());
    } else {
        return fail(desktop.error());
    }

    // The work is written even if the headset was lost.
    Result<> written = write_outputs(workspace, options);
    if (!desktop || stop.token().stop_requested() || !written) {
        const Result<> rescued = rescue(workspace);
        written = written ? rescued : written;
    }
    return worn ? written : worn;
}

} // namespace trihedra
