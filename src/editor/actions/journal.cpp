#include "editor/actions/journal.hpp"

#include <utility>

namespace trihedra {

void Journal::pack() {
    for (const RecordedStep& step : std::exchange(recent_, {})) {
        lines_.add(trihedra::to_json(step));
    }
}

std::string Journal::to_json() const {
    std::vector<std::string> lines = lines_.rows();
    for (const RecordedStep& step : recent_) {
        lines.push_back(trihedra::to_json(step));
    }
    return recording_of_lines(lines);
}

} // namespace trihedra
