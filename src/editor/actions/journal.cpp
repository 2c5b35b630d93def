#include "editor/actions/journal.hpp"

#include <utility>

namespace trihedra {

void Journal::pack() {
    for (const RecordedStep& step : std::exchange(recent_, {})) {
        lines_.add(next_line(step, has_span_));
    }
}

std::string Journal::to_json() const {
    std::vector<std::string> lines = lines_.rows();
    bool has_span = has_span_;
    for (const RecordedStep& step : recent_) {
        lines.push_back(next_line(step, has_span));
    }
    return recording_of_lines(lines);
}

} // namespace trihedra
