#include "recognition/rulebook.hpp"

#include "fuzz.hpp"
#include "support/scratch.hpp"

#include <fstream>

void trihedra::testing::fuzz(std::string_view bytes) {
    static const Scratch scratch;
    const std::filesystem::path file = scratch / "rules.json";
    std::ofstream(file, std::ios::binary) << bytes;
    require_value_or_one_line(load_rules(file));
}
