#pragma once

#include "document/document.hpp"
#include "document/log_format.hpp"

#include <filesystem>

namespace trihedra {

struct DocumentContents {
    std::vector<LogEntry> log;
    std::vector<LooseInk> ink;
};

/// A .trihedra file that is open for writing. Only one can be, for each file, across all processes.
class DocumentFile {
public:
    /// Reads a file without claiming it, so also while someone else writes to it.
    static Result<DocumentContents> read(const std::filesystem::path& path);

    /// Claims a file and reads it.
    static Result<DocumentFile> open(const std::filesystem::path& path, DocumentContents& contents);

    /// Writes a whole new file, or nothing. It does not replace one that is open for writing, or of a newer version.
    static Result<> write(const std::filesystem::path& path, const Log& log, std::span<const LooseInk> ink);

    static bool is_in_use(const std::filesystem::path& path);

    DocumentFile(DocumentFile&&) noexcept;
    DocumentFile& operator=(DocumentFile&&) noexcept;
    ~DocumentFile();

    /// Stores the entries of the log that the file lacks, and `ink` in the place of the loose ink. Once this has
    /// succeeded they are on the disk; if it fails, the file is as it was.
    Result<> update(const Log& log, std::span<const LooseInk> ink);

    const std::filesystem::path& path() const;

private:
    struct State;
    explicit DocumentFile(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
};

bool is_document_file(const std::filesystem::path& path);

} // namespace trihedra
