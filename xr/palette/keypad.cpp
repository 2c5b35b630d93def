#include "interaction/keys.hpp"
#include "xr/palette/sheets.hpp"

namespace trihedra::xr {
namespace {

/// Bytes. A long text shows its end, which is where the typing goes.
constexpr std::size_t longest_shown = 36;

bool continues_a_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

class Keypad : public Sheet {
public:
    explicit Keypad(Question question) : question_(std::move(question)), keyboard_(question_.keys) {}

    std::string title() const override { return question_.title; }

    Page page() override {
        std::string& text = question_.text;
        std::size_t first = text.size() - std::min(text.size(), longest_shown);
        for (; first > 0 && continues_a_character(text[first]); --first) {
        }
        // As in any field, the old text is selected until the first key replaces it. Pointing at it keeps it.
        Page page{Entry{(first > 0 ? "…" : "") + text.substr(first) + (selected_ && !text.empty() ? "" : "|"), "",
                        [this] { selected_ = false; }, selected_ && !text.empty()}};
        for (Buttons& row : keyboard_.rows([this](const Keyboard::Typed& typed) { type(typed); })) {
            page.emplace_back(std::move(row));
        }
        page.emplace_back(Buttons{{"Clear", [&text] { text.clear(); }},
                                  {"Enter",
                                   [this] {
                                       finished = true;
                                       question_.answer(question_.text);
                                   },
                                   true}});
        return page;
    }

private:
    void type(const Keyboard::Typed& typed) {
        std::string& text = question_.text;
        if (std::exchange(selected_, false) && !typed.backspace) {
            text.clear();
        }
        for (bool more = typed.backspace; more && !text.empty(); text.pop_back()) {
            more = continues_a_character(text.back());
        }
        text += typed.text;
    }

    Question question_;
    Keyboard keyboard_;
    bool selected_ = true;
};

} // namespace

std::unique_ptr<Sheet> make_keypad(Question question) {
    return std::make_unique<Keypad>(std::move(question));
}

} // namespace trihedra::xr
