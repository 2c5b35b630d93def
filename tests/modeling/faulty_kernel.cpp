// The real kernel process, but for a fault on any feature named "crash" or "hang".
#include "modeling/kernel_server.hpp"

#include <unistd.h>

#include <csignal>

int main() {
    trihedra::serve_kernel([](const trihedra::Feature& feature) {
        if (feature.name == "crash") {
            std::raise(SIGKILL);
        }
        while (feature.name == "hang") {
            pause();
        }
    });
}
