#pragma once

#include "base/result.hpp"

#include <filesystem>
#include <memory>
#include <span>
#include <vector>

struct sqlite3;

namespace trihedra {

/// As much of SQLite as a document needs. Its failures have a cause but no subject.
class Database {
public:
    /// An existing file, read-only if it cannot be written.
    static Result<Database> open(const std::filesystem::path& path);
    static Result<Database> in_memory();

    Result<> execute(const std::string& statements);

    /// Runs a statement with one parameter once for each of the blobs.
    Result<> execute_each(const char* statement, std::span<const std::string> blobs);

    /// The first column of each row.
    Result<std::vector<std::string>> column(const char* query);

    /// The bytes of its file.
    Result<std::string> serialise();

private:
    struct Close {
        void operator()(sqlite3* connection) const;
    };

    static Result<Database> connect(const char* name, int flags);
    tl::unexpected<Failure> last_failure() const;

    std::unique_ptr<sqlite3, Close> connection_;
};

} // namespace trihedra
