#include "desktop/panels/argument_dialog.hpp"

#include "desktop/panels/key_panel.hpp"
#include "desktop/theme.hpp"
#include "interaction/typed_values.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace trihedra {
namespace {

/// Reads a field's value; nothing if it was left empty.
using Reader = std::function<std::optional<Argument>()>;

QDialogButtonBox* add_buttons(QDialog& dialog, QFormLayout& form) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form.addRow(new KeyPanel(Keys::numbers));
    form.addRow(buttons);
    dialog.setMinimumWidth(380);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

Reader add_field(QFormLayout& form, const ArgumentInfo& argument, Unit unit) {
    if (argument.name == "feature" || argument.is_picked()) {
        return [] { return std::nullopt; }; // the seat knows which
    }
    const QString label = to_qt(label_of(argument.name));
    if (argument.kind == ArgumentKind::flag) {
        auto* box = new QCheckBox;
        form.addRow(label, box);
        return [box] { return box->isChecked(); };
    }
    if (argument.kind == ArgumentKind::choice) {
        auto* list = new QComboBox;
        for (const std::string_view choice : argument.choices) {
            list->addItem(to_qt(choice));
        }
        form.addRow(label, list);
        return [list] { return list->currentText().toStdString(); };
    }
    auto* line = new QLineEdit;
    line->setPlaceholderText(to_qt(placeholder(argument, unit)));
    form.addRow(label, line);
    return [line, &argument, unit] { return parse_argument(argument, line->text().toStdString(), unit); };
}

} // namespace

std::optional<Arguments> ask_arguments(const ActionInfo& action, Unit unit, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(to_qt(action.label));
    auto& form = *new QFormLayout(&dialog);
    form.addRow(new QLabel(to_qt(action.description)));
    std::vector<Reader> readers;
    readers.reserve(action.arguments.size());
    for (const ArgumentInfo& argument : action.arguments) {
        readers.push_back(add_field(form, argument, unit));
    }
    QLabel* complaint = make_label("quiet");
    form.addRow(complaint);

    ActionCall call{std::string(action.id)};
    QObject::connect(add_buttons(dialog, form), &QDialogButtonBox::accepted, &dialog, [&] {
        call.arguments.clear();
        for (std::size_t i = 0; i < readers.size(); ++i) {
            if (const std::optional<Argument> value = readers[i]()) {
                call.arguments.emplace(action.arguments[i].name, *value);
            }
        }
        if (const Result<Action> checked = check_call(call)) {
            dialog.accept();
        } else {
            complaint->setText(to_qt(checked.error().message()));
        }
    });
    return dialog.exec() == QDialog::Accepted ? std::optional(call.arguments) : std::nullopt;
}

std::vector<DimensionInput> ask_values(const FeatureSummary& feature, Unit unit, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(to_qt(feature.heading()));
    auto& form = *new QFormLayout(&dialog);
    std::vector<QLineEdit*> fields;
    fields.reserve(feature.values.size());
    for (const DimensionValue& value : feature.values) {
        form.addRow(to_qt(value.label), fields.emplace_back(new QLineEdit(to_qt(field_text(value, unit)))));
    }
    QObject::connect(add_buttons(dialog, form), &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    const bool accepted = dialog.exec() == QDialog::Accepted;
    std::vector<DimensionInput> changed;
    for (std::size_t i = 0; i < fields.size() && accepted; ++i) {
        if (const std::string text = fields[i]->text().toStdString(); text != field_text(feature.values[i], unit)) {
            changed.push_back({feature.values[i].id, as_expression(feature.values[i].quantity, text, unit)});
        }
    }
    return changed;
}

} // namespace trihedra
