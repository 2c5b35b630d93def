#pragma once

#include "editor/workspace.hpp"

#include <QTimer>

class QWidget;

namespace trihedra {

/// Asks for files, hands them to the workspace, and reports a failure without ever waiting for the disk.
/// Each `then` is called if the errand succeeds.
class FileErrands {
public:
    using Then = std::function<void()>;

    FileErrands(Workspace& workspace, QWidget* window);

    void open(const std::filesystem::path& file, Then then);
    void ask_to_open(Then then);
    void ask_to_save(Then then = {});
    void ask_to_export();

private:
    struct Errand {
        std::future<Result<>> result;
        Then then;
    };

    void ask_to_write(const QString& title, const QStringList& filters, Then then);
    void start(std::future<Result<>> result, Then then);
    void finish_first();

    Workspace& workspace_;
    QWidget* window_;
    std::vector<Errand> errands_;
    QTimer timer_;
};

} // namespace trihedra
