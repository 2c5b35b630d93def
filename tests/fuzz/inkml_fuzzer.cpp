#include "strokes/formats/inkml.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    const auto traces = parse_inkml(bytes, "ink");
    require_value_or_one_line(traces);
    for (const InkmlStroke& trace : traces.value_or(std::vector<InkmlStroke>())) {
        for (const InkSample& sample : trace.stroke.samples) {
            require(sample.at.allFinite() && std::isfinite(sample.time.value_or(0)), "a sample is finite");
            require(sample.pressure >= 0 && sample.pressure <= 1, "pressure is a share");
        }
    }
}
