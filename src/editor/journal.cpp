#include "editor/journal.hpp"

#include <utility>

namespace trihedra {

void Journal::pack() {
    for (const SketchStep& step : std::exchange(recent_, {})) {
        lines_.add(trihedra::to_json(step));
    }
}

std::string Journal::to_json() const {
    std::vector<std::string> lines = lines_.rows();
    for (const SketchStep& step : recent_) {
        lines.push_back(trihedra::to_json(step));
    }
    return sketch_of_lines(lines);
}

} // namespace trihedra
