#include "editor/editor.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    static Editor editor(load_rules().value());
    editor.load({.session = std::string(bytes)});
    for (const auto& [author, session] : editor.sessions()) {
        editor.status(session);
    }
    const DocumentContents again{.ink = editor.loose_ink(), .session = editor.saved_session()};
    require(again.ink.empty() || !again.session.empty(), "ink in hand is stored with its session");
}
