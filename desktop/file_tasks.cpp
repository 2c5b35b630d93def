#include "desktop/file_tasks.hpp"

#include "desktop/panels/key_panel.hpp"
#include "desktop/theme.hpp"
#include "interaction/controls.hpp"

#include <QFileDialog>
#include <QGridLayout>
#include <QMessageBox>

namespace trihedra {
namespace {

constexpr int poll_ms = 30;

QString filter_for(const FileType& type) {
    QStringList patterns;
    for (const std::string& extension : type.extensions) {
        patterns << "*" + to_qt(extension);
    }
    return to_qt(type.label) + " (" + patterns.join(' ') + ")";
}

} // namespace

FileTasks::FileTasks(Seat& seat, QWidget* window, Then on_opened)
    : seat_(seat), window_(window), on_opened_(std::move(on_opened)) {
    timer_.setInterval(poll_ms);
    QObject::connect(&timer_, &QTimer::timeout, [this] { finish_first(); });
}

void FileTasks::ask(const FileQuestion& question) {
    const std::filesystem::path suggested = suggested_file(seat_);
    QFileDialog dialog(window_, to_qt(question.title));
    dialog.setOption(QFileDialog::DontUseNativeDialog, for_a_pen && question.writing);
    dialog.setDirectory(to_qt(suggested.parent_path().string()));
    QStringList filters;
    std::ranges::transform(question.types, std::back_inserter(filters), filter_for);
    const auto type_of = [&](const QString& filter) {
        return question.types.at(std::max<qsizetype>(filters.indexOf(filter), 0));
    };
    if (question.writing) {
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setNameFilters(filters);
        dialog.selectFile(to_qt(suggested.filename().string()));
        const auto use_suffix_of = [&](const QString& filter) {
            dialog.setDefaultSuffix(to_qt(type_of(filter).extensions.front()));
        };
        use_suffix_of(filters.front());
        QObject::connect(&dialog, &QFileDialog::filterSelected, use_suffix_of);
    } else {
        dialog.setFileMode(QFileDialog::ExistingFile);
        dialog.setNameFilters(filters + QStringList("All files (*)"));
    }
    if (auto* grid = qobject_cast<QGridLayout*>(dialog.layout()); grid && for_a_pen && question.writing) {
        grid->addWidget(new KeyPanel(Keys::letters), grid->rowCount(), 0, 1, -1);
        dialog.resize(dialog.sizeHint().expandedTo({640, 580}));
    }
    if (dialog.exec() == QDialog::Accepted) {
        question.answer(dialog.selectedFiles().front().toStdString(), type_of(dialog.selectedNameFilter()));
    }
}

void FileTasks::open(const std::filesystem::path& file) {
    const auto go_on = [this, file] {
        start(seat_.workspace().open(file), [this, file] {
            awaits_part_ = true;
            if (seat_.workspace().status(seat_.author()).file_is_named || !is_document_file(file)) {
                remember_file(seat_, file, true);
            }
        });
    };
    // Only a document takes the place of the work.
    is_document_file(file) ? after_saving(go_on) : go_on();
}

void FileTasks::start_new() {
    after_saving([this] { start(seat_.workspace().start_new(), {}); });
}

void FileTasks::ask_to_open() {
    ask({"Open", types_to_open(), false, [this](const std::filesystem::path& file, const FileType&) { open(file); }});
}

void FileTasks::save() {
    if (const Status& status = seat_.status(); status.unsaved || !status.file_is_named) {
        ask_to_save();
    } else {
        seat_.notify("Every change is saved as you make it");
    }
}

void FileTasks::ask_to_save(const Then& then) {
    ask_to_write("Save as", types_to_save(), then);
}

void FileTasks::ask_to_export() {
    ask_to_write("Export", types_to_export(), {});
}

void FileTasks::after_saving(const Then& then) {
    if (!seat_.workspace().status(seat_.author()).unsaved) {
        then();
        return;
    }
    const auto answer =
        QMessageBox::question(window_, "Trihedra", "Save your work first?",
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (answer == QMessageBox::Save) {
        ask_to_save(then);
    } else if (answer == QMessageBox::Discard) {
        seat_.workspace().discard_unsaved();
        then();
    }
}

void FileTasks::ask_to_write(const std::string& title, std::vector<FileType> types, const Then& then) {
    ask({title, std::move(types), true, [&](const std::filesystem::path& file, const FileType& type) {
             seat_.notify({});
             start(seat_.workspace().export_to(file, schema_of(type)), [this, file, then] {
                 remember_file(seat_, file, false);
                 if (then) {
                     then();
                 }
             });
         }});
}

void FileTasks::start(std::future<Result<>> result, Then then) {
    tasks_.start(std::move(result), std::move(then));
    timer_.start();
}

void FileTasks::finish_first() {
    if (awaits_part_ && !seat_.workspace().progress()) {
        awaits_part_ = false;
        on_opened_();
    } else if (tasks_.empty() && !awaits_part_) {
        timer_.stop();
    } else if (const Result<> result = tasks_.finish_first(); !result && result.error().cause != cancelled_cause) {
        QMessageBox box(QMessageBox::Warning, "Trihedra", to_qt(result.error().message()), QMessageBox::Ok, window_);
        box.setTextFormat(Qt::PlainText);
        box.exec();
    }
}

} // namespace trihedra
