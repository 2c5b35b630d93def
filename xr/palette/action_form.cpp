#include "interaction/typed_values.hpp"
#include "xr/palette/sheets.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

constexpr std::array<std::string_view, 2> flag_choices{"no", "yes"};

class ActionForm : public Sheet {
public:
    ActionForm(Seat& seat, Action action) : seat_(seat), action_(info(action)), texts_(action_.arguments.size()) {}

    std::string title() const override { return std::string(action_.label); }

    Page page() override {
        Page page;
        for (std::size_t i = 0; i < texts_.size(); ++i) {
            const ArgumentInfo& argument = action_.arguments[i];
            if (argument.name != "feature" && !argument.is_picked()) {
                const std::string shown =
                    texts_[i].empty() ? placeholder(argument, seat_.preferences().unit) : texts_[i];
                page.emplace_back(Entry{label_of(argument.name), shown, [this, i] { edit(i); }});
            }
        }
        page.emplace_back(Buttons{{"Apply", [this] { apply(); }, true}});
        if (page.size() < 5) {
            page.insert(page.begin(), Paragraph{std::string(action_.description)});
        }
        return page;
    }

private:
    void edit(std::size_t index) {
        const ArgumentInfo& argument = action_.arguments[index];
        std::string& text = texts_[index];
        if (argument.kind == ArgumentKind::flag || argument.kind == ArgumentKind::choice) {
            const std::span choices = argument.kind == ArgumentKind::flag
                                          ? std::span<const std::string_view>(flag_choices)
                                          : argument.choices;
            const auto now = static_cast<std::size_t>(std::ranges::find(choices, text) - choices.begin());
            text = choices[now + 1 < choices.size() ? now + 1 : 0];
            return;
        }
        seat_.prompt = Question{label_of(argument.name) + ": " + placeholder(argument, seat_.preferences().unit), text,
                                argument.kind == ArgumentKind::text ? Keys::letters : Keys::numbers,
                                [&text](const std::string& typed) { text = typed; }};
    }

    void apply() {
        ActionCall call{std::string(action_.id)};
        for (std::size_t i = 0; i < texts_.size(); ++i) {
            if (const auto value = parse_argument(action_.arguments[i], texts_[i], seat_.preferences().unit)) {
                call.arguments.emplace(action_.arguments[i].name, *value);
            }
        }
        if (const Result<Action> checked = check_call(call)) {
            seat_.perform(*checked, call.arguments);
            finished = true;
        } else {
            seat_.notify(checked.error().message());
        }
    }

    Seat& seat_;
    const ActionInfo& action_;
    std::vector<std::string> texts_;
};

} // namespace

std::unique_ptr<Sheet> make_action_form(Seat& seat, Action action) {
    return std::make_unique<ActionForm>(seat, action);
}

} // namespace trihedra::xr
