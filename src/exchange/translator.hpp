#pragma once

#include "modeling/step_translator.hpp"

namespace trihedra {

/// `read_step` and `write_step`, for those who start a kernel without including Open CASCADE.
extern const StepTranslator step_translator;

} // namespace trihedra
