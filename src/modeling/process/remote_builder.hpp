#pragma once

#include "modeling/builder.hpp"
#include "modeling/process/kernel_process.hpp"

#include <functional>

namespace trihedra {

/// A builder in a child process. When the child dies or hangs it is started again, and the feature that it was
/// working on is marked as failed for as long as that feature stays as it is.
std::unique_ptr<Builder> make_remote_builder(KernelProcess process, std::function<void(FeatureId)> on_feature);

} // namespace trihedra
