#pragma once

#include "strokes/formats/inkml_elements.hpp"
#include "strokes/formats/inkml_trace.hpp"

namespace trihedra::inkml {

/// Reads a traceFormat element, at the resolutions of an inkSource element. Either may be null.
Result<TraceFormat> read_format(pugi::xml_node format, pugi::xml_node source);

} // namespace trihedra::inkml
