#include "app/load.hpp"
#include "app/report.hpp"
#include "editor/session/autosave.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {

Result<> run_set(const std::filesystem::path& file, const std::vector<std::string>& assignments, bool json) {
    std::vector<Assignment> parsed;
    for (const std::string& text : assignments) {
        const std::size_t equals = text.find('=');
        parsed.push_back({text.substr(0, equals), text.substr(equals + 1)});
    }
    Editor editor(load_rules().value(), nullptr, own_kernel());
    Autosave autosave(editor);
    return autosave.open(file)
        .and_then([&] {
            return editor.set("", parsed).map_error([&](const Failure& failure) {
                return Failure{file.string(), failure.message()};
            });
        })
        .and_then([&] { return autosave.keep(); })
        .map([&] { json ? print_json(part_report(editor)) : print_part(editor, false); });
}

} // namespace trihedra
