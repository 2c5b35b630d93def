#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

namespace trihedra::testing {

/// A program that runs beside the test, with its environment. It is killed if it outlives this object.
class ChildProcess {
public:
    /// Standard output and error both go to the file `output`. Standard input stays open and silent.
    ChildProcess(std::vector<std::string> command, std::filesystem::path output);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    void signal(int number) const;

    /// The exit status, or 128 plus the signal that ended it.
    int wait();

    std::string output() const;

private:
    std::filesystem::path output_;
    pid_t id_ = 0;
    int input_ = -1;
    std::optional<int> status_;
};

} // namespace trihedra::testing
