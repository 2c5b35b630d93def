#include "base/files.hpp"
#include "document/document_file.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <random>

using namespace trihedra;

namespace {

void add_block(Document& document) {
    const FeatureId id = document.take_id();
    const Stroke stroke{.samples = std::vector<InkSample>(200, {Vec3(0.1, 0.2, 0.3)})};
    document.perform("", InsertFeature{{{id, "block", Box{1, 2, static_cast<double>(id.number)}}, {stroke}}});
}

struct Saved {
    Saved() {
        add_block(document);
        REQUIRE(DocumentFile::write(path, document.log(), {}));
    }

    std::string bytes() const { return read_file(path, 1 << 30).value(); }

    /// Runs `work` in a process that may limit itself, and gives back its text.
    std::string in_child(const std::function<std::string()>& work) const {
        std::array<int, 2> ends{};
        REQUIRE(pipe(ends.data()) == 0);
        const pid_t child = fork();
        if (child == 0) {
            const std::string text = work();
            _exit(::write(ends[1], text.data(), text.size()) < 0 ? 1 : 0);
        }
        close(ends[1]);
        std::string text(1000, '\0');
        text.resize(std::max<ssize_t>(0, read(ends[0], text.data(), text.size())));
        close(ends[0]);
        waitpid(child, nullptr, 0);
        return text;
    }

    /// The causes for which an update and a rewrite with many more features fail.
    std::string try_to_grow() {
        DocumentContents contents;
        Result<DocumentFile> file = DocumentFile::open(path, contents);
        for (int i = 0; i < 50; ++i) {
            add_block(document);
        }
        const Result<> updated = file.and_then([&](DocumentFile& open) { return open.update(document.log(), {}); });
        file = fail("", "");
        const Result<> rewritten = DocumentFile::write(path, document.log(), {});
        return (updated ? "" : updated.error().cause) + " | " + (rewritten ? "" : rewritten.error().cause);
    }

    testing::Scratch scratch;
    std::filesystem::path path = scratch / "pärt ?#%.trihedra";
    Document document;
};

} // namespace

TEST_CASE_METHOD(Saved, "undo and redo survive reopening, and ids stay used") {
    add_block(document);
    document.perform("Zoë", SetParameter{"wall", "3"});
    add_block(document);
    document.undo("");
    DocumentContents contents;
    REQUIRE(
        DocumentFile::open(path, contents)->update(document.log(), std::array{LooseInk{"Zoë", {}, Circle{{1, 2}, 3}}}));

    contents = DocumentFile::read(path).value();
    CHECK(contents.ink.at(0).stated == Curve(Circle{{1, 2}, 3}));
    Document again(contents.log);
    CHECK(again.features() == document.features());
    CHECK(again.find({1})->strokes.at(0).samples.at(199).at == Vec3(0.1, 0.2, 0.3));
    CHECK(again.take_id().number == 4);
    CHECK((again.redo("") && again.features().size() == 3));
    CHECK((again.undo("Zoë") && again.design().parameters().empty()));
}

TEST_CASE_METHOD(Saved, "200 kills at random moments lose no acknowledged command") {
    std::mt19937 random(1);
    std::size_t acknowledged = 1;
    std::size_t all_acknowledged = 0;
    for (int round = 0; round < 200; ++round) {
        if (round % 10 == 0) {
            REQUIRE(DocumentFile::write(path, document.log(), {})); // or reading it would take ever longer
            acknowledged = 1;
        }
        std::array<int, 2> ends{};
        REQUIRE(pipe(ends.data()) == 0);
        const pid_t writer = fork();
        if (writer == 0) {
            DocumentContents contents;
            Result<DocumentFile> file = DocumentFile::open(path, contents);
            Document growing(contents.log);
            for (std::size_t count = growing.log().size(); file && ::write(ends[1], &count, sizeof count) > 0;
                 ++count) {
                add_block(growing);
                if (!file->update(growing.log(), {})) {
                    break;
                }
            }
            _exit(1);
        }
        close(ends[1]);
        std::size_t count = 0;
        REQUIRE(read(ends[0], &count, sizeof count) == sizeof count); // it has opened the file
        const std::size_t opened_with = count;
        usleep(random() % 8000);
        kill(writer, SIGKILL);
        int status = 0;
        waitpid(writer, &status, 0);
        while (read(ends[0], &count, sizeof count) == sizeof count) {
        }
        close(ends[0]);
        REQUIRE(WIFSIGNALED(status));
        REQUIRE(opened_with >= acknowledged);
        acknowledged = count;
        all_acknowledged += count - opened_with;

        const std::vector<Feature> features = Document(DocumentFile::read(path).value().log).features();
        REQUIRE(features.size() >= acknowledged);
        REQUIRE(features.size() <= acknowledged + 1);
        REQUIRE(features.back().shape == Shape(Box{1, 2, static_cast<double>(features.size())}));
    }
    CHECK(all_acknowledged > 0);
}

TEST_CASE_METHOD(Saved, "a disk with no room gives a clear message and keeps the old file") {
    const std::string before = bytes();
    const std::string causes = in_child([&] {
        std::signal(SIGXFSZ, SIG_IGN);
        const rlimit limit{before.size() + 20000, before.size() + 20000};
        setrlimit(RLIMIT_FSIZE, &limit);
        return try_to_grow();
    });
    CAPTURE(causes);
    CHECK(causes.starts_with("cannot be written: "));
    CHECK(causes.ends_with(" | cannot be written: File too large"));
    CHECK(DocumentFile::read(path).value().log.size() == 1);
    CHECK(bytes() == before);
}

TEST_CASE_METHOD(Saved, "a read-only folder gives a clear message and keeps the old file") {
    const std::string before = bytes();
    std::filesystem::permissions(path, std::filesystem::perms(0666));
    std::filesystem::permissions(scratch.path(), std::filesystem::perms(0555));
    const std::string causes = in_child([&] {
        constexpr uid_t nobody = 65534; // no folder is read-only to root
        return geteuid() == 0 && seteuid(nobody) != 0 ? "" : try_to_grow();
    });
    std::filesystem::permissions(scratch.path(), std::filesystem::perms(0700));
    CHECK(causes == "cannot be written: the file or its folder is read-only | cannot be written: Permission denied");
    CHECK(bytes() == before);
}

TEST_CASE_METHOD(Saved, "a second writer is told that the file is in use, and a reader is not") {
    DocumentContents contents;
    const auto first = DocumentFile::open(path, contents);
    REQUIRE(first);
    CHECK(in_child([&] { return try_to_grow(); }) ==
          "the file is in use by another Trihedra | the file is in use by another Trihedra");
    CHECK(DocumentFile::read(path));
}

TEST_CASE_METHOD(Saved, "a newer version is refused untouched") {
    std::string newer = bytes();
    newer[63] = 4;
    REQUIRE(write_file(path, newer));
    const std::string cause = "its format version is 4, newer than the 3 that this Trihedra reads";
    CHECK(try_to_grow() == cause + " | " + cause);
    CHECK(bytes() == newer);
}

TEST_CASE_METHOD(Saved, "an empty, cut or foreign file is refused with its cause") {
    const std::string whole = bytes();
    const auto cause_for = [&](const std::string& contents) {
        REQUIRE(write_file(path, contents));
        const auto read = DocumentFile::read(path);
        return read ? "" : read.error().cause;
    };
    CHECK(cause_for("") == "the file is empty");
    CHECK(cause_for("ISO-10303-21;") == "not a Trihedra document");
    CHECK(cause_for(whole.substr(0, 50)) == "the file is damaged or cut short");
    CHECK(cause_for(whole.substr(0, whole.size() / 2)) == "the file is damaged or cut short");
    CHECK(entry_from_row(std::string(100000, '\x81')).error().cause == "it nests too deeply");
}

TEST_CASE_METHOD(Saved, "a document goes on being saved when another program takes its file away") {
    namespace fs = std::filesystem;
    DocumentContents contents;
    DocumentFile file = DocumentFile::open(path, contents).value();
    const std::string before = bytes();
    SECTION("renamed") {
        fs::rename(path, scratch / "other");
    }
    SECTION("removed") {
        fs::remove(path);
    }
    SECTION("replaced by a copy") {
        REQUIRE(write_file(path, before));
    }
    CHECK(file.is_displaced());
    for (const std::size_t warnings : {1, 0}) {
        add_block(document);
        REQUIRE(file.update(document.log(), {}));
        CHECK(file.take_warnings().size() == warnings);
        CHECK(Document(DocumentFile::read(path).value().log).features() == document.features());
    }
    CHECK(DocumentFile::is_in_use(path));
    CHECK_FALSE(fs::exists(scratch / "pärt ?#% (replaced 1).trihedra"));
}

TEST_CASE_METHOD(Saved, "other work that takes a document's place is kept beside it") {
    DocumentContents contents;
    DocumentFile file = DocumentFile::open(path, contents).value();
    Document theirs;
    theirs.perform("", SetParameter{"wall", std::string(9000, '1')});
    REQUIRE(DocumentFile::write(scratch / "theirs", theirs.log(), {}));
    std::filesystem::path ours_at = path;
    std::filesystem::path theirs_at = scratch / "pärt ?#% (replaced 1).trihedra";
    Result<DocumentFile> rival = fail("", "");
    SECTION("by a rename") {
        std::filesystem::rename(scratch / "theirs", path);
    }
    SECTION("in place") {
        std::ofstream(path) << read_file(scratch / "theirs", 1 << 20).value();
    }
    SECTION("and open in another Trihedra") {
        std::filesystem::rename(scratch / "theirs", path);
        DocumentContents read;
        REQUIRE((rival = DocumentFile::open(path, read)));
        theirs_at = std::exchange(ours_at, scratch / "pärt ?#% (continued 1).trihedra");
    }
    add_block(document);
    REQUIRE(file.update(document.log(), {}));
    CHECK(file.path() == ours_at);
    CHECK_THAT(file.take_warnings().at(0), Catch::Matchers::Contains(" 1).trihedra"));
    CHECK(Document(DocumentFile::read(ours_at).value().log).features() == document.features());
    CHECK(Document(DocumentFile::read(theirs_at).value().log).design().parameters().contains("wall"));
}

TEST_CASE_METHOD(Saved, "a document does not grow past its limit") {
    constexpr std::uintmax_t limit = 1 << 20;
    DocumentContents contents;
    DocumentFile file = DocumentFile::open(path, contents, limit).value();
    document.post("", {"topic", "key", std::string(limit, 'x')});
    const std::string cause = "cannot be written: it would grow beyond the limit of 1 MiB";
    CHECK(file.update(document.log(), {}).error().cause == cause);
    CHECK(DocumentFile::write(scratch / "copy", document.log(), {}, "", limit).error().cause == cause);
    CHECK(std::filesystem::file_size(path) < limit);
    CHECK(DocumentFile::read(path).value().log.size() == 1);
}
