#include "desktop/file_errands.hpp"

#include <QFileDialog>
#include <QMessageBox>

namespace trihedra {
namespace {

constexpr int poll_ms = 30;

} // namespace

FileErrands::FileErrands(Workspace& workspace, QWidget* window) : workspace_(workspace), window_(window) {
    timer_.setInterval(poll_ms);
    QObject::connect(&timer_, &QTimer::timeout, [this] { finish_first(); });
}

void FileErrands::open(const std::filesystem::path& file, Then then) {
    start(workspace_.open(file), std::move(then));
}

void FileErrands::ask_to_open(Then then) {
    const QString name = QFileDialog::getOpenFileName(
        window_, "Open", {}, "Documents, STEP and ink (*.trihedra *.step *.stp *.json *.inkml);;All files (*)");
    if (!name.isEmpty()) {
        open(name.toStdString(), std::move(then));
    }
}

void FileErrands::ask_to_save(Then then) {
    ask_to_write("Save as", {"Trihedra document (*.trihedra)"}, std::move(then));
}

void FileErrands::ask_to_export() {
    ask_to_write("Export",
                 {"STEP AP214 (*.step)", "STEP AP242 (*.step)", "STL (*.stl)", "3MF (*.3mf)", "glTF (*.glb)",
                  "Recorded sketch (*.json)"},
                 {});
}

void FileErrands::ask_to_write(const QString& title, const QStringList& filters, Then then) {
    QFileDialog dialog(window_, title, "part");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto use_suffix_of = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1, 1).chopped(1));
    };
    use_suffix_of(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, use_suffix_of);
    if (dialog.exec() == QDialog::Accepted) {
        const StepSchema schema = dialog.selectedNameFilter().contains("AP242") ? StepSchema::ap242 : StepSchema::ap214;
        start(workspace_.export_to(dialog.selectedFiles().front().toStdString(), schema), std::move(then));
    }
}

void FileErrands::start(std::future<Result<>> result, Then then) {
    errands_.push_back({std::move(result), std::move(then)});
    timer_.start();
}

void FileErrands::finish_first() {
    if (errands_.empty()) {
        timer_.stop();
    } else if (errands_.front().result.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        Errand errand = std::move(errands_.front());
        errands_.erase(errands_.begin());
        if (const Result<> result = errand.result.get(); !result) {
            QMessageBox box(QMessageBox::Warning, "Trihedra", QString::fromStdString(result.error().message()),
                            QMessageBox::Ok, window_);
            box.setTextFormat(Qt::PlainText);
            box.exec();
        } else if (errand.then) {
            errand.then();
        }
    }
}

} // namespace trihedra
