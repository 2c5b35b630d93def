#include "document/document_file.hpp"

#include "base/files.hpp"
#include "document/database.hpp"

#include <fmt/format.h>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace trihedra {
namespace {

constexpr std::uint32_t format_version = 3;
constexpr std::uint32_t application_id = 0x54524948; // "TRIH"
constexpr std::uintmax_t max_file_bytes = 2ULL << 30;

/// An open file, on which the writer's claim can be held. A claim ends with the process, however that ends.
class Handle {
public:
    explicit Handle(const std::filesystem::path& path)
        : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)), error_(errno) {}
    ~Handle() {
        if (descriptor_ >= 0) {
            close(descriptor_);
        }
    }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;

    /// False only if someone else holds it.
    bool claim() const { return descriptor_ < 0 || flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK; }

    /// The version, read from the header by hand: SQLite might repair, and so change, a file that is not ours to touch.
    Result<std::uint32_t> version() const {
        std::array<unsigned char, 100> header{};
        const ssize_t size = descriptor_ < 0 ? -1 : pread(descriptor_, header.data(), header.size(), 0);
        if (size < 0) {
            return fail("", "cannot be read: " + std::generic_category().message(descriptor_ < 0 ? error_ : errno));
        }
        const auto word = [&](std::size_t at) {
            return std::uint32_t{header[at]} << 24 | header[at + 1] << 16 | header[at + 2] << 8 | header[at + 3];
        };
        const bool is_sqlite = std::string_view(reinterpret_cast<const char*>(header.data()), 15) == "SQLite format 3";
        if (size == 0 || (is_sqlite && std::cmp_less(size, header.size()))) {
            return fail("", size == 0 ? "the file is empty" : "the file is damaged or cut short");
        }
        if (!is_sqlite || word(68) != application_id) {
            return fail("", "not a Trihedra document");
        }
        return word(60);
    }

private:
    int descriptor_;
    int error_;
};

tl::unexpected<Failure> in_use() {
    return fail("", "the file is in use by another Trihedra", "close it there first");
}

tl::unexpected<Failure> too_new(std::uint32_t version) {
    return fail(
        "",
        fmt::format("its format version is {}, newer than the {} that this Trihedra reads", version, format_version),
        "update Trihedra");
}

auto about(const std::filesystem::path& path, const std::string& prefix = "") {
    return [=](const Failure& failure) { return Failure{path.string(), prefix + failure.cause, failure.remedy}; };
}

std::vector<std::string> rows_of(std::span<const LooseInk> ink) {
    std::vector<std::string> rows;
    std::ranges::transform(ink, std::back_inserter(rows), [](const LooseInk& loose) { return to_row(loose); });
    return rows;
}

template <typename Value>
Result<> read_rows(Database& database, const std::string& table, Result<Value> (*decode)(std::string_view),
                   std::vector<Value>& values) {
    return database.column(fmt::format("SELECT entry FROM {} ORDER BY number", table).c_str())
        .and_then([&](const std::vector<std::string>& rows) -> Result<> {
            for (const std::string& row : rows) {
                Result<Value> value = decode(row);
                if (!value) {
                    return fail("", fmt::format("entry {} of its {} is damaged: {}", values.size() + 1, table,
                                                value.error().cause));
                }
                values.push_back(std::move(*value));
            }
            return {};
        });
}

Result<Database> load(const std::filesystem::path& path, const Handle& handle, DocumentContents& contents) {
    const Result<std::uint32_t> version = handle.version();
    if (!version || *version > format_version) {
        return version ? too_new(*version) : fail(version.error());
    }
    if (std::error_code error; std::filesystem::file_size(path, error) > max_file_bytes) {
        return fail("", fmt::format("the file is larger than the limit of {} MiB", max_file_bytes >> 20));
    }
    return Database::open(path).and_then([&](Database database) {
        // EXTRA also waits for the journal's removal, which is the moment of commit.
        return database.execute("PRAGMA synchronous = EXTRA; BEGIN")
            .and_then([&] { return read_rows(database, "log", entry_from_row, contents.log); })
            .and_then([&] { return read_rows(database, "ink", ink_from_row, contents.ink); })
            .and_then([&] { return database.execute("COMMIT"); })
            .map([&] { return std::move(database); });
    });
}

Result<> store(Database& database, std::span<const std::string> entries, std::span<const LooseInk> ink) {
    // Each version only adds kinds of entry, so an older file is brought up to date by its number alone.
    Result<> stored =
        database.execute(fmt::format("BEGIN IMMEDIATE; PRAGMA user_version = {}; DELETE FROM ink", format_version))
            .and_then([&] { return database.execute_each("INSERT INTO log (entry) VALUES (?)", entries); })
            .and_then([&] { return database.execute_each("INSERT INTO ink (entry) VALUES (?)", rows_of(ink)); })
            .and_then([&] { return database.execute("COMMIT"); });
    if (!stored) {
        database.execute("ROLLBACK");
    }
    return stored;
}

} // namespace

struct DocumentFile::State {
    explicit State(std::filesystem::path file) : path(std::move(file)), handle(path) {}

    std::filesystem::path path;
    Handle handle; ///< closed after the database: closing any descriptor of a file drops SQLite's own locks on it
    Database database;
    std::size_t stored_entries = 0;
};

DocumentFile::DocumentFile(std::unique_ptr<State> state) : state_(std::move(state)) {}
DocumentFile::DocumentFile(DocumentFile&&) noexcept = default;
DocumentFile& DocumentFile::operator=(DocumentFile&&) noexcept = default;
DocumentFile::~DocumentFile() = default;

Result<DocumentContents> DocumentFile::read(const std::filesystem::path& path) {
    const Handle handle(path);
    DocumentContents contents;
    return load(path, handle, contents)
        .map([&](const Database&) { return std::move(contents); })
        .map_error(about(path));
}

Result<DocumentFile> DocumentFile::open(const std::filesystem::path& path, DocumentContents& contents) {
    auto state = std::make_unique<State>(path);
    return (state->handle.claim() ? load(path, state->handle, contents) : in_use())
        .map([&](Database database) {
            state->database = std::move(database);
            state->stored_entries = contents.log.size();
            return DocumentFile(std::move(state));
        })
        .map_error(about(path));
}

Result<> DocumentFile::write(const std::filesystem::path& path, const Log& log, std::span<const LooseInk> ink) {
    const Handle old(path);
    if (const std::uint32_t version = old.version().value_or(0); !old.claim() || version > format_version) {
        return Result<>(version > format_version ? too_new(version) : in_use()).map_error(about(path));
    }
    const std::string schema = fmt::format("PRAGMA application_id = {};"
                                           "CREATE TABLE log (number INTEGER PRIMARY KEY, entry BLOB NOT NULL);"
                                           "CREATE TABLE ink (number INTEGER PRIMARY KEY, entry BLOB NOT NULL)",
                                           application_id);
    return Database::in_memory()
        .and_then([&](Database database) {
            return database.execute(schema).and_then([&] { return store(database, log.rows(), ink); }).and_then([&] {
                return database.serialise();
            });
        })
        .map_error(about(path, "cannot be written: "))
        .and_then([&](const std::string& bytes) {
            // Left by a crash, the old file's journal would be played back into the new one.
            if (std::error_code error; std::filesystem::exists(path.string() + "-journal", error)) {
                read(path);
                std::filesystem::remove(path.string() + "-journal", error);
            }
            return write_file(path, bytes);
        });
}

bool DocumentFile::is_in_use(const std::filesystem::path& path) {
    return !Handle(path).claim();
}

Result<> DocumentFile::update(const Log& log, std::span<const LooseInk> ink) {
    return store(state_->database, log.rows(state_->stored_entries), ink)
        .map([&] { state_->stored_entries = log.size(); })
        .map_error(about(path(), "cannot be written: "));
}

const std::filesystem::path& DocumentFile::path() const {
    return state_->path;
}

bool is_document_file(const std::filesystem::path& path) {
    return lower_case_extension(path) == ".trihedra";
}

} // namespace trihedra
