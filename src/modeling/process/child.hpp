#pragma once

#include "modeling/process/channel.hpp"
#include "modeling/process/kernel_process.hpp"
#include "part/feature.hpp"

#include <sys/types.h>

namespace trihedra {

/// A child process with a channel to it. If it could not be started, the channel is closed at the far end.
class Child {
public:
    explicit Child(KernelProcess process);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    std::optional<Channel> channel;
    std::vector<Feature> features; ///< the list that it was last sent

private:
    pid_t id_ = 0;
};

} // namespace trihedra
