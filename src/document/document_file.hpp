#pragma once

#include "document/document.hpp"
#include "document/log_format.hpp"

#include <filesystem>

namespace trihedra {

struct DocumentContents {
    std::vector<LogEntry> log;
    std::vector<LooseInk> ink;
    std::string session; ///< what the authors had in hand, as the editor wrote it; may be empty
};

/// A .trihedra file that is open for writing. Only one can be, for each file, across all processes.
class DocumentFile {
public:
    /// Reads a file without claiming it, so also while someone else writes to it.
    static Result<DocumentContents> read(const std::filesystem::path& path);

    /// Claims a file and reads it.
    static Result<DocumentFile> open(const std::filesystem::path& path, DocumentContents& contents,
                                     std::uintmax_t max_bytes = max_document_bytes);

    /// Writes a whole new file, or nothing. It does not replace one that is open for writing, or of a newer version.
    static Result<> write(const std::filesystem::path& path, const Log& log, std::span<const LooseInk> ink,
                          const std::string& session = {}, std::uintmax_t max_bytes = max_document_bytes);

    static bool is_in_use(const std::filesystem::path& path);

    DocumentFile(DocumentFile&&) noexcept;
    DocumentFile& operator=(DocumentFile&&) noexcept;
    ~DocumentFile();

    /// Stores the entries of the log that the file lacks, and the rest in the place of what it had. Once this has
    /// succeeded they are on the disk; if it fails, the file is as it was. A displaced file is written anew, and what
    /// has taken its place is first copied beside it, unless the log has all of that.
    Result<> update(const Log& log, std::span<const LooseInk> ink, const std::string& session = {});
    /// Whether another program has renamed, removed, replaced or changed it.
    bool is_displaced() const;
    /// Sentences about what the updates since the last call did about that.
    std::vector<std::string> take_warnings();
    const std::filesystem::path& path() const;

private:
    struct State;
    explicit DocumentFile(std::unique_ptr<State> state);
    Result<> write_anew(const Log& log, std::span<const LooseInk> ink, const std::string& session);

    std::unique_ptr<State> state_;
    std::vector<std::string> warnings_;
};

bool is_document_file(const std::filesystem::path& path);

} // namespace trihedra
