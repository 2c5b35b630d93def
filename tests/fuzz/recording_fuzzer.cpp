#include "editor/actions/recording.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    const Result<Recording> recording = parse_recording(bytes, "sketch");
    require_value_or_one_line(recording);
    if (recording) {
        const Result<Recording> again = parse_recording(to_json(*recording), "saved");
        require(again && again->steps.size() == recording->steps.size(), "a sketch that is saved can be read again");
    }
}
