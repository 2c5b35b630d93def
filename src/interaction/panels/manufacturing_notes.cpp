#include "interaction/panels/manufacturing_notes.hpp"

#include "interaction/seat.hpp"
#include "interaction/typed_values.hpp"

namespace trihedra {
namespace {

constexpr std::size_t buttons_in_a_row = 3;

/// Asks for one argument of the action, and hands all of them to `then`.
void ask(Seat& seat, Action action, const std::string& name, std::string title, const Arguments& known,
         const std::function<void(const Arguments&)>& then) {
    const ArgumentInfo& wanted = *std::ranges::find(info(action).arguments, name, &ArgumentInfo::name);
    seat.prompt = Question{std::move(title), "", wanted.kind == ArgumentKind::text ? Keys::letters : Keys::numbers,
                           [&seat, &wanted, name, known, then](const std::string& typed) {
                               Arguments all = known;
                               all[name] = parse_argument(wanted, typed, seat.preferences().unit).value_or(typed);
                               then(all);
                           }};
}

Button asking_button(Seat& seat, std::string label, Action action, const std::string& name, const std::string& title,
                     const Arguments& known) {
    return {std::move(label), [=, &seat] {
                ask(seat, action, name, title, known,
                    [&seat, action](const Arguments& all) { seat.perform(action, all); });
            }};
}

Button tolerance_button(Seat& seat, std::string_view kind, const std::string& target) {
    return {label_of(kind), [&seat, kind, target] {
                const auto perform = [&seat](const Arguments& all) { seat.perform(Action::tolerance, all); };
                const bool of_form = kind == "size" || kind == "straightness" || kind == "flatness" ||
                                     kind == "circularity" || kind == "cylindricity";
                ask(seat, Action::tolerance, "value",
                    label_of(kind) + " of " + target + ", in " + symbol_of(seat.preferences().unit),
                    {{"kind", std::string(kind)}, {"target", target}},
                    [&seat, perform, of_form](const Arguments& so_far) {
                        of_form ? perform(so_far)
                                : ask(seat, Action::tolerance, "datums", "To datums, such as A B", so_far, perform);
                    });
            }};
}

} // namespace

std::vector<manufacturing::Note> making_notes(const Notes& notes) {
    std::vector<manufacturing::Note> found;
    if (const auto topic = notes.find(manufacturing::note_topic); topic != notes.end()) {
        for (const auto& [key, text] : topic->second) {
            found.push_back({key, text});
        }
    }
    return found;
}

Page specifying_rows(Seat& seat, const std::string& target) {
    const Arguments on{{"target", target}};
    Page page{Buttons{asking_button(seat, "Datum", Action::datum_letter, "letter", "Datum letter of " + target, on),
                      asking_button(seat, "Finish", Action::finish, "ra", "Finish of " + target + ", in µm Ra", on)}};
    if (target.starts_with("stock")) {
        const Arguments side{{"side", target == "stock" ? std::string("all") : target.substr(target.find('.') + 1)}};
        page.emplace_back(Buttons{
            asking_button(seat, "Condition", Action::stock, "condition", "Condition, such as sawn or rolled", side),
            asking_button(seat, "Material", Action::stock, "material", "Material", {})});
    }
    const std::span<const std::string_view> kinds = info(Action::tolerance).arguments.front().choices;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        if (i % buttons_in_a_row == 0) {
            page.emplace_back(Buttons());
        }
        std::get<Buttons>(page.back()).push_back(tolerance_button(seat, kinds[i], target));
    }
    return page;
}

void remove_specification(Seat& seat, const manufacturing::Specification& specification) {
    seat.perform(Action::note, {{"topic", std::string(manufacturing::note_topic)},
                                {"key", specification.target + "/" + specification.kind}});
}

} // namespace trihedra
