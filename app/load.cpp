#include "app/load.hpp"

#include "exchange/translator.hpp"
#include "modeling/process/kernel_server.hpp"

namespace trihedra {
namespace {

Result<> take_in(Loaded& loaded, const std::filesystem::path& file, bool leave_open) {
    Editor& editor = *loaded.editor;
    if (is_step_source(file)) {
        return editor.model().import_step(file, "");
    }
    if (is_document_file(file)) {
        return DocumentFile::read(file).map([&](const DocumentContents& contents) { editor.load(contents); });
    }
    return read_recording(file).and_then([&](const Recording& recording) {
        if (!recording.steps.empty()) {
            loaded.last_view =
                std::visit([](const auto& input) { return input.viewpoint.view; }, recording.steps.back().input);
        }
        return editor.play(recording).map([&] {
            if (!leave_open) {
                editor.close_all();
            }
        });
    });
}

} // namespace

Result<Loaded> load(const Source& source, bool leave_open) {
    if (!source.onto.empty() && is_document_file(source.file)) {
        return fail(source.file.string(), "a document cannot be put onto another part", "export it as STEP first");
    }
    return load_rules(source.rules).and_then([&](Rulebook rules) {
        Loaded loaded{std::make_unique<Editor>(std::move(rules), nullptr, own_kernel())};
        return (source.onto.empty() ? Result<>() : take_in(loaded, source.onto, false))
            .and_then([&] { return take_in(loaded, source.file, leave_open); })
            .map([&] { return std::move(loaded); });
    });
}

KernelProcess own_kernel() {
    // This link holds even if the program is replaced on the disk while it runs.
    return {{"/proc/self/exe", std::string(kernel_word)}};
}

void run_kernel() {
    serve_kernel(step_translator);
}

} // namespace trihedra
