#include "document/database.hpp"

#include <sqlite3.h>

namespace trihedra {
namespace {

/// How long to wait while another process commits or reads.
constexpr int busy_ms = 5000;

struct Finalise {
    void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
};
using Statement = std::unique_ptr<sqlite3_stmt, Finalise>;

Statement prepare(sqlite3* connection, const char* text) {
    sqlite3_stmt* statement = nullptr;
    sqlite3_prepare_v2(connection, text, -1, &statement, nullptr);
    return Statement(statement);
}

} // namespace

void Database::Close::operator()(sqlite3* connection) const {
    sqlite3_close(connection);
}

Result<Database> Database::open(const std::filesystem::path& path) {
    // An absolute path cannot be taken for a URI or for ":memory:".
    return connect(std::filesystem::absolute(path).c_str(), SQLITE_OPEN_READWRITE);
}

Result<Database> Database::in_memory() {
    return connect(":memory:", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
}

Result<Database> Database::connect(const char* name, int flags) {
    sqlite3* connection = nullptr;
    const int status = sqlite3_open_v2(name, &connection, flags, nullptr);
    Database database;
    database.connection_.reset(connection);
    if (status != SQLITE_OK) {
        return database.last_failure();
    }
    sqlite3_busy_timeout(connection, busy_ms);
    // A file from elsewhere gets to run none of its own SQL.
    sqlite3_db_config(connection, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
    sqlite3_db_config(connection, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
    sqlite3_db_config(connection, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
    return database;
}

Result<> Database::execute(const std::string& statements) {
    if (sqlite3_exec(connection_.get(), statements.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) {
        return last_failure();
    }
    return {};
}

Result<> Database::execute_each(const char* statement, std::span<const std::string> blobs) {
    const Statement prepared = prepare(connection_.get(), statement);
    if (!prepared) {
        return last_failure();
    }
    for (const std::string& blob : blobs) {
        sqlite3_reset(prepared.get());
        if (sqlite3_bind_blob64(prepared.get(), 1, blob.data(), blob.size(), nullptr) != SQLITE_OK ||
            sqlite3_step(prepared.get()) != SQLITE_DONE) {
            return last_failure();
        }
    }
    return {};
}

Result<std::vector<std::string>> Database::column(const char* query) {
    const Statement prepared = prepare(connection_.get(), query);
    std::vector<std::string> values;
    int status = SQLITE_ERROR;
    while (prepared && (status = sqlite3_step(prepared.get())) == SQLITE_ROW) {
        const auto* bytes = static_cast<const char*>(sqlite3_column_blob(prepared.get(), 0));
        values.emplace_back(bytes, bytes + sqlite3_column_bytes(prepared.get(), 0));
    }
    if (status != SQLITE_DONE) {
        return last_failure();
    }
    return values;
}

Result<std::string> Database::serialise() {
    sqlite3_int64 size = 0;
    const std::unique_ptr<unsigned char, decltype(&sqlite3_free)> bytes(
        sqlite3_serialize(connection_.get(), "main", &size, 0), sqlite3_free);
    if (!bytes) {
        return fail("", "there is not enough memory");
    }
    return std::string(bytes.get(), bytes.get() + size);
}

tl::unexpected<Failure> Database::last_failure() const {
    const int system_error = sqlite3_system_errno(connection_.get());
    switch (sqlite3_errcode(connection_.get())) {
    case SQLITE_FULL:
        return fail("", "the disk is full");
    case SQLITE_READONLY:
        return fail("", "the file or its folder is read-only");
    case SQLITE_BUSY:
        return fail("", "it is in use by another program");
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
        return fail("", system_error == 0 ? "the disk refused it, and may be full"
                                          : std::generic_category().message(system_error));
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return fail("", "the file is damaged or cut short");
    default:
        return fail("", sqlite3_errmsg(connection_.get()));
    }
}

} // namespace trihedra
