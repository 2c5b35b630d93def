#pragma once

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <nlohmann/json.hpp>

#include <sys/wait.h>

#include <fstream>
#include <sstream>

namespace trihedra::testing {

using Json = nlohmann::json;

struct Outcome {
    int status = 0;
    std::string out, err;
};

/// Runs commands in a folder of its own, with no display and no headset.
struct Terminal {
    std::string read(const std::string& name) const {
        std::ostringstream text;
        text << std::ifstream(scratch / name).rdbuf();
        return text.str();
    }

    void write(const std::string& name, const std::string& text) const { std::ofstream(scratch / name) << text; }

    Outcome shell(const std::string& command) const {
        const std::string line = "cd '" + scratch.path().string() +
                                 "' && env -u DISPLAY -u WAYLAND_DISPLAY XR_RUNTIME_JSON=none.json " + command +
                                 " >.out 2>.err";
        const int status = std::system(line.c_str());
        return {WEXITSTATUS(status), read(".out"), read(".err")};
    }

    Outcome run(const std::string& arguments) const { return shell("'" TRIHEDRA "' " + arguments); }

    Json report(const std::string& arguments) const {
        const Outcome outcome = run(arguments + " --json");
        INFO(outcome.err);
        REQUIRE(outcome.status == 0);
        return Json::parse(outcome.out);
    }

    void check_fails(const std::string& arguments, int status, const std::string& start) const {
        const Outcome outcome = run(arguments);
        CAPTURE(arguments, outcome.err);
        CHECK(outcome.status == status);
        CHECK(outcome.out.empty());
        CHECK(outcome.err.starts_with("trihedra: " + start));
        CHECK(std::ranges::count(outcome.err, '\n') == 1);
    }

    Scratch scratch;
};

} // namespace trihedra::testing
