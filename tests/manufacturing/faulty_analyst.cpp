#include "manufacturing/analyst.hpp"
#include "modeling/process/channel.hpp"

#include <unistd.h>

#include <filesystem>

// faulty_analyst [crash|hang MARK]: the analyst's process, which fails on its first request while the file MARK exists.
int main(int argc, char** argv) {
    if (argc == 3 && std::filesystem::remove(argv[2])) {
        const trihedra::Channel channel(trihedra::Channel::inherited_socket);
        while (channel.receive() && std::string_view(argv[1]) == "hang") {
        }
        _exit(1);
    }
    trihedra::manufacturing::serve_analyst();
}
