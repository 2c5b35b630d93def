#include "app/commands.hpp"
#include "app/stop_signal.hpp"
#include "editor/editor.hpp"
#include "editor/workspace.hpp"
#include "xr/headset.hpp"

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

/// Null if the app is to go on without one.
Result<std::unique_ptr<Headset>> find_headset(const AppOptions& options) {
    if (options.desktop) {
        return nullptr;
    }
    Result<std::unique_ptr<Headset>> headset = Headset::connect();
    if (!headset && !options.vr) {
        fmt::print(stderr, "No headset: {}\n", Failure{"", headset.error().cause, headset.error().remedy}.message());
        return nullptr;
    }
    return headset;
}

Result<> wear(std::unique_ptr<Headset> headset, Workspace& workspace, const AppOptions& options,
              const std::stop_token& stop) {
    fmt::print("Sketching in {}. Ctrl+C finishes{}.\n", headset->info().name,
               options.outputs.empty() ? "; without -o nothing is written" : "");
    std::fflush(stdout);
    // The model is placed around the part that the files made.
    workspace.settle();
    return headset->run(workspace, stop);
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
    Result<std::unique_ptr<Headset>> headset = find_headset(options);
    if (!headset) {
        return fail(headset.error());
    }
    Workspace workspace(*rules);
    if (Result<> opened = open_files(workspace, options); !opened) {
        return opened;
    }
    // The work is written even if the headset was lost.
    const Result<> worn = *headset ? wear(std::move(*headset), workspace, options, stop.token()) : Result<>();
    const Result<> written = write_outputs(workspace, options);
    return worn ? written : worn;
}

} // namespace trihedra
