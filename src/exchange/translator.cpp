#include "exchange/translator.hpp"

#include "exchange/step.hpp"

namespace trihedra {

const StepTranslator step_translator{read_step, write_step};

} // namespace trihedra
