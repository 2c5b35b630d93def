#include "app/load.hpp"

namespace trihedra {

Result<Loaded> load(const Source& source) {
    Result<Rulebook> rules = load_rules(source.rules);
    if (!rules) {
        return fail(rules.error());
    }
    Loaded loaded{std::make_unique<Editor>(std::move(*rules))};
    Editor& editor = *loaded.editor;
    const auto play = [&](const Sketch& sketch) {
        if (!sketch.steps.empty()) {
            loaded.last_view =
                std::visit([](const auto& input) { return input.viewpoint.view; }, sketch.steps.back().input);
        }
        return editor.play(sketch);
    };
    return (source.onto.empty() ? Result<>() : editor.model().import_step(source.onto, ""))
        .and_then([&] {
            return is_step_file(source.file) ? editor.model().import_step(source.file, "")
                                             : read_sketch(source.file).and_then(play);
        })
        .map([&] { return std::move(loaded); });
}

} // namespace trihedra
