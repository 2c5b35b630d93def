// Writes the generated sketches behind assets/samples and the manual's pictures: write_sketches FOLDER [air] [SEED]
#include "base/files.hpp"
#include "shorthands.hpp"

#include <iostream>

using namespace trihedra;
using namespace trihedra::testing;

int main(int argc, char** argv) {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.empty()) {
        std::cerr << "usage: write_sketches FOLDER [pen|air] [SEED]\n";
        return 2;
    }
    const Medium medium = words.size() > 1 && words[1] == "air" ? Medium::air : Medium::pen;
    const auto seed = static_cast<unsigned>(words.size() > 2 ? std::strtoul(words[2].c_str(), nullptr, 10) : 1);
    bool written = true;
    const auto write = [&](std::string_view id, void (*draw)(Hand&), const Habits& habits) {
        Hand hand(habits);
        draw(hand);
        written =
            write_file(std::filesystem::path(words[0]) / (std::string(id) + ".json"), to_json(hand.recording())) &&
            written;
    };
    for (const Shorthand& shorthand : shorthands()) {
        write(shorthand.id, shorthand.draw, {.medium = medium, .seed = seed});
    }
    for (const Sample& sample : samples()) {
        write(sample.id, sample.draw, {.medium = medium, .seed = seed, .wobble = 0.5, .sample_interval = 25});
    }
    write("paper-cube", draw_paper_cube, {.seed = seed, .wobble = 2, .timed = false});
    write("paper-cylinder", draw_paper_cylinder, {.seed = seed, .wobble = 2, .timed = false});
    return written ? 0 : 1;
}
