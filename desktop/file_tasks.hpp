#pragma once

#include "interaction/pending_tasks.hpp"
#include "interaction/seat.hpp"

#include <QTimer>

class QWidget;

namespace trihedra {

/// Asks for files, hands them to the workspace, and reports a failure without ever waiting for the disk.
/// Each `then` is called if the errand succeeds.
class FileTasks {
public:
    using Then = std::function<void()>;

    /// `on_opened` is called once a file that was opened has been built.
    FileTasks(Seat& seat, QWidget* window, Then on_opened);

    /// Dialogs get keys for a pen to type with.
    bool for_a_pen = false;

    void ask(const FileQuestion& question);

    void open(const std::filesystem::path& file);
    void start_new();
    void ask_to_open();
    void save();
    void ask_to_save(const Then& then = {});
    void ask_to_export();

    /// Goes on once the work in hand is saved or given up.
    void after_saving(const Then& then);

private:
    void ask_to_write(const std::string& title, std::vector<FileType> types, const Then& then);
    void start(std::future<Result<>> result, Then then);
    void finish_first();

    Seat& seat_;
    QWidget* window_;
    Then on_opened_;
    bool awaits_part_ = false;
    PendingTasks tasks_;
    QTimer timer_;
};

} // namespace trihedra
