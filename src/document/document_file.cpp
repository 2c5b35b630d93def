#include "document/document_file.hpp"

#include "base/files.hpp"
#include "document/database.hpp"

#include <fmt/format.h>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace trihedra {
namespace {

constexpr std::uint32_t format_version = 3;
constexpr std::uint32_t application_id = 0x54524948; // "TRIH"
/// Changes whenever a file is written, or another takes its path.
using FileStamp = std::tuple<dev_t, ino_t, off_t, time_t, long>;

FileStamp stamp_of(const struct stat& status) {
    return {status.st_dev, status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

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

    std::optional<FileStamp> stamp() const {
        struct stat status {};
        return fstat(descriptor_, &status) == 0 ? std::optional(stamp_of(status)) : std::nullopt;
    }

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

Result<> read_session(Database& database, std::string& session) {
    return database.column("SELECT name FROM sqlite_master WHERE type = 'table' AND name = 'session'")
        .and_then([&](const std::vector<std::string>& tables) {
            return tables.empty() ? tables : database.column("SELECT entry FROM session");
        })
        .map([&](std::vector<std::string> rows) { session = rows.empty() ? "" : std::move(rows.front()); });
}

Result<Database> load(const std::filesystem::path& path, const Handle& handle, DocumentContents& contents) {
    const Result<std::uint32_t> version = handle.version();
    if (!version || *version > format_version) {
        return version ? too_new(*version) : fail(version.error());
    }
    if (std::error_code error; std::filesystem::file_size(path, error) > max_document_bytes) {
        return fail("", fmt::format("the file is larger than the limit of {} MiB", max_document_bytes >> 20));
    }
    return Database::open(path).and_then([&](Database database) {
        // EXTRA also waits for the journal's removal, which is the moment of commit.
        return database.execute("PRAGMA synchronous = EXTRA; BEGIN")
            .and_then([&] { return read_rows(database, "log", entry_from_row, contents.log); })
            .and_then([&] { return read_rows(database, "ink", ink_from_row, contents.ink); })
            .and_then([&] { return read_session(database, contents.session); })
            .and_then([&] { return database.execute("COMMIT"); })
            .map([&] { return std::move(database); });
    });
}

Result<> check_size(Database& database, std::uintmax_t max_bytes) {
    return database.column("PRAGMA page_count").and_then([&](const std::vector<std::string>& pages) {
        return database.column("PRAGMA page_size").and_then([&](const std::vector<std::string>& size) -> Result<> {
            if (std::stoull(pages.at(0)) * std::stoull(size.at(0)) > max_bytes) {
                return fail("", fmt::format("it would grow beyond the limit of {} MiB", max_bytes >> 20),
                            "export the part as STEP, and go on from that");
            }
            return {};
        });
    });
}

Result<> store(Database& database, std::span<const std::string> entries, std::span<const LooseInk> ink,
               const std::string& session, std::uintmax_t max_bytes) {
    // Each version only adds kinds of entry and tables, so an older file is brought up to date by these statements.
    Result<> stored =
        database
            .execute(fmt::format("BEGIN IMMEDIATE; PRAGMA user_version = {};"
                                 "CREATE TABLE IF NOT EXISTS session (number INTEGER PRIMARY KEY, entry BLOB NOT NULL);"
                                 "DELETE FROM ink; DELETE FROM session",
                                 format_version))
            .and_then([&] { return database.execute_each("INSERT INTO log (entry) VALUES (?)", entries); })
            .and_then([&] { return database.execute_each("INSERT INTO ink (entry) VALUES (?)", rows_of(ink)); })
            .and_then([&] {
                return database.execute_each("INSERT INTO session (entry) VALUES (?)",
                                             {&session, session.empty() ? 0U : 1U});
            })
            .and_then([&] { return check_size(database, max_bytes); })
            .and_then([&] { return database.execute("COMMIT"); });
    if (!stored) {
        database.execute("ROLLBACK");
    }
    return stored;
}

/// Whether the file holds nothing that is not among these rows.
bool is_covered_by(const std::filesystem::path& path, std::span<const std::string> log, std::span<const LooseInk> ink) {
    const Result<DocumentContents> found = DocumentFile::read(path);
    if (!found || found->log.size() > log.size()) {
        return false;
    }
    const std::vector<std::string> own_ink = rows_of(ink);
    return std::ranges::equal(found->log, log.first(found->log.size()), {},
                              [](const LogEntry& entry) { return to_row(entry); }) &&
           std::ranges::all_of(rows_of(found->ink),
                               [&](const std::string& row) { return std::ranges::count(own_ink, row) > 0; });
}

/// A name beside the file that nothing has yet, such as "part (replaced 2).trihedra".
std::filesystem::path free_name_beside(const std::filesystem::path& path, std::string_view word) {
    for (int number = 1;; ++number) {
        std::filesystem::path name = path.parent_path() / fmt::format("{} ({} {}){}", path.stem().string(), word,
                                                                      number, path.extension().string());
        if (std::error_code error; !std::filesystem::exists(std::filesystem::symlink_status(name, error))) {
            return name;
        }
    }
}

} // namespace

struct DocumentFile::State {
    State(std::filesystem::path file, std::uintmax_t limit) : path(std::move(file)), max_bytes(limit), handle(path) {}

    std::filesystem::path path;
    std::uintmax_t max_bytes;
    Handle handle; ///< closed after the database: closing any descriptor of a file drops SQLite's own locks on it
    Database database;
    std::size_t stored_entries = 0;
    std::optional<FileStamp> stamp; ///< as this process left the file; nothing while the database is not open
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

Result<DocumentFile> DocumentFile::open(const std::filesystem::path& path, DocumentContents& contents,
                                        std::uintmax_t max_bytes) {
    auto state = std::make_unique<State>(path, max_bytes);
    return (state->handle.claim() ? load(path, state->handle, contents) : in_use())
        .map([&](Database database) {
            state->database = std::move(database);
            state->stored_entries = contents.log.size();
            state->stamp = state->handle.stamp();
            return DocumentFile(std::move(state));
        })
        .map_error(about(path));
}

Result<> DocumentFile::write(const std::filesystem::path& path, const Log& log, std::span<const LooseInk> ink,
                             const std::string& session, std::uintmax_t max_bytes) {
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
            return database.execute(schema)
                .and_then([&] { return store(database, log.rows(), ink, session, max_bytes); })
                .and_then([&] { return database.serialise(); });
        })
        .map_error(about(path, "cannot be written: "))
        .and_then([&](const std::string& bytes) {
            // Left by a crash, the old file's journal would be played back into the new one.
            const std::string journal = link_target(path).string() + "-journal";
            if (std::error_code error; std::filesystem::exists(journal, error)) {
                read(path);
                std::filesystem::remove(journal, error);
            }
            return write_file(path, bytes);
        });
}

bool DocumentFile::is_in_use(const std::filesystem::path& path) {
    return !Handle(path).claim();
}

Result<> DocumentFile::update(const Log& log, std::span<const LooseInk> ink, const std::string& session) {
    if (!is_displaced()) {
        const Result<> stored =
            store(state_->database, log.rows(state_->stored_entries), ink, session, state_->max_bytes);
        state_->stamp = state_->handle.stamp();
        // It may have been displaced during the write.
        if (!is_displaced()) {
            return stored.map([&] { state_->stored_entries = log.size(); })
                .map_error(about(path(), "cannot be written: "));
        }
    }
    return write_anew(log, ink, session);
}

bool DocumentFile::is_displaced() const {
    struct stat status {};
    return stat(path().c_str(), &status) != 0 || state_->stamp != stamp_of(status);
}

Result<> DocumentFile::write_anew(const Log& log, std::span<const LooseInk> ink, const std::string& session) {
    state_ = std::make_unique<State>(path(), state_->max_bytes); // lets go of the claim
    const std::string name = path().filename().string();
    std::filesystem::path target = path();
    std::filesystem::path set_aside;
    std::string warning = name + " was replaced by another program, and has been written again with all the work.";
    std::error_code error;
    if (!std::filesystem::exists(target, error)) {
        warning = name + " was renamed or removed by another program, and has been written again with all the work.";
    } else if (is_in_use(target) || Handle(target).version().value_or(0) > format_version) {
        target = free_name_beside(target, "continued");
        warning = fmt::format("{} now belongs to another Trihedra, so the work goes on in {}.", name,
                              target.filename().string());
    } else if (!is_covered_by(target, log.rows(), ink)) {
        set_aside = free_name_beside(target, "replaced");
        if (!std::filesystem::copy_file(target, set_aside, error)) {
            return fail(path().string(),
                        "it was replaced by another program, whose file cannot be set aside: " + error.message());
        }
        warning += fmt::format(" The other program's file is now {}.", set_aside.filename().string());
    }
    DocumentContents contents;
    if (Result<> written = write(target, log, ink, session, state_->max_bytes); !written) {
        std::filesystem::remove(set_aside, error);
        return written;
    }
    return open(target, contents, state_->max_bytes).map([&](DocumentFile reopened) {
        state_ = std::move(reopened.state_);
        warnings_.push_back(warning);
    });
}

std::vector<std::string> DocumentFile::take_warnings() {
    return std::exchange(warnings_, {});
}

const std::filesystem::path& DocumentFile::path() const {
    return state_->path;
}

bool is_document_file(const std::filesystem::path& path) {
    return lower_case_extension(path) == ".trihedra";
}

} // namespace trihedra
