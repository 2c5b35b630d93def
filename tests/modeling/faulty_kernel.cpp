// The real kernel process, but for a fault on any feature named "crash" or "hang". Each time that it builds a feature
// named "tally FILE", it adds a byte to the file.
#include "exchange/translator.hpp"
#include "modeling/process/kernel_server.hpp"

#include <unistd.h>

#include <csignal>
#include <fstream>
#include <string_view>

int main() {
    trihedra::serve_kernel(trihedra::step_translator, [](const trihedra::Feature& feature) {
        if (constexpr std::string_view tally = "tally "; feature.name.starts_with(tally)) {
            std::ofstream(feature.name.substr(tally.size()), std::ios::app) << '.';
        }
        if (feature.name == "crash") {
            std::raise(SIGKILL);
        }
        while (feature.name == "hang") {
            pause();
        }
    });
}
