#pragma once

#include "modeling/step_translator.hpp"
#include "part/feature.hpp"

#include <functional>

namespace trihedra {

/// The whole life of a process that KernelProcess::command starts: it builds what it is sent until its parent goes.
/// `on_feature` is called as work on each feature starts, once the parent has been told.
[[noreturn]] void serve_kernel(const StepTranslator& step, const std::function<void(const Feature&)>& on_feature = {});

} // namespace trihedra
