#include "base/files.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace trihedra;
namespace fs = std::filesystem;

TEST_CASE("an overwritten file keeps its permissions") {
    const testing::Scratch scratch;
    const auto mode = static_cast<fs::perms>(GENERATE(0600, 0664, 0755));
    REQUIRE(write_file(scratch / "part", "old"));
    fs::permissions(scratch / "part", mode);
    REQUIRE(write_file(scratch / "part", "new"));
    CHECK(fs::status(scratch / "part").permissions() == mode);
    CHECK(read_file(scratch / "part", 9) == "new");
}

TEST_CASE("writing follows symbolic links, also to a file that is not there yet") {
    const testing::Scratch scratch;
    fs::create_directory(scratch / "shop");
    fs::create_symlink("part", scratch / "shop/latest");
    fs::create_symlink("shop/latest", scratch / "link");
    for (const std::string text : {"first", "second"}) {
        REQUIRE(write_file(scratch / "link", text));
        CHECK(read_file(scratch / "shop/part", 9) == text);
        CHECK((fs::is_symlink(scratch / "link") && fs::is_symlink(scratch / "shop/latest")));
    }
    fs::create_symlink("loop", scratch / "loop");
    CHECK_FALSE(write_file(scratch / "loop", "text"));
    CHECK(fs::is_symlink(scratch / "loop"));
}

TEST_CASE("a pipe is written to, not replaced") {
    const testing::Scratch scratch;
    REQUIRE(mkfifo((scratch / "pipe").c_str(), 0600) == 0);
    const int reader = open((scratch / "pipe").c_str(), O_RDONLY | O_NONBLOCK);
    CHECK(write_file(scratch / "pipe", "text"));
    std::string text(4, ' ');
    CHECK(read(reader, text.data(), text.size()) == 4);
    close(reader);
    CHECK(text == "text");
    CHECK(fs::is_fifo(scratch / "pipe"));
}
