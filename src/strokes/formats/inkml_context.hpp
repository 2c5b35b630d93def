#pragma once

#include "strokes/formats/inkml_elements.hpp"
#include "strokes/formats/inkml_trace.hpp"

namespace trihedra::inkml {

/// What holds for the traces that name a context element or follow it. The nodes are kept for those who inherit.
struct Context {
    TraceFormat format;
    double start = 0; ///< ms; the time of its timestamp
    pugi::xml_node format_element;
    pugi::xml_node source_element;
};

/// Reads each context element once, however many traces refer to it.
class Contexts {
public:
    explicit Contexts(const References& references) : references_(references) {}

    /// The context that the element's contextRef names, or `otherwise` if it has none.
    Result<Context> named_by(pugi::xml_node element, const Context& otherwise, int depth = 0);

    /// `current` as a context, traceFormat or inkSource element among the traces changes it.
    Result<Context> changed_by(pugi::xml_node element, const Context& current);

private:
    Result<Context> read(pugi::xml_node element, const Context& inherited, int depth);
    Result<double> time_of(pugi::xml_node timestamp) const;

    const References& references_;
    std::map<pugi::xml_node, Context> known_;
};

} // namespace trihedra::inkml
