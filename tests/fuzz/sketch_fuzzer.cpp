#include "strokes/sketch_file.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    const Result<Sketch> sketch = parse_sketch(bytes, "sketch");
    require_value_or_one_line(sketch);
    if (sketch) {
        const Result<Sketch> again = parse_sketch(to_json(*sketch), "saved");
        require(again && again->steps.size() == sketch->steps.size(), "a sketch that is saved can be read again");
    }
}
