#include "app/commands.hpp"
#include "editor/editor.hpp"
#include "editor/workspace.hpp"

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

} // namespace

Result<> run_app(const AppOptions& options) {
    for (const std::filesystem::path& output : options.outputs) {
        if (Result<> known = Editor::check_export_type(output); !known) {
            return known;
        }
    }
    return load_rules(options.source.rules).and_then([&](const Rulebook& rules) {
        Workspace workspace(rules);
        return open_files(workspace, options).and_then([&] { return write_outputs(workspace, options); });
    });
}

} // namespace trihedra
