#include "modeling/process/child.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace trihedra {

Child::Child(KernelProcess process) {
    std::array<int, 2> ends{-1, -1};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
    channel.emplace(ends[0]);
    channel->set_patience(process.patience);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], Channel::inherited_socket);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    std::vector<char*> words;
    std::ranges::transform(process.command, std::back_inserter(words), [](std::string& word) { return word.data(); });
    words.push_back(nullptr);
    if (posix_spawn(&id_, words.front(), &files, nullptr, words.data(), environ) != 0) {
        id_ = 0;
    }
    posix_spawn_file_actions_destroy(&files);
    close(ends[1]);
}

Child::~Child() {
    if (id_ > 0) {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

} // namespace trihedra
