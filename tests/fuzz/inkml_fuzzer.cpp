#include "strokes/inkml.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    const Result<Sketch> sketch = parse_inkml(bytes, "ink");
    require_value_or_one_line(sketch);
    for (const SketchStep& step : sketch.value_or(Sketch()).steps) {
        for (const InkSample& sample : std::get<Stroke>(step.input).samples) {
            require(sample.at.allFinite() && std::isfinite(sample.time.value_or(0)), "a sample is finite");
            require(sample.pressure >= 0 && sample.pressure <= 1, "pressure is a share");
        }
    }
}
