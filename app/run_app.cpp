#include "app/headset_beside_window.hpp"
#include "app/load.hpp"
#include "app/manufacturing.hpp"
#include "app/report.hpp"
#include "app/sharing.hpp"
#include "app/stop_signal.hpp"
#include "desktop/desktop.hpp"
#include "editor/session/autosave.hpp"
#include "editor/session/workspace.hpp"
#include "interaction/panels/manufacturing_pane.hpp"
#include "review/panes.hpp"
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

/// A guest joins first, so that what it plays goes to the host. A host shares what it has opened.
Result<> begin(Workspace& workspace, review::Session& session, const AppOptions& options) {
    return (options.join ? session.join(*options.join).get() : Result<>())
        .and_then([&] { return open_files(workspace, options); })
        .and_then([&] { return options.host ? session.host(host_options(options.share)).get() : Result<>(); })
        .map([&] {
            if (const review::Situation now = session.situation(); now.hosting) {
                print_links(*now.hosting, now.links_moved, false);
            } else if (now.joined) {
                fmt::print("Joined the review of {}, with a link to {}.\n", workspace.snapshot()->title,
                           role_name(now.role()));
                std::fflush(stdout);
            }
        });
}

/// Writing closes the open features, but a guest's are closed at the host.
void close_own_features(Workspace& workspace) {
    workspace.settle();
    const auto snapshot = workspace.snapshot();
    for (const auto& [author, status] : snapshot->statuses) {
        if (status.available.contains(Action::pause)) {
            workspace.perform(author, Action::pause);
        }
    }
    workspace.settle();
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
    const std::vector<std::filesystem::path> abandoned = abandoned_work(data_folder());
    Workspace workspace(*rules, own_kernel(), data_folder());
    workspace.submit([tolerance = options.mesh_tolerance.value_or(default_mesh_tolerance)](Editor& editor) {
        editor.model().mesh_tolerance = tolerance;
    });
    const Subscription warnings = print_warnings_of(workspace);
    review::Session session(workspace, surroundings(options.name));
    if (Result<> opened = begin(workspace, session, options); !opened) {
        workspace.discard_unsaved();
        return opened;
    }
    // Both the window and the headset start by framing the part that the files made.
    workspace.settle();

    PreferenceStore preferences(preferences_file());
    if (is_document_file(options.source.file) || is_step_source(options.source.file)) {
        preferences.change([&](Preferences& all) { all.remember(options.source.file); });
    }
    Studio studio{workspace, preferences};
    studio.panes.emplace_back([](Seat& seat) { return make_making_pane(seat, own_analyst()); });
    studio.panes.emplace_back([&](Seat& seat) { return review::make_comments_pane(seat, session); });
    studio.panes.emplace_back(
        [&](Seat& seat) { return review::make_share_pane(seat, session, host_options(options.share)); });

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
    if (session.situation().joined) {
        close_own_features(workspace);
    }
    const Result<> written = write_outputs(workspace, options);
    const Result<> ended = session.end().get();
    const Result<> left = leave(workspace);
    return !worn ? worn : !written ? written : !ended ? ended : left;
}

} // namespace trihedra
