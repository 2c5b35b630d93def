#include "child_process.hpp"

#include "base/files.hpp"
#include "patience.hpp"

#include <array>
#include <csignal>
#include <system_error>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace trihedra::testing {

ChildProcess::ChildProcess(std::vector<std::string> command, std::filesystem::path output)
    : output_(std::move(output)) {
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) {
        arguments[i] = command[i].data();
    }
    std::array<int, 2> pipe_ends{};
    if (pipe2(pipe_ends.data(), O_CLOEXEC) != 0) {
        throw std::system_error(errno, std::generic_category(), "pipe");
    }
    input_ = pipe_ends[1];

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, pipe_ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output_.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0644);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    const int error = posix_spawn(&id_, arguments[0], &files, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    close(pipe_ends[0]);
    if (error != 0) {
        close(input_);
        throw std::system_error(error, std::generic_category(), command[0]);
    }
}

ChildProcess::~ChildProcess() {
    if (!status_) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    close(input_);
}

void ChildProcess::signal(int number) const {
    if (!status_) {
        kill(id_, number);
    }
}

int ChildProcess::wait() {
    if (!status_) {
        int raw = 0;
        wait_until("the program exits", [&] { return waitpid(id_, &raw, WNOHANG) == id_; });
        status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
    }
    return *status_;
}

std::string ChildProcess::output() const {
    return read_file(output_, UINTMAX_MAX).value_or("");
}

} // namespace trihedra::testing
