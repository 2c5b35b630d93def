#pragma once

namespace trihedra {

/// The application protocol that a STEP file declares. AP214 is the more widely read; AP242 succeeds it.
enum class StepSchema { ap214, ap242 };

} // namespace trihedra
