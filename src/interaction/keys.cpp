#include "interaction/keys.hpp"

#include <cctype>

namespace trihedra {

std::vector<Buttons> Keyboard::rows(const std::function<void(const Typed&)>& type) {
    const auto key = [&](std::string label, const std::string& text) {
        return Button{std::move(label), [this, type, text] {
                          capitals_ = false;
                          type({text});
                      }};
    };
    const auto row = [&](std::string_view characters, std::initializer_list<Button> more = {}) {
        Buttons buttons;
        for (const char character : characters) {
            const std::string text(1, capitals_ ? static_cast<char>(std::toupper(character)) : character);
            buttons.push_back(key(text, text));
        }
        buttons.insert(buttons.end(), more);
        return buttons;
    };
    const Button backspace{"⌫", [type] { type({.backspace = true}); }};
    if (keys_ == Keys::numbers) {
        return {
            row("789/(", {backspace}), row("456*)", {key("mm", " mm")}), row("123-;", {key("in", " in")}),
            row("0.", {key("space", " "), key("+", "+"), key("°", "°"), {"abc", [this] { keys_ = Keys::letters; }}})};
    }
    return {row("qwertyuiop"),
            row("asdfghjkl", {backspace}),
            row("zxcvbnm_-?"),
            {{"⇧", [this] { capitals_ = !capitals_; }, capitals_},
             {"123", [this] { keys_ = Keys::numbers; }},
             key("space", " "),
             key(",", ","),
             key(".", "."),
             key(":", ":"),
             key("#", "#"),
             key("=", "="),
             key("&", "&")}};
}

} // namespace trihedra
