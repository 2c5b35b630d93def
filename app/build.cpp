#include "app/load.hpp"
#include "app/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

Result<> check_outputs(const BuildOptions& options) {
    for (const std::filesystem::path& output : options.outputs) {
        if (Result<> known = Editor::check_export_type(output); !known) {
            return known;
        }
        for (const std::filesystem::path& input : {options.source.file, options.source.onto}) {
            if (std::error_code error; std::filesystem::equivalent(input, output, error)) {
                return fail(output.string(), "writing it would overwrite the input", "choose another name");
            }
        }
    }
    return {};
}

Result<> write_outputs(Editor& editor, const BuildOptions& options) {
    for (const std::filesystem::path& output : options.outputs) {
        if (is_solid_file(output) && editor.model().part()->solids == 0) {
            const Json report = part_report(editor);
            const std::vector<BuiltFeature> features = editor.model().part()->features;
            const auto failed =
                std::ranges::find_if(features, [](const BuiltFeature& built) { return built.failure.has_value(); });
            return fail(options.source.file.string(), "it makes no solid to write",
                        failed == features.end() ? report.value("hint", "") : failed->failure->message());
        }
        if (Result<> written = editor.export_to(output, schema_for(options.ap242)); !written) {
            return written;
        }
    }
    return {};
}

} // namespace

Result<> run_build(const BuildOptions& options) {
    return check_outputs(options).and_then([&] { return load(options.source); }).and_then([&](const Loaded& loaded) {
        Editor& editor = *loaded.editor;
        editor.model().mesh_tolerance = options.mesh_tolerance.value_or(default_mesh_tolerance);

        return write_outputs(editor, options).map([&] {
            if (options.json) {
                print_json(part_report(editor));
                return;
            }
            print_part(editor, options.why);
            for (const std::filesystem::path& output : options.outputs) {
                fmt::print("Wrote {}\n", output.string());
            }
        });
    });
}

} // namespace trihedra
