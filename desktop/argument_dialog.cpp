#include "desktop/argument_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>

namespace trihedra {
namespace {

/// Reads a field's value; nothing if it was left empty.
using Reader = std::function<std::optional<Argument>()>;

QString text_of(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString placeholder(const ArgumentInfo& argument) {
    const char* form = "mm";
    switch (argument.kind) {
    case ArgumentKind::index:
        form = "a whole number";
        break;
    case ArgumentKind::text:
        form = "wall, or f1.height";
        break;
    case ArgumentKind::value:
        form = "12,5 or 1/2 in or 2*wall";
        break;
    case ArgumentKind::angle:
        form = "degrees";
        break;
    case ArgumentKind::point2:
        form = "x y";
        break;
    case ArgumentKind::point3:
        form = "x y z";
        break;
    case ArgumentKind::points2:
        form = "x y; x y; x y";
        break;
    default:
        break;
    }
    return QString(form) + (argument.required ? "" : " (optional)");
}

/// Numbers are parted by spaces, semicolons or a comma with a space, which leaves a bare comma free to be a decimal
/// one. Text that is not numbers is passed on as text, for the action's own check to refuse.
std::optional<Argument> parse(const QString& text) {
    std::vector<double> numbers;
    for (QString word : text.split(QRegularExpression(R"(,\s|[\s;])"), Qt::SkipEmptyParts)) {
        bool is_number = false;
        numbers.push_back(word.replace(',', '.').toDouble(&is_number));
        if (!is_number) {
            return text.toStdString();
        }
    }
    if (numbers.empty()) {
        return std::nullopt;
    }
    return numbers.size() == 1 ? Argument(numbers.front()) : Argument(numbers);
}

QString label_of(std::string_view name) {
    QString label = text_of(name).replace('_', ' ');
    label[0] = label[0].toUpper();
    return label;
}

QDialogButtonBox* add_buttons(QDialog& dialog, QFormLayout& form) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form.addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

Reader add_field(QFormLayout& form, const ArgumentInfo& argument, const Arguments& given) {
    if (const auto known = given.find(argument.name); known != given.end()) {
        return [value = known->second] { return value; };
    }
    const QString label = label_of(argument.name);
    if (argument.kind == ArgumentKind::flag) {
        auto* box = new QCheckBox;
        form.addRow(label, box);
        return [box] { return box->isChecked(); };
    }
    if (argument.kind == ArgumentKind::choice) {
        auto* list = new QComboBox;
        for (const std::string_view choice : argument.choices) {
            list->addItem(text_of(choice));
        }
        form.addRow(label, list);
        return [list] { return list->currentText().toStdString(); };
    }
    auto* line = new QLineEdit;
    line->setPlaceholderText(placeholder(argument));
    form.addRow(label, line);
    if (argument.kind == ArgumentKind::text || argument.kind == ArgumentKind::value) {
        return [line] { return line->text().toStdString(); };
    }
    return [line] { return parse(line->text()); };
}

} // namespace

std::optional<Arguments> ask_arguments(const ActionInfo& action, const Arguments& given, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(text_of(action.label));
    auto& form = *new QFormLayout(&dialog);
    form.addRow(new QLabel(text_of(action.description)));
    std::vector<Reader> readers;
    readers.reserve(action.arguments.size());
    for (const ArgumentInfo& argument : action.arguments) {
        readers.push_back(add_field(form, argument, given));
    }
    auto* complaint = new QLabel;
    complaint->setObjectName("quiet");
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
            complaint->setText(QString::fromStdString(checked.error().message()));
        }
    });
    return dialog.exec() == QDialog::Accepted ? std::optional(call.arguments) : std::nullopt;
}

std::vector<NamedValue> ask_values(const FeatureSummary& feature, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QString::fromStdString(feature.id + "  " + feature.title));
    auto& form = *new QFormLayout(&dialog);
    std::vector<QLineEdit*> fields;
    fields.reserve(feature.values.size());
    for (const auto& [name, text, number] : feature.values) {
        form.addRow(label_of(name), fields.emplace_back(new QLineEdit(QString::fromStdString(text))));
    }
    QObject::connect(add_buttons(dialog, form), &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    const bool accepted = dialog.exec() == QDialog::Accepted;
    std::vector<NamedValue> changed;
    for (std::size_t i = 0; i < fields.size() && accepted; ++i) {
        if (const std::string text = fields[i]->text().toStdString(); text != feature.values[i].text) {
            changed.push_back({feature.values[i].name, text});
        }
    }
    return changed;
}

} // namespace trihedra
