#include "app/headset_beside_window.hpp"
#include "app/load.hpp"
#include "app/stop_signal.hpp"
#include "desktop/desktop.hpp"
#include "editor/keeper.hpp"
#include "editor/workspace.hpp"
#include "xr/headset.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

Result<> open_files(Workspace& workspace, const AppOptions& options) {
    // A document comes first, since it takes the place of whatever was opened before it.
    const Source& source = options.source;
    const auto files = is_document_file(source.file) ? std::array{source.file, source.onto, options.play}
                                                     : std::array{source.onto, source.file, options.play};
    for (const std::filesystem::path& file : files) {
        if (file.empty()) {
            continue;
        }
        std::error_code error;
        const bool is_new = file == source.file && is_document_file(file) && !std::filesystem::exists(file, error);
        if (Result<> opened = (is_new ? workspace.export_to(file) : workspace.open(file)).get(); !opened) {
            return opened;
        }
    }
    return {};
}

/// Tries every file, so that one bad name does not cost the work.
Result<> write_outputs(Workspace& workspace, const AppOptions& options) {
    Result<> all;
    for (const std::filesystem::path& output : options.outputs) {
        if (const Result<> written = workspace.export_to(output, schema_for(options.ap242)).get()) {
            fmt::print("Wrote {}\n", output.string());
        } else {
            all = written;
        }
    }
    return all;
}

std::filesystem::path unsaved_folder() {
    const char* data = std::getenv("XDG_DATA_HOME");
    const char* home = std::getenv("HOME");
    using Path = std::filesystem::path;
    return (data && *data ? Path(data) : Path(home ? home : ".") / ".local" / "share") / "trihedra";
}

/// Says where work that is in no file of the user's has been left. Other work needs no spare copy.
Result<> leave(Workspace& workspace) {
    workspace.settle();
    const Status status = workspace.status({});
    if (!status.unsaved) {
        workspace.discard_unsaved();
    } else if (status.file.empty() || status.file_is_named) {
        return fail("", status.notice);
    } else {
        fmt::print("Kept your work in {}\n", status.file.string());
    }
    return {};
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
    Headset::quieten_loader();
    const StopSignal stop;
    Result<std::unique_ptr<Headset>> headset = options.desktop ? std::unique_ptr<Headset>() : Headset::connect();
    if (!headset && options.vr) {
        return fail(headset.error());
    }
    const std::vector<std::filesystem::path> abandoned = abandoned_work(unsaved_folder());
    Workspace workspace(*rules, own_kernel(), unsaved_folder());
    if (Result<> opened = open_files(workspace, options); !opened) {
        workspace.discard_unsaved();
        return opened;
    }
    // Both the window and the headset start by framing the part that the files made.
    workspace.settle();

    PreferenceStore preferences(preferences_file());
    if (is_document_file(options.source.file) || is_step_file(options.source.file)) {
        preferences.change([&](Preferences& all) { all.remember(options.source.file); });
    }
    Studio studio{workspace, preferences};

    Result<> worn;
    const Result<std::unique_ptr<Desktop>> desktop = Desktop::open(studio, options.outputs.empty());
    if (desktop) {
        (*desktop)->offer_back(abandoned);
        const std::stop_callback on_signal(stop.token(), [&] { (*desktop)->close(); });
        run_with_headset(**desktop, std::move(headset), studio, !options.outputs.empty());
    } else if (headset && *headset) {
        for (const std::filesystem::path& file : abandoned) {
            fmt::print("Unsaved work from earlier opens with: trihedra {}\n", file.string());
        }
        worn = wear(**headset, studio, stop.token());
    } else {
        leave(workspace);
        return fail(desktop.error());
    }

    // The work is written even if the headset was lost.
    const Result<> written = write_outputs(workspace, options);
    const Result<> left = leave(workspace);
    return !worn ? worn : !written ? written : left;
}

} // namespace trihedra
