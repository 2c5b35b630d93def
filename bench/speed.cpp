#include "measures.hpp"

#include <fmt/format.h>

/// Takes one measure by name, and prints its figures as a JSON object. scripts/bench runs each in a process of its own.
int main(int count, char** words) {
    using namespace trihedra::bench;
    const std::map<std::string, void (*)(Figures&)> measures{
        {"commit", measure_commits}, {"edit", measure_edit}, {"open", measure_opening}, {"ghost", measure_ghosts},
        {"drag", measure_dragging},  {"undo", measure_undo}, {"frame", measure_frames}, {"memory", measure_memory}};
    if (count != 2 || !measures.contains(words[1])) {
        std::fputs("usage: bench_speed commit|edit|open|ghost|drag|undo|frame|memory\n", stderr);
        return 2;
    }
    try {
        Figures figures;
        measures.at(words[1])(figures);
        std::vector<std::string> members;
        for (const auto& [name, value] : figures) {
            members.push_back(fmt::format(R"("{}": {:.4g})", name, value));
        }
        fmt::print("{{{}}}\n", fmt::join(members, ", "));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench_speed: %s\n", error.what());
        return 1;
    }
}
